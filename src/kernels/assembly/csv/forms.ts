/**
 * Sorts cells into forms. Two cells of one form tell type inference exactly the same, so the caller need look at
 * only the first of each. The numbers mean nothing outside this file, but that 0 is no form and all are below 32.
 */
import { quote, width } from "./cut";
import { DATE_BYTES, daysAt, isPlainTimestamp, microsAt, NO_DATE, NO_TIME } from "./iso-time";
import { byteAt, CELL_BYTES, cells, digitAt, text } from "./memory";

const OTHER = 0;
const EMPTY = 1;
const QUOTED_EMPTY = 2;
const BOOLEAN = 3;
const DATE = 4;
const TIMESTAMP = 5;
const EXPONENT = 6;
/** Plus 1 for a comma as the mark, and 2 when the digits after it could be thousands. */
const FRACTION = 8;
/** Plus 1 past 32 bits or 2 past 53, and 4 with a leading zero. */
const INTEGER = 16;

const MINUS = 0x2d;
const POINT = 0x2e;
const COMMA = 0x2c;
const ZERO = 0x30;

let form = OTHER;

export function lastForm(): i32 {
  return form;
}

// @inline
function nonDigitsAt(at: usize): u32 {
  return i8x16.bitmask(i8x16.gt_u(i8x16.sub(v128.load(at), i8x16.splat(<i8>ZERO)), i8x16.splat(9)));
}

// @inline
function sizeOfInteger(at: usize, digits: i32): i32 {
  if (digits > 19) return -1;
  // The length tells, unless it is that of 2^31 or 2^53, or is that of 2^63 with a 9 in front.
  const first = digitAt(at);
  if (first !== 0 && digits !== 10 && digits !== 16 && (digits < 19 || first < 9))
    return 1 + i32(digits > 16);
  let value: u64 = 0;
  for (const end = at + digits; at < end; at++) value = value * 10 + digitAt(at);
  // The size of 2^31 depends on its sign.
  if (value === 0x80000000 || value > <u64>i64.MAX_VALUE) return -1;
  return i32(value > 0x80000000) + i32(value >> 53 !== 0);
}

function rarerForm(start: usize, end: usize, point: usize, others: u32): i32 {
  const length = end - start;
  if (length === DATE_BYTES && daysAt(start) !== NO_DATE) return DATE;
  if (microsAt(start, end) !== NO_TIME) return TIMESTAMP;
  const word = load<u32>(start) | 0x20202020;
  if (length === 4 && word === 0x65757274) return BOOLEAN;
  if (length === 5 && word === 0x736c6166 && (byteAt(start + 4) | 0x20) === 0x65) return BOOLEAN;

  // `1.25e-07`, with one digit before the point, not three after it, and two at most in the exponent.
  if (byteAt(point) !== POINT || ctz(others) !== 1) return OTHER;
  const decimals = ctz(others >> 2);
  let at = point + 1 + decimals;
  if (decimals === 0 || decimals === 3 || at >= end || (byteAt(at++) | 0x20) !== 0x65) return OTHER;
  if (byteAt(at) === MINUS || byteAt(at) === 0x2b) at++;
  return end - at - 1 <= 1 && digitAt(at) <= 9 && digitAt(end - 1) <= 9 ? EXPONENT : OTHER;
}

// @inline
function formOf(start: usize, end: usize): i32 {
  if (start === end) return byteAt(start - 1) === quote ? QUOTED_EMPTY : EMPTY;
  const first = start + usize(byteAt(start) === MINUS);
  const length = <i32>(end - first);
  if (<u32>(length - 1) >= 32) return OTHER;
  const others = (nonDigitsAt(first) | (nonDigitsAt(first + 16) << 16)) & (u32.MAX_VALUE >> (32 - length));
  const leadsWithZero = i32(byteAt(first) === ZERO);
  if (others === 0) {
    const size = length <= 9 ? 0 : sizeOfInteger(first, length);
    return size < 0 ? OTHER : INTEGER + size + 4 * (leadsWithZero & i32(length > 1));
  }
  const whole = <i32>ctz(others);
  const mark = byteAt(first + whole);
  if ((others & (others - 1)) !== 0 || (mark !== POINT && mark !== COMMA))
    return isPlainTimestamp(start, end) ? TIMESTAMP : rarerForm(start, end, first + whole, others);
  if (i32(whole === 0) | i32(whole + 1 === length) | (leadsWithZero & i32(whole > 1))) return OTHER;
  return FRACTION + i32(mark === COMMA) + 2 * (i32(length - whole === 4) & i32(whole <= 3) & ~leadsWithZero);
}

/** The first row from `row` on whose form is not in the set `familiar`, or `rowCount`. */
export function nextUnfamiliar(column: i32, row: i32, rowCount: i32, familiar: u32): i32 {
  const stride = width * CELL_BYTES;
  const base = text;
  for (let cell = cells + row * stride + column * CELL_BYTES; row < rowCount; row++, cell += stride) {
    const found = formOf(base + load<i32>(cell), base + load<i32>(cell, 4));
    if (((familiar >> found) & 1) === 0) {
      form = found;
      break;
    }
  }
  return row;
}

/** The first row from `row` on whose cell is empty, and has no quotes unless `quotedToo`; or `rowCount`. */
export function nextEmpty(column: i32, row: i32, rowCount: i32, quotedToo: bool): i32 {
  const stride = width * CELL_BYTES;
  for (let cell = cells + row * stride + column * CELL_BYTES; row < rowCount; row++, cell += stride) {
    const start = load<i32>(cell);
    if (start === load<i32>(cell, 4) && (quotedToo || byteAt(text + start - 1) !== quote)) break;
  }
  return row;
}
