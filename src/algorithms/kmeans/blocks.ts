/** Points in blocks, as the kernels read them. */
import type { Value } from "../../columnar/value";
import { round, type Rounded } from "../../kernels/screen";
import type { Row } from "../../sql/operators/rows";
import type { Coordinates } from "./points";

/** `values` holds one point after another. A cached block is read much faster than as many objects. */
export interface Block {
  readonly positions: Int32Array;
  readonly labels: readonly Value[];
  readonly width: number;
  readonly values: Float64Array;
  readonly rounded: Rounded;
}

/** A point that may be chosen: those with the lowest keys are, and of equal ones the earliest. */
interface Candidate {
  readonly key: number;
  readonly position: number;
  readonly x: Coordinates;
}

const BLOCK_NUMBERS = 2 ** 15;

/** `names` are the columns of the features. A row that lacks one is left out. */
export function* toBlocks(rows: Iterator<Row>, names: readonly string[]): Generator<Block> {
  for (let block; (block = nextBlock(rows, names)).labels.length > 0;)
    yield { ...block, rounded: round(block.values, block.width) };
}

function nextBlock(rows: Iterator<Row>, names: readonly string[]): Omit<Block, "rounded"> {
  const width = names.length;
  const positions = new Int32Array(Math.ceil(BLOCK_NUMBERS / width));
  const values = new Float64Array(positions.length * width);
  const labels: Value[] = [];
  for (let next; labels.length < positions.length && !(next = rows.next()).done;) {
    const row = next.value;
    let feature = 0;
    for (let x; feature < width && Number.isFinite((x = row[names[feature]!])); feature++)
      values[labels.length * width + feature] = x as number;
    if (feature < width) continue;
    positions[labels.length] = row.position as number;
    labels.push(row.label!);
  }
  const count = labels.length;
  if (count === positions.length) return { positions, labels, width, values };
  return { positions: positions.slice(0, count), labels, width, values: values.slice(0, count * width) };
}

export function pointAt({ width, values }: Block, row: number): Coordinates {
  const x: number[] = [];
  for (let at = row * width; at < (row + 1) * width; at++) x.push(values[at]!);
  return x;
}

/** For each feature, its largest absolute value. */
export function largestIn({ width, values }: Block): number[] {
  return Array.from({ length: width }, (_, feature) => {
    let largest = 0;
    for (let at = feature; at < values.length; at += width)
      if (Math.abs(values[at]!) > largest) largest = Math.abs(values[at]!);
    return largest;
  });
}

/** Some points, among which are the `count` with the lowest keys. A point whose key is NaN is never one. */
export function candidatesIn<B extends Block>(
  blocks: Iterable<B>,
  count: number,
  keyOf: (block: B, row: number) => number,
): Candidate[] {
  let best: Candidate[] = [];
  let bar = Infinity;
  for (const block of blocks) {
    for (let row = 0; row < block.positions.length; row++) {
      const key = keyOf(block, row);
      if (!(key <= bar)) continue;
      if (best.push({ key, position: block.positions[row]!, x: pointAt(block, row) }) < 2 * count) continue;
      best = best.sort((a, b) => a.key - b.key || a.position - b.position).slice(0, count);
      bar = best.at(-1)!.key;
    }
  }
  return best;
}
