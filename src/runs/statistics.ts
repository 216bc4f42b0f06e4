function ascending(values: readonly number[]): number[] {
  return values.toSorted((a, b) => a - b);
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** NaN for no values. */
export function median(values: readonly number[]): number {
  const sorted = ascending(values);
  return ((sorted[(sorted.length - 1) >> 1] ?? NaN) + (sorted[sorted.length >> 1] ?? NaN)) / 2;
}

/** Quantiles as the Spark UI takes them: always among the values. NaN for no values. */
export function quantiles(values: readonly number[], qs: readonly number[]): number[] {
  const sorted = Float64Array.from(values).sort();
  return qs.map((q) => sorted[Math.min(Math.floor(q * sorted.length), sorted.length - 1)] ?? NaN);
}

/** The mean of two or more values, with its 95% confidence interval by Student's t. */
export function meanInterval(values: readonly number[]): { mean: number; low: number; high: number } {
  const { length } = values;
  const mean = sum(values) / length;
  const variance = values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (length - 1);
  const margin = criticalT(length - 1) * Math.sqrt(variance / length);
  return { mean, low: mean - margin, high: mean + margin };
}

/** With t = √n·tan θ, the density of θ is cos^(n-1) θ, so the quantile is where its integral reaches 95%. */
function criticalT(freedom: number): number {
  const integral = (angle: number): number => {
    let area = freedom % 2 === 1 ? angle : Math.sin(angle);
    for (let power = 3 - (freedom % 2); power < freedom; power += 2) {
      area = (Math.cos(angle) ** (power - 1) * Math.sin(angle) + (power - 1) * area) / power;
    }
    return area;
  };
  const target = 0.95 * integral(Math.PI / 2);
  let angle = 0;
  for (let step = Math.PI / 4; step > Number.EPSILON; step /= 2)
    if (integral(angle + step) < target) angle += step;
  return Math.sqrt(freedom) * Math.tan(angle);
}
