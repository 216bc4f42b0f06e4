/**
 * Settles most points' nearest centre, by Euclidean distance, in a fraction of the time that float64 takes. Points and
 * centres are rounded to a grid of 16-bit integers, where one SIMD instruction does eight multiplications. A point is
 * settled only if its runner-up is farther than all the rounding could explain, so the answer is float64's.
 */
import screenWasm from "./generated/screen";
import { Kernel } from "./wasm";

/** See `assembly/screen.ts`. */
interface Exports {
  screen(
    count: number,
    pairs: number,
    tiles: number,
    k: number,
    centres: number,
    margin: number,
    clusters: number,
  ): void;
}

/** Points on a grid that just covers them. `codes` has tiles of 16 rows: the first two codes of each, their next two, … */
export interface Rounded {
  readonly count: number;
  readonly origin: Float64Array;
  readonly step: number;
  readonly codes: Int16Array;
}

export const UNSETTLED = -1;
/** A score has eight bits for the number of its centre. */
export const MOST_SCREENED = 256;
const TILE_ROWS = 16;
const SLICE_ROWS = 32 * TILE_ROWS;
/** On a finer grid, squared distances could underflow into ties. */
const LEAST_STEP = 1e-100;
const kernel = new Kernel<Exports>(screenWasm);

/** The largest code of a point. A centre's may be twice that: doubled it fits in 16 bits, and a score with its margin in 31. */
function radiusOf(width: number): number {
  return Math.min(2 ** 13 - 1, Math.floor(Math.sqrt(2 ** 31 / (10 * width))));
}

export function round(points: Float64Array, width: number): Rounded {
  const [count, pairs] = [points.length / width, Math.ceil(width / 2)];
  const origin = new Float64Array(width);
  let halfWidth = 0;
  for (let feature = 0; feature < width; feature++) {
    let low = Infinity;
    let high = -Infinity;
    for (let at = feature; at < points.length; at += width) {
      if (points[at]! < low) low = points[at]!;
      if (points[at]! > high) high = points[at]!;
    }
    origin[feature] = low / 2 + high / 2;
    halfWidth = Math.max(halfWidth, high - origin[feature]!, origin[feature]! - low);
  }
  const step = Math.max(halfWidth / radiusOf(width), LEAST_STEP);
  const codes = new Int16Array(Math.ceil(count / TILE_ROWS) * TILE_ROWS * 2 * pairs);
  for (let row = 0; row < count; row++) {
    const lane = row % TILE_ROWS;
    const first = 2 * ((row - lane) * pairs + lane);
    for (let feature = 0; feature < width; feature++) {
      const code = Math.floor((points[row * width + feature]! - origin[feature]!) / step + 0.5);
      codes[first + (feature & ~1) * TILE_ROWS + (feature & 1)] = code;
    }
  }
  return { count, origin, step, codes };
}

/** Gives the screen for some centres. It answers with each point's centre, or UNSETTLED. Only `features` count. */
export function screenOf(
  centres: readonly (readonly number[])[],
  features: readonly number[],
): (points: Rounded) => Int32Array {
  const width = centres[0]!.length;
  const [pairs, radius] = [Math.ceil(width / 2), radiusOf(width)];
  const { exports, buffer, at } = kernel.instantiate({
    tiles: SLICE_ROWS * pairs * 4,
    centres: centres.length * (1 + pairs) * 4,
    clusters: SLICE_ROWS * 4,
  });
  const [tiles, found] = [new Int16Array(buffer, at.tiles), new Int32Array(buffer, at.clusters)];
  const [norms, halves] = [new Int32Array(buffer, at.centres), new Int16Array(buffer, at.centres)];

  /** Writes the centres on the points' grid, and gives the greatest norm, or Infinity if one is too far out. */
  function writeCentres({ origin, step }: Rounded): number {
    let greatest = 0;
    for (let centre = 0; centre < centres.length; centre++) {
      const first = centre * (1 + pairs);
      let norm = 0;
      for (const feature of features) {
        const code = Math.round((centres[centre]![feature]! - origin[feature]!) / step);
        if (!(Math.abs(code) <= 2 * radius)) return Infinity;
        halves[2 * (first + 1) + feature] = -2 * code;
        norm += code * code;
      }
      norms[first] = norm;
      greatest = Math.max(greatest, norm);
    }
    return Math.sqrt(greatest);
  }

  return (points) => {
    const clusters = new Int32Array(points.count);
    const root = Math.sqrt(features.length);
    const longest = writeCentres(points) + radius * root;
    if (longest === Infinity) return clusters.fill(UNSETTLED);
    // Rounding changes a distance by at most `root` steps, and two squares differ by their difference times their sum.
    // The rest covers float64's own rounding, and the bits that the numbers take.
    const margin = Math.ceil(2 * root * 2 * longest * 1.001) + 2 * MOST_SCREENED;
    for (let first = 0; first < points.count; first += SLICE_ROWS) {
      const count = Math.min(SLICE_ROWS, points.count - first);
      tiles.set(points.codes.subarray(first * 2 * pairs, (first + SLICE_ROWS) * 2 * pairs));
      exports.screen(count, pairs, at.tiles, centres.length, at.centres, margin, at.clusters);
      clusters.set(found.subarray(0, count), first);
    }
    return clusters;
  };
}
