/** Lays the plain texts of a column end to end, so that many can be decoded in one call. */
import { escape, spread, width } from "./cut";
import { CELL_BYTES, cells, leftovers, text, values } from "./memory";

/**
 * Copies to `packed` each cell that has no code in `values`, is ASCII, has no escape and is at most `longest`.
 * `leftovers` gets each row's length there, which is 0 for the others.
 */
export function packTexts(column: i32, rowCount: i32, longest: i32, packed: usize): void {
  const escapes = spread(escape);
  const stride = width * CELL_BYTES;
  for (let row = 0, cell = cells + column * CELL_BYTES; row < rowCount; row++, cell += stride) {
    const start = text + load<i32>(cell);
    let length = load<i32>(cell, 4) - load<i32>(cell);
    if (length > longest || load<i32>(values + 4 * row) >= 0) length = 0;
    for (let at = 0; at < length; at += 16) {
      const block = v128.load(start + at);
      v128.store(packed + at, block);
      const odd = i8x16.bitmask(v128.or(block, i8x16.eq(block, escapes)));
      if (odd !== 0 && at + ctz(odd) < length) length = 0;
    }
    store<i32>(leftovers + 4 * row, length);
    packed += length;
  }
}
