/** In ANSI mode, a result that does not fit its type is an error, and so is a division by zero. */
import { fitsPrecision, formatDecimal, powerOfTen } from "../../columnar/decimal";
import type { DataType } from "../../columnar/types";
import { INT64_DIGITS } from "../../columnar/vector";
import { sqlError } from "../errors";
import type { Scope } from "./code";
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

/**
 * The code of `digits` if they surely fit a BIGINT or DECIMAL type, or else of `otherwise` of them. The test stands
 * in the loop itself, where V8 then computes in 64 bits and allocates nothing for as long as no value is longer.
 */
export function fittingCode(
  digits: string,
  type: DataType,
  scope: Scope,
  otherwise: (digits: string) => string,
): string {
  const [value, { precision }] = [scope.temporary(), digitsOf(type)];
  const bound = powerOfTen(precision);
  const fits =
    precision > INT64_DIGITS
      ? `BigInt.asIntN(64, ${value}) === ${value}`
      : `${value} < ${bound}n && ${value} + ${bound}n > 0n`;
  return `(${value} = ${digits}, ${fits} ? ${value} : ${otherwise(value)})`;
}

export function divisor<T extends number | bigint>(value: T, condition = "DIVIDE_BY_ZERO"): T {
  if (value !== 0 && value !== 0n) return value;
  throw sqlError(condition, "Division by zero. Use try_divide to get NULL instead, or guard the divisor.");
}
