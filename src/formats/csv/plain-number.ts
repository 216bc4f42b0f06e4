const MINUS = 0x2d;
const ZERO = 0x30;

/** Every power of ten that a double holds exactly. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/**
 * The value of `-123` or `-123.45` from its bytes, or NaN for any other form. While the digits make an integer
 * below 2^53, it and the power of ten are both exact, so their quotient is correctly rounded (Clinger's fast path).
 */
export function plainNumber(units: Uint8Array, start: number, end: number, mark: number): number {
  const negative = units[start] === MINUS;
  const first = negative ? start + 1 : start;
  let digits = 0;
  let decimals = 0;
  for (let at = first; at < end; at++) {
    const digit = units[at]! - ZERO;
    if (digit >>> 0 <= 9) digits = digits * 10 + digit;
    else if (units[at] === mark && decimals === 0) decimals = end - at - 1;
    else return NaN;
  }
  if (first === end || digits > Number.MAX_SAFE_INTEGER || decimals >= POWERS_OF_TEN.length) return NaN;
  const value = decimals === 0 ? digits : digits / POWERS_OF_TEN[decimals]!;
  return negative ? -value : value;
}
