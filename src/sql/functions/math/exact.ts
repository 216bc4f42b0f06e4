/** Rounding in decimal digits, where 1.005 is halfway between 1.00 and 1.01 as it looks. */
import { powerOfTen } from "../../../columnar/decimal";

/** `digits` × 10 to the power of minus `scale`. */
export interface Exact {
  readonly digits: bigint;
  readonly scale: number;
}

export type Rounding = "halfUp" | "halfEven" | "floor" | "ceiling";

/** The fewest digits that identify a finite double, or as many as `precision` says. */
export function exactOf(value: number, precision?: number): Exact {
  const [mantissa = "", exponent] = value.toExponential(precision && precision - 1).split("e");
  const [whole = "", fraction = ""] = mantissa.split(".");
  return { digits: BigInt(whole + fraction), scale: fraction.length - Number(exponent) };
}

/** The digits of the number at another scale. */
export function roundedDigits({ digits, scale }: Exact, places: number, rounding: Rounding): bigint {
  if (places >= scale) return digits * powerOfTen(places - scale);
  const unit = powerOfTen(scale - places);
  const [quotient, rest, away] = [digits / unit, digits % unit, digits < 0n ? -1n : 1n];
  if (rounding === "floor") return rest < 0n ? quotient - 1n : quotient;
  if (rounding === "ceiling") return rest > 0n ? quotient + 1n : quotient;
  const excess = 2n * rest * away - unit;
  const isAway = excess > 0n || (excess === 0n && (rounding === "halfUp" || quotient % 2n !== 0n));
  return isAway ? quotient + away : quotient;
}
