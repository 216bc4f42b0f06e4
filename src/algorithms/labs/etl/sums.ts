/** Sums in the RDD versions as SQL has them, and sums of prices that do not depend on the order of their terms. */
import type { Column } from "../../../sql/api/column";
import { round } from "../../../sql/api/functions";

/** Far finer than any price, and far coarser than the error of a floating sum. So equal amounts tie, in every version. */
export const AMOUNT_DIGITS = 6;

/** Nulls are left out, and a sum of nothing else is null. */
export function plus<T extends number | bigint>(a: T | null, b: T | null): T | null {
  return a === null ? b : b === null ? a : (((a as number) + (b as number)) as T);
}

export const roundedAmount = (amount: Column): Column => round(amount, AMOUNT_DIGITS);

export function rounded(amount: number | null): number | null {
  return amount === null ? null : Number(amount.toFixed(AMOUNT_DIGITS));
}

/** A sort key that orders as DESC does, with nulls last. */
export function descending(value: number | bigint | null): number | bigint {
  return value === null ? Infinity : -value;
}
