/** What generated code can call, as `rt.name`. The errors are those of Spark's ANSI mode. */
import { hasherOf } from "../../columnar/hash";
import { compareDoubles, compareStrings } from "../../columnar/ordering";
import { allocate } from "../../columnar/vector";
import { ShufflescopeError } from "../../runs/problem";

function overflow(value: number | bigint, type: string, errorClass: string): never {
  throw new ShufflescopeError(
    `[${errorClass}] ${value} does not fit in ${type}. Cast to a wider type first.`,
  );
}

export function checkBigint(value: bigint): bigint {
  return BigInt.asIntN(64, value) === value ? value : overflow(value, "BIGINT", "ARITHMETIC_OVERFLOW");
}

export const runtime = {
  allocate,
  compareDoubles,
  compareStrings,
  hasherOf,
  checkBigint,
  checkInt: (value: number): number =>
    (value | 0) === value ? value | 0 : overflow(value, "INT", "ARITHMETIC_OVERFLOW"),
  castToInt: (value: number): number =>
    value > -(2 ** 31) - 1 && value < 2 ** 31 ? value | 0 : overflow(value, "INT", "CAST_OVERFLOW"),
  // 2^63 is the double nearest to the largest BIGINT, and Spark takes it for that.
  castToBigint: (value: number): bigint => {
    if (value === 2 ** 63) return 2n ** 63n - 1n;
    return Math.abs(value) <= 2 ** 63
      ? BigInt(Math.trunc(value))
      : overflow(value, "BIGINT", "CAST_OVERFLOW");
  },
  divisor: <T extends number | bigint>(value: T, errorClass: string): T => {
    if (value !== 0 && value !== 0n) return value;
    throw new ShufflescopeError(`[${errorClass}] Division by zero. Guard the divisor with when(…).`);
  },
};
