/** Numbers the short ASCII texts that cells hold, so that one which repeats is decoded once. Open addressing. */
import { escape, spread, width } from "./cut";
import { CELL_BYTES, cells, leftovers, text, values } from "./memory";

const KEY_BYTES = 32;
const SLOT_BITS = 15;
/** The table is at most half full. */
const MOST_TEXTS = 1 << (SLOT_BITS - 1);

/** For each slot, a text's number plus 1, in 16 bits. */
let slots: usize = 0;
/** Each text, filled up with bytes of 0xff. */
let keys: usize = 0;
let size = 0;

export function resetPool(slotsAt: usize, keysAt: usize): void {
  slots = slotsAt;
  keys = keysAt;
  size = 0;
  memory.fill(slots, 0, 2 << SLOT_BITS);
}

// @inline
function homeOf(low: v128, high: v128): i32 {
  let hash =
    (i64x2.extract_lane(low, 0) ^ (i64x2.extract_lane(high, 0) * 0x2545f4914f6cdd1d)) * 0x5851f42d4c957f2d;
  hash ^= (hash >>> 32) ^ i64x2.extract_lane(low, 1) ^ (i64x2.extract_lane(high, 1) * 0x14057b7ef767814f);
  return <i32>((hash * 0x2545f4914f6cdd1d) >>> (64 - SLOT_BITS));
}

/**
 * Puts the number of each cell's text in `values`, or -1 if it is empty, long, not ASCII or has an escape, or if
 * the pool is full. The rows that bring a new text go to `leftovers`, and their count is returned.
 */
export function poolTexts(column: i32, rowCount: i32): i32 {
  const places = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const escapes = spread(escape);
  const stride = width * CELL_BYTES;
  let added = 0;
  for (let row = 0, cell = cells + column * CELL_BYTES; row < rowCount; row++, cell += stride) {
    store<i32>(values + 4 * row, -1);
    const length = load<i32>(cell, 4) - load<i32>(cell);
    if (<u32>(length - 1) >= <u32>KEY_BYTES) continue;
    const start = text + load<i32>(cell);
    const inLow = i8x16.lt_s(places, i8x16.splat(<i8>length));
    const inHigh = i8x16.lt_s(places, i8x16.splat(<i8>(length - 16)));
    const low = v128.or(v128.load(start), v128.not(inLow));
    const high = v128.or(v128.load(start, 16), v128.not(inHigh));
    const bits = v128.or(v128.and(low, inLow), v128.and(high, inHigh));
    if (i8x16.bitmask(v128.or(bits, v128.or(i8x16.eq(low, escapes), i8x16.eq(high, escapes))))) continue;

    for (let slot = homeOf(low, high); ; slot = (slot + 1) & ((1 << SLOT_BITS) - 1)) {
      let code = <i32>load<u16>(slots + 2 * slot) - 1;
      if (code < 0) {
        if (size === MOST_TEXTS) break;
        code = size++;
        store<u16>(slots + 2 * slot, size);
        v128.store(keys + code * KEY_BYTES, low);
        v128.store(keys + code * KEY_BYTES, high, 16);
        store<i32>(leftovers + 4 * added++, row);
      }
      const key = keys + code * KEY_BYTES;
      if (v128.any_true(v128.or(v128.xor(v128.load(key), low), v128.xor(v128.load(key, 16), high)))) continue;
      store<i32>(values + 4 * row, code);
      break;
    }
  }
  return added;
}
