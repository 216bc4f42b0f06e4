/**
 * What is kept of a cluster's points to place its centre. The mean has the least sum of squared distances to them,
 * and needs only sums. For Manhattan distances that is the median, which needs every value.
 */
import { addTo, mergeInto, type PreciseSum, totalOf, zeroSum } from "../../columnar/precise-sum";
import { ClusterSums } from "../../kernels/centres";
import type { Metric } from "../../kernels/nearest-index";
import type { Block } from "./blocks";
import type { Clusters, Coordinates, Update } from "./points";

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

export function addMember(members: Members, x: Coordinates, hasMoved: boolean): void {
  members.size++;
  if (hasMoved) members.moved++;
  members.sums.forEach((sum, i) => addTo(sum, x[i]!));
  keepValues(members, x, 0);
}

/** The point's coordinates start at `first`. */
function keepValues({ values }: Members, x: ArrayLike<number>, first: number): void {
  for (let i = 0; i < values.length; i++) values[i]!.push(x[first + i]!);
}

/** The members of each cluster that has any in these blocks. `now` and `before` give the clusters of a block's points. */
export function membersIn(
  blocks: Iterable<Block>,
  { centers, metric }: Clusters,
  now: (block: Block) => Int32Array,
  before: ((block: Block) => Int32Array) | undefined,
): [cluster: number, Members][] {
  const width = centers[0]!.length;
  const all = centers.map(() => noMembers(metric === "euclidean" ? 0 : width, metric));
  const sums = metric === "euclidean" ? new ClusterSums(centers.length, width) : undefined;
  const [sizes, moves] = [new Uint32Array(centers.length), new Uint32Array(centers.length)];
  for (const block of blocks) {
    const was = before?.(block);
    const clusters = now(block);
    count(clusters, was ?? clusters, sizes, moves);
    if (sums) sums.add(block.values, clusters);
    else clusters.forEach((cluster, row) => keepValues(all[cluster]!, block.values, row * width));
  }
  return all.flatMap(({ values }, cluster): [number, Members][] => {
    const [size, moved] = [sizes[cluster]!, (before ? moves : sizes)[cluster]!];
    return size === 0 ? [] : [[cluster, { size, moved, sums: sums?.of(cluster) ?? [], values }]];
  });
}

function count(now: Int32Array, before: Int32Array, sizes: Uint32Array, moves: Uint32Array): void {
  for (let row = 0; row < now.length; row++) {
    const cluster = now[row]!;
    sizes[cluster]!++;
    if (cluster !== before[row]) moves[cluster]!++;
  }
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
