/** The inner loops of k-means in SIMD. They give the very doubles that plain loops over the features would. */
import centresWasm from "./generated/centres";
import type { Metric } from "./nearest-index";
import { Kernel } from "./wasm";

/** See `assembly/centres.ts`. */
interface Exports {
  assign(
    count: number,
    width: number,
    points: number,
    used: number,
    features: number,
    k: number,
    centres: number,
    manhattan: boolean,
    tile: number,
    clusters: number,
    distances: number,
  ): void;
  addUp(count: number, width: number, points: number, clusters: number, sums: number): void;
}

/** For each point, the number of its nearest centre, and its distance from it, which is squared if Euclidean. */
export interface Assignment {
  readonly clusters: Int32Array;
  readonly distances: Float64Array;
}

const TILE_ROWS = 8;
/** Points are copied in so many numbers at a time, which then stay in the nearest cache. */
const SLICE_NUMBERS = 2048;
const kernel = new Kernel<Exports>(centresWasm);

function sliceRows(width: number): number {
  return TILE_ROWS * Math.ceil(SLICE_NUMBERS / width / TILE_ROWS);
}

/**
 * Gives a search that measures every point against every centre. Points have `width` coordinates, of which those in
 * `features` count, and `centres` have only those. Of equally near centres the first wins.
 */
export function scanOf(
  centres: Float64Array,
  features: readonly number[],
  width: number,
  metric: Metric,
): (points: Float64Array) => Assignment {
  const [rows, used, manhattan] = [sliceRows(width), features.length, metric === "manhattan"];
  const k = centres.length / used;
  const { exports, buffer, at } = kernel.instantiate({
    points: rows * width * 8,
    features: used * 4,
    centres: centres.byteLength,
    tile: used * TILE_ROWS * 8,
    clusters: rows * 4,
    distances: rows * 8,
  });
  new Int32Array(buffer, at.features).set(features);
  new Float64Array(buffer, at.centres).set(centres);
  const slice = new Float64Array(buffer, at.points);
  const [nearest, gaps] = [new Int32Array(buffer, at.clusters), new Float64Array(buffer, at.distances)];

  return (points) => {
    const clusters = new Int32Array(points.length / width);
    const distances = new Float64Array(clusters.length);
    for (let first = 0; first < clusters.length; first += rows) {
      const count = Math.min(rows, clusters.length - first);
      slice.set(points.subarray(first * width, (first + count) * width));
      exports.assign(
        count,
        width,
        at.points,
        used,
        at.features,
        k,
        at.centres,
        manhattan,
        at.tile,
        at.clusters,
        at.distances,
      );
      clusters.set(nearest.subarray(0, count), first);
      distances.set(gaps.subarray(0, count), first);
    }
    return { clusters, distances };
  };
}

/** For each of `k` clusters, the sum of each coordinate of its points, with the rounding error beside it. */
export class ClusterSums {
  private readonly instance;
  private readonly rows: number;
  private readonly clusterNumbers: number;

  constructor(
    k: number,
    private readonly width: number,
  ) {
    this.rows = sliceRows(width);
    this.clusterNumbers = 4 * Math.ceil(width / 2);
    this.instance = kernel.instantiate({
      points: (this.rows * width + 1) * 8,
      clusters: this.rows * 4,
      sums: k * this.clusterNumbers * 8,
    });
  }

  add(points: Float64Array, clusters: Int32Array): void {
    const { rows, width } = this;
    const { exports, buffer, at } = this.instance;
    const [slice, owners] = [new Float64Array(buffer, at.points), new Int32Array(buffer, at.clusters)];
    for (let first = 0; first < clusters.length; first += rows) {
      const count = Math.min(rows, clusters.length - first);
      slice.set(points.subarray(first * width, (first + count) * width));
      owners.set(clusters.subarray(first, first + count));
      exports.addUp(count, width, at.points, at.clusters, at.sums);
    }
  }

  of(cluster: number): { high: number; low: number }[] {
    const { buffer, at } = this.instance;
    const sums = new Float64Array(buffer, at.sums + cluster * this.clusterNumbers * 8);
    return Array.from({ length: this.width }, (_, feature) => {
      const high = 4 * (feature >> 1) + (feature & 1);
      return { high: sums[high]!, low: sums[high + 2]! };
    });
  }
}
