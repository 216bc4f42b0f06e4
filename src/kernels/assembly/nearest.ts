/**
 * Exact k nearest neighbours, in AssemblyScript. `../nearest-index.ts` lays out the memory and explains the method:
 * SIMD integer arithmetic rules out nearly every point, and the few left are measured in float64.
 */
const BLOCK_ROWS = 32;
/** Each group of queries goes over this much of the codes at a time, so that it stays in the first-level cache. */
const TILE_BYTES = 16384;
const ROW_BYTES = BLOCK_ROWS * 4;

let manhattan = false;
let dimensions = 0;
let pairs = 0;
let pointCount = 0;
let step: f64 = 1;
let points: usize = 0;
let blocks: usize = 0;

export function setPoints(
  isManhattan: bool,
  width: i32,
  count: i32,
  gridStep: f64,
  pointsAt: usize,
  blocksAt: usize,
): void {
  manhattan = isManhattan;
  dimensions = width;
  pairs = (width + 1) >> 1;
  pointCount = count;
  step = gridStep;
  points = pointsAt;
  blocks = blocksAt;
}

/**
 * Finds the `k` nearest points of each query and leaves them, nearest first, in `distances` and `rows`.
 * A query's codes are its squared norm and then its pairs; `limits` is scratch space, an i32 for each query.
 */
export function search(
  count: i32,
  k: i32,
  queries: usize,
  codes: usize,
  limits: usize,
  distances: usize,
  rows: usize,
): void {
  for (let i = 0; i < count * k; i++) {
    store<f64>(distances + i * 8, Infinity);
    store<i32>(rows + i * 4, i32.MAX_VALUE);
  }
  for (let q = 0; q < count; q++) store<i32>(limits + q * 4, i32.MAX_VALUE);

  const tileRows = max(1, TILE_BYTES / ((pairs + 1) * ROW_BYTES)) * BLOCK_ROWS;
  for (let first = 0; first < pointCount; first += tileRows) {
    const end = min(first + tileRows, pointCount);
    for (let q = 0; q < count; q++) {
      const query = queries + q * dimensions * 8;
      scan(
        first,
        end,
        k,
        query,
        codes + q * (pairs + 1) * 4,
        limits + q * 4,
        distances + q * k * 8,
        rows + q * k * 4,
      );
    }
  }
  for (let q = 0; q < count; q++) sortHeap(k, distances + q * k * 8, rows + q * k * 4);
}

/** Offers the points from `first` to `end` to one query's heap, whose root is the worst neighbour so far. */
function scan(
  first: i32,
  end: i32,
  k: i32,
  query: usize,
  code: usize,
  limitAt: usize,
  distances: usize,
  rows: usize,
): void {
  const pairCount = pairs;
  const isManhattan = manhattan;
  const blockBytes = (pairCount + 1) * ROW_BYTES;
  let limit = i32x4.splat(load<i32>(limitAt));
  let block = blocks + (first / BLOCK_ROWS) * blockBytes;
  for (let start = first; start < end; start += BLOCK_ROWS, block += blockBytes) {
    let s0 = v128.load(block, 0),
      s1 = v128.load(block, 16),
      s2 = v128.load(block, 32),
      s3 = v128.load(block, 48);
    let s4 = v128.load(block, 64),
      s5 = v128.load(block, 80),
      s6 = v128.load(block, 96),
      s7 = v128.load(block, 112);
    let at = block + ROW_BYTES;
    if (isManhattan) {
      for (let pair = 0; pair < pairCount; pair++, at += ROW_BYTES) {
        const q = v128.load32_splat(code + pair * 4, 4);
        s0 = i32x4.add(s0, gaps(q, v128.load(at, 0)));
        s1 = i32x4.add(s1, gaps(q, v128.load(at, 16)));
        s2 = i32x4.add(s2, gaps(q, v128.load(at, 32)));
        s3 = i32x4.add(s3, gaps(q, v128.load(at, 48)));
        s4 = i32x4.add(s4, gaps(q, v128.load(at, 64)));
        s5 = i32x4.add(s5, gaps(q, v128.load(at, 80)));
        s6 = i32x4.add(s6, gaps(q, v128.load(at, 96)));
        s7 = i32x4.add(s7, gaps(q, v128.load(at, 112)));
      }
    } else {
      for (let pair = 0; pair < pairCount; pair++, at += ROW_BYTES) {
        const q = v128.load32_splat(code + pair * 4, 4);
        s0 = i32x4.add(s0, i32x4.dot_i16x8_s(q, v128.load(at, 0)));
        s1 = i32x4.add(s1, i32x4.dot_i16x8_s(q, v128.load(at, 16)));
        s2 = i32x4.add(s2, i32x4.dot_i16x8_s(q, v128.load(at, 32)));
        s3 = i32x4.add(s3, i32x4.dot_i16x8_s(q, v128.load(at, 48)));
        s4 = i32x4.add(s4, i32x4.dot_i16x8_s(q, v128.load(at, 64)));
        s5 = i32x4.add(s5, i32x4.dot_i16x8_s(q, v128.load(at, 80)));
        s6 = i32x4.add(s6, i32x4.dot_i16x8_s(q, v128.load(at, 96)));
        s7 = i32x4.add(s7, i32x4.dot_i16x8_s(q, v128.load(at, 112)));
      }
    }
    const least = i32x4.min_s(
      i32x4.min_s(i32x4.min_s(s0, s1), i32x4.min_s(s2, s3)),
      i32x4.min_s(i32x4.min_s(s4, s5), i32x4.min_s(s6, s7)),
    );
    if (!v128.any_true(i32x4.lt_s(least, limit))) continue;

    const passed = below(s0, s1, s2, s3, limit) | (below(s4, s5, s6, s7, limit) << 16);
    measure(start, passed, k, query, code, limitAt, distances, rows);
    limit = i32x4.splat(load<i32>(limitAt));
  }
}

