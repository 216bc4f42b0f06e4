/** Cuts ASCII texts into tokens, and numbers the short ones by their bytes. Open addressing. */

const KEY_BYTES = 16;
const SLOT_BITS = 18;

/** The texts one after another, and where each ends. */
let text: usize = 0;
let ends: usize = 0;
/** For each value of a byte's low four bits, a bit for each value of its high three that makes it a separator. */
let separators: usize = 0;
/** For each token, its row, its number, and its start and end. */
let rows: usize = 0;
let codes: usize = 0;
let spans: usize = 0;
/** For each slot, a token's number plus 1. */
let slots: usize = 0;
/** Each numbered token, filled up with bytes of 0xff. */
let keys: usize = 0;
let size = 0;

export function setMemory(
  textAt: usize,
  endsAt: usize,
  separatorsAt: usize,
  rowsAt: usize,
  codesAt: usize,
  spansAt: usize,
  slotsAt: usize,
  keysAt: usize,
): void {
  text = textAt;
  ends = endsAt;
  separators = separatorsAt;
  rows = rowsAt;
  codes = codesAt;
  spans = spansAt;
  slots = slotsAt;
  keys = keysAt;
}

export function resetPool(): void {
  size = 0;
  memory.fill(slots, 0, 4 << SLOT_BITS);
}

// @inline
function keyOf(token: i32): v128 {
  const start = load<i32>(spans + 8 * token);
  const length = min(load<i32>(spans + 8 * token, 4) - start, KEY_BYTES);
  const places = i8x16(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16);
  return v128.or(v128.load(text + start), i8x16.gt_s(places, i8x16.splat(<i8>length)));
}

// @inline
function homeOf(key: v128): i32 {
  const mixed = i64x2.extract_lane(key, 0) * 0x5851f42d4c957f2d + i64x2.extract_lane(key, 1);
  return <i32>(((mixed ^ (mixed >>> 32)) * 0x2545f4914f6cdd1d) >>> (64 - SLOT_BITS));
}

// @inline
function isKeyOf(code: i32, key: v128): bool {
  return !v128.any_true(v128.xor(v128.load(keys + KEY_BYTES * code), key));
}

/** A token that is not in the pool gets the number `size`. */
function search(key: v128): i32 {
  let slot = homeOf(key);
  let code = load<i32>(slots + 4 * slot) - 1;
  while (code >= 0 && !isKeyOf(code, key)) {
    slot = (slot + 1) & ((1 << SLOT_BITS) - 1);
    code = load<i32>(slots + 4 * slot) - 1;
  }
  if (code >= 0) return code;
  v128.store(keys + KEY_BYTES * size, key);
  store<i32>(slots + 4 * slot, size + 1);
  return size;
}

/**
 * Numbers the tokens, for which the pool must have room. The spans of those that are new, or too long to have a
 * number, move to the front, and their count is returned.
 */
export function numberTokens(count: i32): i32 {
  // This loop waits for no slot that it reads, so their misses in the cache overlap.
  for (let token = 0; token < count; token++)
    store<i32>(codes + 4 * token, load<i32>(slots + 4 * homeOf(keyOf(token))) - 1);
  let news = 0;
  for (let token = 0; token < count; token++) {
    const key = keyOf(token);
    const isLong = load<i32>(spans + 8 * token, 4) - load<i32>(spans + 8 * token) > KEY_BYTES;
    let code = load<i32>(codes + 4 * token);
    if (!isLong && code >= 0 && isKeyOf(code, key)) continue;
    code = isLong ? -1 : search(key);
    store<i32>(codes + 4 * token, code);
    if (code === size) size++;
    else if (!isLong) continue;
    store<i64>(spans + 8 * news++, load<i64>(spans + 8 * token));
  }
  return news;
}

// @inline
function setToken(token: i32, row: i32, start: i32, end: i32): void {
  store<i32>(rows + 4 * token, row);
  store<i32>(spans + 8 * token, start);
  store<i32>(spans + 8 * token, end, 4);
}

/** A bit for each of the 16 bytes from `at` that is a separator. */
// @inline
function separatorsAt(at: i32, table: v128): i32 {
  const bytes = v128.load(text + at);
  const bits = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 0, 0, 0, 0, 0, 0, 0, 0);
  const byLow = i8x16.swizzle(table, v128.and(bytes, i8x16.splat(15)));
  const byHigh = i8x16.swizzle(bits, i8x16.shr_u(bytes, 4));
  return i8x16.bitmask(i8x16.ne(v128.and(byLow, byHigh), i8x16.splat(0)));
}

/**
 * Gives the number of tokens. One shorter than `shortest` is left out, and between two separators one shorter than
 * `shortestWithin`.
 */
export function cutTexts(textCount: i32, firstRow: i32, shortest: i32, shortestWithin: i32): i32 {
  const table = v128.load(separators);
  let count = 0;
  for (let i = 0, from = 0; i < textCount; i++) {
    const end = load<i32>(ends + 4 * i);
    let start = from;
    let least = shortest;
    for (let block = from; block < end; block += 16) {
      let found = separatorsAt(block, table) & ((1 << min(end - block, 16)) - 1);
      for (; found; found &= found - 1) {
        const stop = block + ctz(found);
        setToken(count, firstRow + i, start, stop);
        count += <i32>(stop - start >= least);
        start = stop + 1;
        least = shortestWithin;
      }
    }
    setToken(count, firstRow + i, start, end);
    count += <i32>(end - start >= shortest);
    from = end;
  }
  return count;
}
