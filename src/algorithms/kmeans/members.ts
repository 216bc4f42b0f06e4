/**
 * What is kept of a cluster's points to place its centre. The mean has the least sum of squared distances to them,
 * and needs only sums. For Manhattan distances that is the median, which needs every value.
 */
import { addTo, mergeInto, type PreciseSum, totalOf, zeroSum } from "../../columnar/precise-sum";
import type { Metric } from "../../kernels/nearest-index";
import type { Update } from "./points";

/** Either `sums` or `values` has an entry for each feature, and the other is empty. */
export interface Members {
  size: number;
  moved: number;
  readonly sums: readonly PreciseSum[];
  readonly values: readonly number[][];
}

export function noMembers(width: number, metric: Metric): Members {
  const sums = Array.from({ length: metric === "euclidean" ? width : 0 }, zeroSum);
  const values = Array.from({ length: width - sums.length }, (): number[] => []);
  return { size: 0, moved: 0, sums, values };
}

/** The point's coordinates start at `first`. */
export function addMember(members: Members, x: ArrayLike<number>, first: number, hasMoved: boolean): void {
  const { sums, values } = members;
  members.size++;
  if (hasMoved) members.moved++;
  for (let i = 0; i < sums.length; i++) addTo(sums[i]!, x[first + i]!);
  for (let i = 0; i < values.length; i++) values[i]!.push(x[first + i]!);
}

export function mergeMembers(a: Members, b: Members): Members {
  a.sums.forEach((sum, i) => mergeInto(sum, b.sums[i]!));
  const values = a.values.map((own, i) => own.concat(b.values[i]!));
  return { size: a.size + b.size, moved: a.moved + b.moved, sums: a.sums, values };
}

export function updateOf(cluster: number, { size, moved, sums, values }: Members): Update {
  const center = sums.length > 0 ? sums.map((sum) => totalOf(sum) / size) : values.map(medianOf);
  return { cluster, moved, center };
}

function medianOf(values: readonly number[]): number {
  const sorted = new Float64Array(values).sort();
  const [low, high] = [sorted[(sorted.length - 1) >> 1]!, sorted[sorted.length >> 1]!];
  return low === high ? low : low / 2 + high / 2;
}
