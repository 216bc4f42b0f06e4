/** Exact decimals, each held as its digits without the point. Its type says where the point goes. */
import { type DataType, shapeOf } from "./types";

const INTEGER_DIGITS: Partial<Record<DataType, number>> = { tinyint: 3, smallint: 5, int: 10, bigint: 19 };
const POWERS_OF_TEN = Array.from({ length: 128 }, (_, exponent) => 10n ** BigInt(exponent));

export function powerOfTen(exponent: number): bigint {
  return POWERS_OF_TEN[exponent] ?? 10n ** BigInt(exponent);
}

/** Rounds a half away from zero. */
export function divideRounding(dividend: bigint, divisor: bigint): bigint {
  const half = (divisor < 0n ? -divisor : divisor) >> 1n;
  return (dividend < 0n ? dividend - half : dividend + half) / divisor;
}

export function rescale(digits: bigint, from: number, to: number): bigint {
  return to >= from ? digits * powerOfTen(to - from) : divideRounding(digits, powerOfTen(from - to));
}

export function fitsPrecision(digits: bigint, precision: number): boolean {
  const bound = powerOfTen(precision);
  return digits < bound && digits > -bound;
}

/** The most digits that a decimal or an integer has before and after its point. Undefined for any other type. */
export function digitsAroundPoint(type: DataType): { whole: number; scale: number } | undefined {
  const shape = shapeOf(type);
  if (shape.kind === "decimal") return { whole: shape.precision - shape.scale, scale: shape.scale };
  const whole = INTEGER_DIGITS[type];
  return whole === undefined ? undefined : { whole, scale: 0 };
}

export function formatDecimal(digits: bigint, scale: number): string {
  if (scale === 0) return String(digits);
  const text = String(digits < 0n ? -digits : digits).padStart(scale + 1, "0");
  return `${digits < 0n ? "-" : ""}${text.slice(0, -scale)}.${text.slice(-scale)}`;
}

const NUMBER = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d{1,4}))?$/;

/** Rounded to `scale` places. Undefined if the text is no number; whether it fits is the caller's to check. */
export function parseDecimal(text: string, scale: number): bigint | undefined {
  const match = NUMBER.exec(text.trim());
  if (!match) return undefined;
  const [, sign = "", whole = "", fraction = "", exponent = "0"] = match;
  return rescale(BigInt(`${sign}0${whole}${fraction}`), fraction.length - Number(exponent), scale);
}

/** The nearest double. */
export function decimalToDouble(digits: bigint, scale: number): number {
  const whole = Number(digits);
  // Both are exact here, so one division rounds once.
  return Number.isSafeInteger(whole) && scale <= 22
    ? whole / Number(powerOfTen(scale))
    : Number(`${digits}e-${scale}`);
}
