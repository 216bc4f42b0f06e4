/** Each function reads a column's plainly written cells into `values`, and returns how many rows it left over. */
import { width } from "./cut";
import { DATE_BYTES, daysAt, microsAt, NO_DATE, NO_TIME } from "./iso-time";
import { byteAt, CELL_BYTES, cells, digitAt, leftovers, powers, text, values } from "./memory";

const MINUS = 0x2d;
const NO_NUMBER = u64.MAX_VALUE;
/** So many digits cannot overflow 64 bits without a sign. */
const MOST_DIGITS: usize = 19;

/** How many digits followed the mark in the last call of `digitsOf`. */
let decimals = 0;

/** The digits of `123` or `123.45` as one integer. */
// @inline
function digitsOf(start: usize, end: usize, mark: i32): u64 {
  if (end - start - 1 >= MOST_DIGITS) return NO_NUMBER;
  let digits: u64 = 0;
  decimals = 0;
  for (let at = start; at < end; at++) {
    const digit = digitAt(at);
    if (digit <= 9) digits = digits * 10 + digit;
    else if (byteAt(at) !== mark || decimals !== 0 || at + 1 === end) return NO_NUMBER;
    else decimals = <i32>(end - at - 1);
  }
  return digits;
}

// @inline
function cellOf(column: i32, row: i32): usize {
  return cells + (row * width + column) * CELL_BYTES;
}

/** Integers and decimals, as digits with `scale` places and at most `most`, in 8 bytes if `wide` and else in 4. */
export function readScaled(column: i32, rowCount: i32, mark: i32, scale: i32, most: u64, wide: bool): i32 {
  let left = 0;
  for (let row = 0; row < rowCount; row++) {
    const start = text + load<i32>(cellOf(column, row));
    const negative = byteAt(start) === MINUS;
    let digits = digitsOf(start + usize(negative), text + load<i32>(cellOf(column, row), 4), mark);
    for (; decimals < scale && digits <= most; decimals++) digits *= 10;
    const value = select<i64>(-(<i64>digits), <i64>digits, negative);
    if (digits > most || decimals !== scale) store<i32>(leftovers + 4 * left++, row);
    else if (wide) store<i64>(values + 8 * row, value);
    else store<i32>(values + 4 * row, <i32>value);
  }
  return left;
}

/** Below 2^53 the digits and the power of ten are both exact, so their quotient is correctly rounded (Clinger). */
export function readDoubles(column: i32, rowCount: i32, mark: i32): i32 {
  let left = 0;
  for (let row = 0; row < rowCount; row++) {
    const start = text + load<i32>(cellOf(column, row));
    const negative = byteAt(start) === MINUS;
    const digits = digitsOf(start + usize(negative), text + load<i32>(cellOf(column, row), 4), mark);
    if (digits >> 53 !== 0) {
      store<i32>(leftovers + 4 * left++, row);
      continue;
    }
    const value = <f64>(<i64>digits) / load<f64>(powers + 8 * decimals);
    store<f64>(values + 8 * row, select<f64>(-value, value, negative));
  }
  return left;
}

export function readDates(column: i32, rowCount: i32): i32 {
  let left = 0;
  for (let row = 0; row < rowCount; row++) {
    const start = load<i32>(cellOf(column, row));
    const days = load<i32>(cellOf(column, row), 4) - start === DATE_BYTES ? daysAt(text + start) : NO_DATE;
    if (days === NO_DATE) store<i32>(leftovers + 4 * left++, row);
    else store<i32>(values + 4 * row, days);
  }
  return left;
}

export function readTimestamps(column: i32, rowCount: i32): i32 {
  let left = 0;
  for (let row = 0; row < rowCount; row++) {
    const micros = microsAt(text + load<i32>(cellOf(column, row)), text + load<i32>(cellOf(column, row), 4));
    if (micros === NO_TIME) store<i32>(leftovers + 4 * left++, row);
    else store<i64>(values + 8 * row, micros);
  }
  return left;
}
