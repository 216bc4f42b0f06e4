/** Points as the kernel reads them, and their nearest centres. */
import type { Value } from "../../columnar/value";
import { type Metric, NearestIndex } from "../../kernels/nearest-index";
import type { Clusters, Coordinates } from "./points";

export interface Point {
  readonly position: number;
  readonly label: Value;
  readonly x: Coordinates;
}

export interface AssignedPoint extends Point {
  readonly cluster: number;
  readonly distance: number;
}

/** `values` holds one point after another. A cached block is read much faster than as many objects. */
export interface Block {
  readonly positions: Int32Array;
  readonly labels: readonly Value[];
  readonly width: number;
  readonly values: Float64Array;
}

const BLOCK_NUMBERS = 2 ** 14;

export function* toBlocks(points: Iterable<Point>): Generator<Block> {
  let pending: Point[] = [];
  for (const point of points) {
    if (pending.push(point) * point.x.length < BLOCK_NUMBERS) continue;
    yield toBlock(pending);
    pending = [];
  }
  if (pending.length > 0) yield toBlock(pending);
}

function toBlock(points: readonly Point[]): Block {
  const width = points[0]!.x.length;
  const values = new Float64Array(points.length * width);
  points.forEach(({ x }, row) => values.set(x, row * width));
  const positions = new Int32Array(points.map(({ position }) => position));
  return { positions, labels: points.map(({ label }) => label), width, values };
}

export function pointsOf({ positions, labels, width, values }: Block): Point[] {
  return labels.map((label, row) => {
    const x: number[] = [];
    for (let at = row * width; at < (row + 1) * width; at++) x.push(values[at]!);
    return { position: positions[row]!, label, x };
  });
}

/** Gives the search for the nearest centre of each point of a block, which the SIMD kernel does. */
export function searchOf({
  centers,
  metric,
  subset,
}: Clusters): (block: Pick<Block, "width" | "values">) => { clusters: Int32Array; distances: Float64Array } {
  const counted = (values: Float64Array, width: number): Float64Array => {
    if (!subset) return values;
    const kept = new Float64Array((values.length / width) * subset.length);
    for (let first = 0, at = 0; first < values.length; first += width)
      for (const feature of subset) kept[at++] = values[first + feature]!;
    return kept;
  };
  const known = counted(new Float64Array(centers.flat()), centers[0]!.length);
  const index = new NearestIndex(known, known.length / centers.length, 1, metric);
  return ({ width, values }) => {
    const clusters = new Int32Array(values.length / width);
    const distances = new Float64Array(clusters.length);
    for (const found of index.search(counted(values, width))) {
      for (let query = 0; query < found.queries; query++) {
        clusters[found.firstQuery + query] = found.rows[query]!;
        distances[found.firstQuery + query] = found.distances[query]!;
      }
    }
    return { clusters, distances };
  };
}

export function* assign(blocks: Iterable<Block>, to: Clusters): Generator<AssignedPoint> {
  const nearest = searchOf(to);
  for (const block of blocks) {
    const { clusters, distances } = nearest(block);
    yield* pointsOf(block).map(({ position, label, x }, row) => ({
      position,
      label,
      x,
      cluster: clusters[row]!,
      distance: distances[row]!,
    }));
  }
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
