function ascending(values: readonly number[]): number[] {
  return values.toSorted((a, b) => a - b);
}

/** NaN for no values. */
export function median(values: readonly number[]): number {
  const sorted = ascending(values);
  return ((sorted[(sorted.length - 1) >> 1] ?? NaN) + (sorted[sorted.length >> 1] ?? NaN)) / 2;
}

/** A quantile as the Spark UI takes it: always one of the values. NaN for no values. */
export function quantile(values: readonly number[], q: number): number {
  return ascending(values)[Math.min(Math.floor(q * values.length), values.length - 1)] ?? NaN;
}
