/** The two inner loops of k-means, in AssemblyScript. `../centres.ts` lays out the memory. Everything is float64. */

/** Points are measured eight at a time, two to a vector, so that four sums are under way at once. */
const TILE_ROWS = 8;
const TILE_BYTES = TILE_ROWS * 8;

/**
 * Stores the number of each point's nearest centre, the lowest of equally near ones, and the distance to it. Only
 * the `used` coordinates that `features` lists count, and a centre has only those. It runs on to a whole tile.
 */
export function assign(
  count: i32,
  width: i32,
  points: usize,
  used: i32,
  features: usize,
  k: i32,
  centres: usize,
  manhattan: bool,
  tile: usize,
  clusters: usize,
  distances: usize,
): void {
  const tileEnd = tile + used * TILE_BYTES;
  for (let first = 0; first < count; first += TILE_ROWS) {
    transpose(points + first * width * 8, width * 8, used, features, tile);
    let best0 = f64x2.splat(Infinity);
    let best1 = best0;
    let best2 = best0;
    let best3 = best0;
    let low = i32x4.splat(0);
    let high = low;
    let coordinate = centres;
    for (let centre = 0; centre < k; centre++) {
      let sum0 = f64x2.splat(0);
      let sum1 = sum0;
      let sum2 = sum0;
      let sum3 = sum0;
      if (manhattan) {
        for (let at = tile; at < tileEnd; at += TILE_BYTES, coordinate += 8) {
          const c = v128.load64_splat(coordinate);
          sum0 = f64x2.add(sum0, f64x2.abs(f64x2.sub(c, v128.load(at, 0))));
          sum1 = f64x2.add(sum1, f64x2.abs(f64x2.sub(c, v128.load(at, 16))));
          sum2 = f64x2.add(sum2, f64x2.abs(f64x2.sub(c, v128.load(at, 32))));
          sum3 = f64x2.add(sum3, f64x2.abs(f64x2.sub(c, v128.load(at, 48))));
        }
      } else {
        for (let at = tile; at < tileEnd; at += TILE_BYTES, coordinate += 8) {
          const c = v128.load64_splat(coordinate);
          sum0 = f64x2.add(sum0, squared(f64x2.sub(c, v128.load(at, 0))));
          sum1 = f64x2.add(sum1, squared(f64x2.sub(c, v128.load(at, 16))));
          sum2 = f64x2.add(sum2, squared(f64x2.sub(c, v128.load(at, 32))));
          sum3 = f64x2.add(sum3, squared(f64x2.sub(c, v128.load(at, 48))));
        }
      }
      // The centres come in ascending order, so the last one that was nearer is the greatest.
      const number = i32x4.splat(centre);
      low = i32x4.max_s(low, v128.and(number, narrow(f64x2.lt(sum0, best0), f64x2.lt(sum1, best1))));
      high = i32x4.max_s(high, v128.and(number, narrow(f64x2.lt(sum2, best2), f64x2.lt(sum3, best3))));
      best0 = f64x2.pmin(best0, sum0);
      best1 = f64x2.pmin(best1, sum1);
      best2 = f64x2.pmin(best2, sum2);
      best3 = f64x2.pmin(best3, sum3);
    }
    v128.store(clusters + first * 4, low, 0);
    v128.store(clusters + first * 4, high, 16);
    v128.store(distances + first * 8, best0, 0);
    v128.store(distances + first * 8, best1, 16);
    v128.store(distances + first * 8, best2, 32);
    v128.store(distances + first * 8, best3, 48);
  }
}

/** Lays eight points out feature by feature. */
// @inline
function transpose(points: usize, rowBytes: i32, used: i32, features: usize, tile: usize): void {
  for (let i = 0; i < used; i++, tile += TILE_BYTES) {
    const at = points + load<i32>(features + i * 4) * 8;
    v128.store(tile, twoRows(at, rowBytes), 0);
    v128.store(tile, twoRows(at + 2 * rowBytes, rowBytes), 16);
    v128.store(tile, twoRows(at + 4 * rowBytes, rowBytes), 32);
    v128.store(tile, twoRows(at + 6 * rowBytes, rowBytes), 48);
  }
}

// @inline
function twoRows(at: usize, rowBytes: i32): v128 {
  return v128.load64_lane(at + rowBytes, v128.load64_zero(at), 1);
}

// @inline
function squared(gaps: v128): v128 {
  return f64x2.mul(gaps, gaps);
}

/** Two masks of two lanes as one of four. */
// @inline
function narrow(a: v128, b: v128): v128 {
  return i16x8.narrow_i32x4_s(a, b);
}

/**
 * Adds each point to its cluster's sums by Knuth's two-sum, as `addTo` does. For each two features a cluster has
 * their high parts and then their low parts. With an odd width the last lane adds up what follows, and is not read.
 */
export function addUp(count: i32, width: i32, points: usize, clusters: usize, sums: usize): void {
  const clusterBytes = ((width + 1) >> 1) * 32;
  for (let row = 0; row < count; row++) {
    const own = sums + load<i32>(clusters + row * 4) * clusterBytes;
    for (let sum = own, at = points + row * width * 8; sum < own + clusterBytes; sum += 32, at += 16) {
      const term = v128.load(at);
      const before = v128.load(sum);
      const high = f64x2.add(before, term);
      const absorbed = f64x2.sub(high, before);
      const lost = f64x2.add(f64x2.sub(before, f64x2.sub(high, absorbed)), f64x2.sub(term, absorbed));
      v128.store(sum, high);
      v128.store(sum, f64x2.add(v128.load(sum, 16), lost), 16);
    }
  }
}
