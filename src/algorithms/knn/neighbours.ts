/** The three steps of k-NN that run on executors: search a partition, merge two lists, vote. */
import type { Value } from "../../columnar/value";
import { type Metric, NearestIndex } from "../../kernels/nearest-index";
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
  const features = new Float64Array(rows.length * width);
  rows.forEach((row, i) => features.set(row.features as number[], i * width));
  return {
    positions: new Int32Array(rows.map(({ position }) => position)),
    labels: rows.map(({ label }) => label),
    features,
  };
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
      for (let query = 0; query < found.queries; query++) {
        const neighbours: Value[] = [];
        for (let at = query * found.k; at < (query + 1) * found.k; at++) {
          const row = found.rows[at]!;
          neighbours.push(found.distances[at]!, train.positions[row]!, train.labels[row]!);
        }
        yield [test.positions[found.firstQuery + query]!, neighbours];
      }
    }
  }
}

/** The k nearest of two lists. */
export function mergeNearest(a: Neighbours, b: Neighbours, k: number): Neighbours {
  const merged: Value[] = [];
  for (let i = 0, j = 0; i + j < Math.min(k * CELLS, a.length + b.length);) {
    const takesA =
      j === b.length || (i < a.length && (a[i] === b[j] ? a[i + 1]! <= b[j + 1]! : a[i]! < b[j]!));
    if (takesA) merged.push(a[i++]!, a[i++]!, a[i++]!);
    else merged.push(b[j++]!, b[j++]!, b[j++]!);
  }
  return merged;
}

/** The commonest label. A tie goes to the class with the nearest member, which is the one met first. */
export function vote(neighbours: Neighbours): Value {
  const votes = new Map<Value, number>();
  for (let i = CELLS - 1; i < neighbours.length; i += CELLS)
    votes.set(neighbours[i]!, (votes.get(neighbours[i]!) ?? 0) + 1);
  let winner: Value = null;
  let most = 0;
  for (const [label, count] of votes) {
    if (count <= most) continue;
    winner = label;
    most = count;
  }
  return winner;
}
