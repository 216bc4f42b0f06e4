/** Lays points out for the kernel: near ones together in blocks, each with the box that holds it. */
import quickselect from "quickselect";

export const BLOCK_ROWS = 32;
const SAMPLED_ROWS = 32;

/**
 * The rows in the order of a k-d tree's leaves, and within a leaf by row. Each cut falls at a power of two of
 * blocks, so that any aligned run of blocks is one cell of the tree.
 */
export function arrange(codes: Int16Array, dimensions: number): Int32Array {
  const order = new Int32Array(codes.length / dimensions).map((_, row) => row);
  const cells: [start: number, end: number][] = [[0, order.length]];
  for (const [start, end] of cells) {
    if (end - start <= BLOCK_ROWS) {
      order.subarray(start, end).sort();
      continue;
    }
    const dimension = widest(codes, dimensions, order.subarray(start, end));
    const middle = start + BLOCK_ROWS * 2 ** (Math.ceil(Math.log2((end - start) / BLOCK_ROWS)) - 1);
    const compare = (a: number, b: number): number =>
      codes[a * dimensions + dimension]! - codes[b * dimensions + dimension]! || a - b;
    quickselect(order as unknown as number[], middle, start, end - 1, compare);
    cells.push([start, middle], [middle, end]);
  }
  return order;
}

/** The dimension in which a sample of the rows varies most. */
function widest(codes: Int16Array, dimensions: number, rows: Int32Array): number {
  const stride = Math.floor(rows.length / SAMPLED_ROWS);
  let [best, most] = [0, -1];
  for (let dimension = 0; dimension < dimensions; dimension++) {
    let [sum, squares] = [0, 0];
    for (let i = 0; i < SAMPLED_ROWS; i++) {
      const code = codes[rows[i * stride]! * dimensions + dimension]!;
      sum += code;
      squares += code * code;
    }
    const spread = squares - (sum * sum) / SAMPLED_ROWS;
    if (spread > most) [best, most] = [dimension, spread];
  }
  return best;
}

/**
 * For each four blocks and each pair of dimensions, their least codes and then their greatest. A block that is
 * only there to make up four has the box of the last real one.
 */
export function writeBoxes(
  target: Int16Array,
  codes: Int16Array,
  dimensions: number,
  order: Int32Array,
): void {
  const [pairs, blockCount] = [Math.ceil(dimensions / 2), Math.ceil(order.length / BLOCK_ROWS)];
  for (let block = 0; block < Math.ceil(blockCount / 4) * 4; block++) {
    const first = Math.min(block, blockCount - 1) * BLOCK_ROWS;
    for (let dimension = 0; dimension < dimensions; dimension++) {
      let [low, high] = [Infinity, -Infinity];
      for (let slot = first; slot < Math.min(first + BLOCK_ROWS, order.length); slot++) {
        const code = codes[order[slot]! * dimensions + dimension]!;
        low = Math.min(low, code);
        high = Math.max(high, code);
      }
      const at = 16 * ((block >> 2) * pairs + (dimension >> 1)) + 2 * (block & 3) + (dimension & 1);
      target[at] = low;
      target[at + 8] = high;
    }
  }
}
