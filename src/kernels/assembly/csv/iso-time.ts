import { byteAt, digitAt } from "./memory";

export const NO_DATE = i32.MIN_VALUE;
export const NO_TIME = i64.MIN_VALUE;
export const DATE_BYTES = 10;

const DASH = 0x2d;
const PLUS = 0x2b;
const COLON = 0x3a;
const SPACE_UTC = 0x43545520;

/** Above 99 unless both bytes are digits. */
// @inline
function pairAt(at: usize): i32 {
  const tens = digitAt(at);
  const ones = digitAt(at + 1);
  return select<i32>(tens * 10 + ones, 10_000, max(tens, ones) <= 9);
}

/** The days since 1970 of `2025-03-04`. As in `columnar/calendar.ts`, years are counted from March. */
// @inline
export function daysAt(at: usize): i32 {
  const year = pairAt(at) * 100 + pairAt(at + 2);
  const month = pairAt(at + 5);
  const day = pairAt(at + 8);
  if (byteAt(at + 4) !== DASH || byteAt(at + 7) !== DASH) return NO_DATE;
  if (<u32>(year - 1) >= 9999 || <u32>(month - 1) >= 12) return NO_DATE;
  const longest = select<i32>(28, 30 + ((month + (month >> 3)) & 1), month === 2);
  if (<u32>(day - 1) >= <u32>longest) {
    const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
    if (!(isLeap && month === 2 && day === 29)) return NO_DATE;
  }
  const years = <u32>(year - i32(month <= 2));
  const months = <u32>(month + 9) % 12;
  return years * 365 + years / 4 - years / 100 + years / 400 + (153 * months + 2) / 5 + day - 719_469;
}

/** A quick test that most timestamps pass: `2025-03-04 12:30:00`, from the year 1000 on and up to the 28th. */
// @inline
export function isPlainTimestamp(at: usize, end: usize): bool {
  if (end - at !== 19) return false;
  const bytes = v128.load(at);
  const least = i8x16(
    0x31,
    0x30,
    0x30,
    0x30,
    0x2d,
    0x30,
    0x30,
    0x2d,
    0x30,
    0x30,
    0,
    0x30,
    0x30,
    0x3a,
    0x30,
    0x30,
  );
  const span = i8x16(8, 9, 9, 9, 0, 1, 9, 0, 2, 9, -1, 2, 9, 0, 5, 9);
  if (v128.any_true(i8x16.sub_sat_u(i8x16.sub(bytes, least), span))) return false;
  const between = byteAt(at + 10);
  const isDate =
    digitAt(at + 5) * 10 + digitAt(at + 6) - 1 < 12 && digitAt(at + 8) * 10 + digitAt(at + 9) - 1 < 28;
  const isTime =
    digitAt(at + 11) * 10 + digitAt(at + 12) <= 23 && digitAt(at + 17) <= 5 && digitAt(at + 18) <= 9;
  return isDate && isTime && (between === 0x54 || between === 0x20) && byteAt(at + 16) === COLON;
}

/** The microseconds since 1970 of `2025-03-04T12:30:00`, perhaps with a fraction and `Z`, ` UTC` or `+01:00`. */
export function microsAt(at: usize, end: usize): i64 {
  if (end - at < 19) return NO_TIME;
  const days = daysAt(at);
  const between = byteAt(at + 10);
  const hour = pairAt(at + 11);
  const minute = pairAt(at + 14);
  const second = pairAt(at + 17);
  if (days === NO_DATE || (between !== 0x54 && between !== 0x20)) return NO_TIME;
  if (byteAt(at + 13) !== COLON || byteAt(at + 16) !== COLON) return NO_TIME;
  if (hour > 23 || minute > 59 || second > 59) return NO_TIME;

  let fraction = 0;
  at += 19;
  if (at + 1 < end && byteAt(at) === 0x2e && digitAt(at + 1) <= 9) {
    let worth: u32 = 100_000;
    for (at++; at < end && digitAt(at) <= 9; at++, worth /= 10) fraction += digitAt(at) * worth;
  }
  let offset = 0;
  const rest = end - at;
  const sign = byteAt(at);
  if (rest === 6 && (sign === PLUS || sign === DASH) && byteAt(at + 3) === COLON) {
    if (pairAt(at + 1) > 17 || pairAt(at + 4) > 59) return NO_TIME;
    offset = (pairAt(at + 1) * 60 + pairAt(at + 4)) * (sign === PLUS ? 60 : -60);
  } else if (rest !== 0 && !(rest === 1 && sign === 0x5a) && !(rest === 4 && load<i32>(at) === SPACE_UTC)) {
    return NO_TIME;
  }
  return (<i64>days * 86_400 + <i64>(hour * 3600 + minute * 60 + second - offset)) * 1_000_000 + fraction;
}
