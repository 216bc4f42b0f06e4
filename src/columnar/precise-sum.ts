/**
 * Floating-point sums that carry their own rounding error, for about 106 bits in all. The rounded total then
 * hardly ever depends on the order of the terms, so a mean is the same double for any partitioning, and
 * distances scaled by it tie in the same places.
 */
export interface PreciseSum {
  high: number;
  low: number;
}

export function zeroSum(): PreciseSum {
  return { high: 0, low: 0 };
}

/** Knuth's two-sum: the second line is exactly what the first lost. */
export function addTo(sum: PreciseSum, term: number): void {
  const high = sum.high + term;
  const absorbed = high - sum.high;
  sum.low += sum.high - (high - absorbed) + (term - absorbed);
  sum.high = high;
}

export function mergeInto(sum: PreciseSum, { high, low }: PreciseSum): void {
  addTo(sum, high);
  sum.low += low;
}

export function totalOf({ high, low }: PreciseSum): number {
  return Number.isFinite(high) ? high + low : high;
}
