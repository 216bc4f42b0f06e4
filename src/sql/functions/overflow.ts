/** In ANSI mode, a result that does not fit its type is an error, and so is a division by zero. */
import { fitsPrecision, formatDecimal } from "../../columnar/decimal";
import type { DataType } from "../../columnar/types";
import { sqlError } from "../errors";
import { digitsOf } from "./decimal-types";

export const INTEGER_BITS: Partial<Record<DataType, number>> = {
  tinyint: 8,
  smallint: 16,
  int: 32,
  bigint: 64,
};

function overflow(value: number | bigint | string, type: DataType, condition = "ARITHMETIC_OVERFLOW"): never {
  throw sqlError(condition, `${value} does not fit in ${type.toUpperCase()}. Cast to a wider type first.`);
}

export function checkInt(value: number): number {
  return (value | 0) === value ? value | 0 : overflow(value, "int");
}

export function checkBigint(value: bigint): bigint {
  return BigInt.asIntN(64, value) === value ? value : overflow(value, "bigint");
}

/** For TINYINT and SMALLINT. */
export function smallCheck(type: DataType, condition?: string): (value: number) => number {
  const unused = 32 - INTEGER_BITS[type]!;
  return (value) => ((value << unused) >> unused === value ? value | 0 : overflow(value, type, condition));
}

export function decimalCheck(type: DataType): (digits: bigint) => bigint {
  const { precision, scale } = digitsOf(type);
  return (digits) =>
    fitsPrecision(digits, precision)
      ? digits
      : overflow(formatDecimal(digits, scale), type, "NUMERIC_VALUE_OUT_OF_RANGE");
}

export function divisor<T extends number | bigint>(value: T, condition = "DIVIDE_BY_ZERO"): T {
  if (value !== 0 && value !== 0n) return value;
  throw sqlError(condition, "Division by zero. Use try_divide to get NULL instead, or guard the divisor.");
}
