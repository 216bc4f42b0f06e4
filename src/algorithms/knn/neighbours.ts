/** The three steps of k-NN that run on executors: search a partition, merge two lists, vote. */
import type { Value } from "../../columnar/value";
import { type Found, type Metric, NearestIndex } from "../../kernels/nearest-index";
import type { Example } from "../classification/rdd";

/** Examples in order of position, as the kernel reads them: `features` holds one row after another. */
export interface Matrix {
  readonly positions: Int32Array;
  readonly labels: readonly Value[];
  readonly features: Float64Array;
}

/**
 * Nearest first, ties by training position. Each neighbour is three cells in a row, distance, position and
 * label, because a flat list crosses the shuffle several times faster than a list of objects.
 */
export type Neighbours = readonly Value[];
export const CELLS = 3;

export function toMatrix(examples: Iterable<Example>): Matrix {
  const rows = [...examples].sort((a, b) => a.position - b.position);
  const width = rows[0]?.features.length ?? 0;
  const positions = new Int32Array(rows.length);
  const features = new Float64Array(rows.length * width);
  rows.forEach((row, i) => {
    positions[i] = row.position;
    for (let j = 0; j < width; j++) features[i * width + j] = row.features[j] as number;
  });
  return { positions, labels: rows.map(({ label }) => label), features };
}

/** For each test row, by its position, its k nearest among `train`. */
export function* nearestIn(
  train: Matrix,
  tests: readonly Matrix[],
  k: number,
  metric: Metric,
): Generator<[number, Neighbours]> {
  if (train.positions.length === 0) return;
  const index = new NearestIndex(train.features, train.features.length / train.positions.length, k, metric);
  for (const test of tests) {
    for (const found of index.search(test.features)) {
      for (let query = 0; query < found.queries; query++)
        yield [test.positions[found.firstQuery + query]!, neighboursOf(query, found, train)];
    }
  }
}

function neighboursOf(
  query: number,
  { k, rows, distances }: Found,
  { positions, labels }: Matrix,
): Neighbours {
  const neighbours = new Array<Value>(k * CELLS);
  for (let cell = 0, at = query * k; cell < neighbours.length; at++) {
    neighbours[cell++] = distances[at]!;
    neighbours[cell++] = positions[rows[at]!]!;
    neighbours[cell++] = labels[rows[at]!]!;
  }
  return neighbours;
}

/** The k nearest of two lists. */
export function mergeNearest(a: Neighbours, b: Neighbours, k: number): Neighbours {
  const merged = new Array<Value>(Math.min(k * CELLS, a.length + b.length));
  for (let i = 0, j = 0; i + j < merged.length;) {
    const takesA = comesFirst(a, i, b, j);
    for (let cell = 0; cell < CELLS; cell++) merged[i + j] = takesA ? a[i++]! : b[j++]!;
  }
  return merged;
}

/** Whether the neighbour at `i` of one list is no farther than that at `j` of another. One of them may have ended. */
export function comesFirst(a: Neighbours, i: number, b: Neighbours, j: number): boolean {
  return j === b.length || (i < a.length && (a[i] === b[j] ? a[i + 1]! <= b[j + 1]! : a[i]! < b[j]!));
}

/** The commonest label. A tie goes to the class with the nearest member, which is the one met first. */
export function vote(neighbours: Neighbours): Value {
  const labels: Value[] = [];
  const votes: number[] = [];
  for (let i = CELLS - 1; i < neighbours.length; i += CELLS) {
    const known = labels.indexOf(neighbours[i]!);
    if (known >= 0) votes[known]!++;
    else votes[labels.push(neighbours[i]!) - 1] = 1;
  }
  let winner = 0;
  for (let i = 1; i < votes.length; i++) if (votes[i]! > votes[winner]!) winner = i;
  return labels[winner] ?? null;
}
