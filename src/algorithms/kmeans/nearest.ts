/** The nearest centre of each point. */
import { type Assignment, scanOf } from "../../kernels/centres";
import { type Metric, NearestIndex } from "../../kernels/nearest-index";
import { MOST_SCREENED, screenOf, UNSETTLED } from "../../kernels/screen";
import type { Block } from "./blocks";
import type { Clusters, Coordinates } from "./points";

export type AssignedBlock = Block & Assignment;

/** Up to here, to measure every centre costs less than to ask an index. */
const MOST_SCANNED = 256;

/** Gives the search for the nearest centres of some points, one after another, which a SIMD kernel does. */
export function searchOf({ centers, metric, subset }: Clusters): (points: Float64Array) => Assignment {
  const width = centers[0]!.length;
  const counted = (values: Float64Array): Float64Array => {
    if (!subset) return values;
    const kept = new Float64Array((values.length / width) * subset.length);
    for (let first = 0, at = 0; first < values.length; first += width)
      for (const feature of subset) kept[at++] = values[first + feature]!;
    return kept;
  };
  const known = counted(new Float64Array(centers.flat()));
  if (centers.length <= MOST_SCANNED) return scanOf(known, subset ?? [...centers[0]!.keys()], width, metric);

  const index = new NearestIndex(known, known.length / centers.length, 1, metric);
  return (points) => {
    const clusters = new Int32Array(points.length / width);
    const distances = new Float64Array(clusters.length);
    for (const found of index.search(counted(points))) {
      clusters.set(found.rows.subarray(0, found.queries), found.firstQuery);
      distances.set(found.distances.subarray(0, found.queries), found.firstQuery);
    }
    return { clusters, distances };
  };
}

export function* assign(blocks: Iterable<Block>, to: Clusters): Generator<AssignedBlock> {
  const nearest = searchOf(to);
  for (const block of blocks) yield { ...block, ...nearest(block.values) };
}

/** As `searchOf` without the distances, which lets the screen settle most points. */
function screenedSearchOf(to: Clusters): (block: Block) => Int32Array {
  const { centers, metric, subset } = to;
  const search = searchOf(to);
  if (metric !== "euclidean" || centers.length > MOST_SCREENED)
    return ({ values }) => search(values).clusters;
  const screen = screenOf(centers, subset ?? [...centers[0]!.keys()]);
  return ({ rounded, values, width }) => {
    const clusters = screen(rounded);
    const rows: number[] = [];
    for (let row = 0; row < clusters.length; row++) if (clusters[row] === UNSETTLED) rows.push(row);
    const unsettled = new Float64Array(rows.length * width);
    for (let i = 0, at = 0; i < rows.length; i++)
      for (let feature = 0; feature < width; feature++) unsettled[at++] = values[rows[i]! * width + feature]!;
    search(unsettled).clusters.forEach((cluster, i) => (clusters[rows[i]!] = cluster));
    return clusters;
  };
}

const lastSearches = new WeakMap<Block, { readonly to: Clusters; readonly clusters: Int32Array }>();

/**
 * Gives the cluster of each point of a block. While a block stays in the cache it remembers its last answer, at four
 * bytes a point, so that an iteration seldom has to search for where the one before it left the points.
 */
export function clustersOf(to: Clusters): (block: Block) => Int32Array {
  let nearest: ((block: Block) => Int32Array) | undefined;
  return (block) => {
    if (lastSearches.get(block)?.to !== to)
      lastSearches.set(block, { to, clusters: (nearest ??= screenedSearchOf(to))(block) });
    return lastSearches.get(block)!.clusters;
  };
}

/** The same double that the kernel gives: the terms are summed in the order of the features. */
export function distanceOf(
  a: Coordinates,
  b: Coordinates,
  metric: Metric,
  subset?: readonly number[],
): number {
  let sum = 0;
  for (let i = 0; i < (subset ?? a).length; i++) {
    const feature = subset ? subset[i]! : i;
    const gap = a[feature]! - b[feature]!;
    sum += metric === "euclidean" ? gap * gap : Math.abs(gap);
  }
  return sum;
}