/** For four points, the sum of the absolute differences in two dimensions. */
function gaps(a: v128, b: v128): v128 {
  return i32x4.extadd_pairwise_i16x8_s(i16x8.abs(i16x8.sub(a, b)));
}

/** A bit for each of 16 scores that is under the limit. */
function below(a: v128, b: v128, c: v128, d: v128, limit: v128): i32 {
  const low = i16x8.narrow_i32x4_s(i32x4.lt_s(a, limit), i32x4.lt_s(b, limit));
  const high = i16x8.narrow_i32x4_s(i32x4.lt_s(c, limit), i32x4.lt_s(d, limit));
  return i8x16.bitmask(i8x16.narrow_i16x8_s(low, high));
}

/** Measures the points of a block that the screen let through, and tightens the screen. */
function measure(
  start: i32,
  passed: i32,
  k: i32,
  query: usize,
  code: usize,
  limitAt: usize,
  distances: usize,
  rows: usize,
): void {
  const width = dimensions;
  for (let left = passed; left !== 0; left &= left - 1) {
    const row = start + ctz(left);
    if (row >= pointCount) break;
    const point = points + <usize>row * width * 8;
    let distance: f64 = 0;
    for (let i = 0; i < width; i++) {
      const gap = load<f64>(point + i * 8) - load<f64>(query + i * 8);
      distance += manhattan ? abs(gap) : gap * gap;
    }
    if (isNearer(distance, row, load<f64>(distances), load<i32>(rows)))
      siftDown(k, distance, row, distances, rows);
  }
  store<i32>(limitAt, limitFor(load<f64>(distances), load<i32>(code)));
}

/**
 * The score from which a point cannot be nearer than `worst`. Rounding to the grid moved each coordinate of
 * the query and of the point by at most half a step. The small margins cover float64's rounding and underflow.
 */
function limitFor(worst: f64, queryNorm: i32): i32 {
  if (worst === 0) return i32.MIN_VALUE;
  const reach = manhattan
    ? worst / step + <f64>dimensions
    : sqrt(worst + 1e-300) / step + sqrt(<f64>dimensions);
  const limit = (manhattan ? reach : reach * reach) * (1 + 1e-9) - <f64>queryNorm + 2;
  return <i32>min(limit, <f64>i32.MAX_VALUE);
}

function isNearer(distance: f64, row: i32, otherDistance: f64, otherRow: i32): bool {
  return distance < otherDistance || (distance === otherDistance && row < otherRow);
}

/** Puts a neighbour in place of the root of a heap of `size`. */
function siftDown(size: i32, distance: f64, row: i32, distances: usize, rows: usize): void {
  let hole = 0;
  for (let child = 1; child < size; child = 2 * hole + 1) {
    const at = distances + child * 8;
    const rowAt = rows + child * 4;
    if (child + 1 < size && isNearer(load<f64>(at), load<i32>(rowAt), load<f64>(at, 8), load<i32>(rowAt, 4)))
      child++;
    const childDistance = load<f64>(distances + child * 8);
    const childRow = load<i32>(rows + child * 4);
    if (!isNearer(distance, row, childDistance, childRow)) break;
    store<f64>(distances + hole * 8, childDistance);
    store<i32>(rows + hole * 4, childRow);
    hole = child;
  }
  store<f64>(distances + hole * 8, distance);
  store<i32>(rows + hole * 4, row);
}

function sortHeap(k: i32, distances: usize, rows: usize): void {
  for (let last = k - 1; last > 0; last--) {
    const distance = load<f64>(distances + last * 8);
    const row = load<i32>(rows + last * 4);
    store<f64>(distances + last * 8, load<f64>(distances));
    store<i32>(rows + last * 4, load<i32>(rows));
    siftDown(last, distance, row, distances, rows);
  }
}
