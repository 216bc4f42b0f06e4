/** Rounds coordinates to small integers, so that SIMD can compare eight at a time with no rounding of its own. */

const SAMPLE_ROWS = 1024;
/** The share of the sample, at each end of each dimension, that the grid need not cover. */
const OUTLIERS = 0.005;

/**
 * A cube of equal steps around most of the points. What lies outside is moved to its surface, which can only
 * bring two points closer, so distances on the grid stay lower bounds, and one wild value cannot make it coarse.
 */
export class Grid {
  readonly step: number;
  private readonly centre: Float64Array;
  /** The largest code: twice a code fits in 16 bits, and any squared distance in 31. */
  private readonly radius: number;

  constructor(points: Float64Array, dimensions: number) {
    const count = points.length / dimensions;
    const sample = new Float64Array(Math.min(count, SAMPLE_ROWS));
    const skipped = Math.floor(sample.length * OUTLIERS);
    let halfWidth = 0;
    this.centre = new Float64Array(dimensions).map((_, dimension) => {
      sample.forEach(
        (_, i) => (sample[i] = points[Math.floor((i * count) / sample.length) * dimensions + dimension]!),
      );
      sample.sort();
      const [low, high] = [sample[skipped]! / 2, sample[sample.length - 1 - skipped]! / 2];
      halfWidth = Math.max(halfWidth, high - low);
      return low + high;
    });
    this.radius = Math.min(2 ** 14 - 1, Math.floor(Math.sqrt((2 ** 31 - 2) / (4 * dimensions))));
    this.step = halfWidth / this.radius || 1;
  }

  /** The code of each coordinate of some rows. */
  encode(rows: Float64Array): Int16Array {
    const { centre, step, radius } = this;
    const codes = new Int16Array(rows.length);
    for (let at = 0; at < rows.length;) {
      for (let dimension = 0; dimension < centre.length; dimension++, at++) {
        codes[at] = Math.floor(
          Math.max(-radius, Math.min(radius, (rows[at]! - centre[dimension]!) / step)) + 0.5,
        );
      }
    }
    return codes;
  }
}
