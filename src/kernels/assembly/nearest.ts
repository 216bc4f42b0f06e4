/**
 * Exact k nearest neighbours, in AssemblyScript. `../nearest-index.ts` lays out the memory and explains the method.
 *
 * A point's score is its distance from the query on the grid (squared and less the query's norm, if Euclidean).
 * One pass with no branches scores every point, and keeps only four minima for each block of 32. Those minima
 * give a close guess at the k-th distance, so a second pass need open only about k blocks.
 */
const BLOCK_ROWS = 32;
const WORD_BYTES = BLOCK_ROWS * 4;
/** All the queries of a call go over this much of the codes at a time, so that it stays in the first-level cache. */
const TILE_BYTES = 16384;

let manhattan = false;
let dimensions = 0;
let pairs = 0;
let pointCount = 0;
let step: f64 = 1;
let k = 0;
let points: usize = 0;
let blocks: usize = 0;
/** How many blocks each query has minima for at a time. */
let slabBlocks = 0;
/** The scores of the block that was scored last, and after them room for one slab of minima. */
let scratch: usize = 0;

export function setPoints(
  isManhattan: bool,
  width: i32,
  count: i32,
  gridStep: f64,
  neighbours: i32,
  pointsAt: usize,
  blocksAt: usize,
  slab: i32,
  scratchAt: usize,
): void {
  manhattan = isManhattan;
  dimensions = width;
  pairs = (width + 1) >> 1;
  pointCount = count;
  step = gridStep;
  k = neighbours;
  points = pointsAt;
  blocks = blocksAt;
  slabBlocks = slab;
  scratch = scratchAt;
}

/**
 * Leaves the `k` nearest points of each query, nearest first, in `distances` and `rows`. Until the end these
 * hold a heap for each query, whose root is the worst neighbour so far. A query's code is its norm, then its pairs.
 */
export function search(
  count: i32,
  queries: usize,
  codes: usize,
  minima: usize,
  distances: usize,
  rows: usize,
): void {
  for (let i = 0; i < count * k; i++) {
    store<f64>(distances + i * 8, Infinity);
    store<i32>(rows + i * 4, i32.MAX_VALUE);
  }
  const blockCount = (pointCount + BLOCK_ROWS - 1) / BLOCK_ROWS;
  const tileBlocks = max(1, TILE_BYTES / ((pairs + 1) * WORD_BYTES));
  const codeBytes = (pairs + 1) * 4;
  for (let first = 0; first < blockCount; first += slabBlocks) {
    const end = min(first + slabBlocks, blockCount);
    for (let tile = first; tile < end; tile += tileBlocks) {
      for (let q = 0; q < count; q++) {
        score(
          tile,
          min(tile + tileBlocks, end),
          codes + q * codeBytes,
          minima + (q * slabBlocks + tile - first) * 16,
        );
      }
    }
    for (let q = 0; q < count; q++) {
      const query = queries + q * dimensions * 8;
      const code = codes + q * codeBytes;
      const own = minima + q * slabBlocks * 16;
      const heap = distances + q * k * 8;
      const guess = first === 0 ? guessLimit(own, end, load<i32>(code)) : i32.MAX_VALUE;
      sweep(first, end, own, i32.MIN_VALUE, guess, query, code, heap, rows + q * k * 4);
      // The guess is only a guess: it is too low where the grid has moved outliers in.
      if (limitFor(load<f64>(heap), load<i32>(code)) <= guess) continue;
      sweep(first, end, own, guess, i32.MAX_VALUE, query, code, heap, rows + q * k * 4);
    }
  }
  for (let q = 0; q < count; q++) sortHeap(distances + q * k * 8, rows + q * k * 4);
}

/** Scores the blocks from `first` to `end`, and stores four minima for each, over eight points apiece. */
function score(first: i32, end: i32, code: usize, minima: usize): void {
  const lastPair = code + pairs * 4;
  const isManhattan = manhattan;
  let at = blocks + first * (pairs + 1) * WORD_BYTES;
  for (let out = minima, left = end - first; ; out += 16) {
    let s0 = v128.load(at, 0);
    let s1 = v128.load(at, 16);
    let s2 = v128.load(at, 32);
    let s3 = v128.load(at, 48);
    let s4 = v128.load(at, 64);
    let s5 = v128.load(at, 80);
    let s6 = v128.load(at, 96);
    let s7 = v128.load(at, 112);
    at += WORD_BYTES;
    if (isManhattan) {
      for (let pair = code; pair < lastPair; pair += 4, at += WORD_BYTES) {
        const q = v128.load32_splat(pair, 4);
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
      for (let pair = code; pair < lastPair; pair += 4, at += WORD_BYTES) {
        const q = v128.load32_splat(pair, 4);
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
    const low = i32x4.min_s(i32x4.min_s(s0, s1), i32x4.min_s(s2, s3));
    v128.store(out, i32x4.min_s(low, i32x4.min_s(i32x4.min_s(s4, s5), i32x4.min_s(s6, s7))));
    if (--left > 0) continue;
    v128.store(scratch, s0, 0);
    v128.store(scratch, s1, 16);
    v128.store(scratch, s2, 32);
    v128.store(scratch, s3, 48);
    v128.store(scratch, s4, 64);
    v128.store(scratch, s5, 80);
    v128.store(scratch, s6, 96);
    v128.store(scratch, s7, 112);
    return;
  }
}

/** For four points, the sum of the absolute differences in two dimensions. */
function gaps(a: v128, b: v128): v128 {
  return i32x4.extadd_pairwise_i16x8_s(i16x8.abs(i16x8.sub(a, b)));
}

/** A limit that about k points are under: deal the points into groups, and take the k-th least of their minima. */
function guessLimit(minima: usize, blockCount: i32, queryNorm: i32): i32 {
  const vectors = max(k, 8);
  if (vectors > blockCount) return i32.MAX_VALUE;
  const groups = scratch + WORD_BYTES;
  let least = i32x4.splat(i32.MAX_VALUE);
  let most = i32x4.splat(i32.MIN_VALUE);
  for (let i = 0; i < vectors; i++) {
    let group = i32x4.splat(i32.MAX_VALUE);
    for (let block = i; block < blockCount; block += vectors)
      group = i32x4.min_s(group, v128.load(minima + block * 16));
    v128.store(groups + i * 16, group);
    least = i32x4.min_s(least, group);
    most = i32x4.max_s(most, group);
  }
  let low = min(
    min(i32x4.extract_lane(least, 0), i32x4.extract_lane(least, 1)),
    min(i32x4.extract_lane(least, 2), i32x4.extract_lane(least, 3)),
  );
  // One lane alone has k groups, so its maximum is at or above the k-th least.
  let high = i32x4.extract_lane(most, 0);
  for (let halvings = 0; halvings < 8; halvings++) {
    const middle = low + ((high - low) >>> 1);
    let counts = i32x4.splat(0);
    for (let i = 0; i < vectors; i++)
      counts = i32x4.sub(counts, i32x4.le_s(v128.load(groups + i * 16), i32x4.splat(middle)));
    const under =
      i32x4.extract_lane(counts, 0) +
      i32x4.extract_lane(counts, 1) +
      i32x4.extract_lane(counts, 2) +
      i32x4.extract_lane(counts, 3);
    high = select(middle, high, under >= k);
    low = select(low, middle, under >= k);
  }
  if (manhattan) return limitFor((<f64>high + <f64>dimensions) * step, queryNorm);
  const reach = (sqrt(<f64>high + <f64>queryNorm) + sqrt(<f64>dimensions)) * step;
  return limitFor(reach * reach, queryNorm);
}

/** Measures, in order of row, each point whose score is from `low` up to `high` and that could still be a neighbour. */
function sweep(
  first: i32,
  end: i32,
  minima: usize,
  low: i32,
  high: i32,
  query: usize,
  code: usize,
  distances: usize,
  rows: usize,
): void {
  const floor = i32x4.splat(low);
  let limit = i32x4.splat(min(high, limitFor(load<f64>(distances), load<i32>(code))));
  for (let block = first, at = minima; block < end; block++, at += 16) {
    if (!v128.any_true(i32x4.lt_s(v128.load(at), limit))) continue;
    score(block, block + 1, code, at);
    let passed = 0;
    for (let lane = 0; lane < BLOCK_ROWS; lane += 4) {
      const scores = v128.load(scratch + lane * 4);
      passed |= i32x4.bitmask(v128.andnot(i32x4.lt_s(scores, limit), i32x4.lt_s(scores, floor))) << lane;
    }
    for (; passed !== 0; passed &= passed - 1) {
      const row = block * BLOCK_ROWS + ctz(passed);
      if (row >= pointCount) break;
      const distance = measure(query, points + <usize>row * dimensions * 8);
      if (isNearer(distance, row, load<f64>(distances), load<i32>(rows)))
        siftDown(k, distance, row, distances, rows);
    }
    limit = i32x4.splat(min(high, limitFor(load<f64>(distances), load<i32>(code))));
  }
}

function measure(query: usize, point: usize): f64 {
  let distance: f64 = 0;
  for (let i = 0; i < dimensions; i++) {
    const gap = load<f64>(point + i * 8) - load<f64>(query + i * 8);
    distance += manhattan ? abs(gap) : gap * gap;
  }
  return distance;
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

function sortHeap(distances: usize, rows: usize): void {
  for (let last = k - 1; last > 0; last--) {
    const distance = load<f64>(distances + last * 8);
    const row = load<i32>(rows + last * 4);
    store<f64>(distances + last * 8, load<f64>(distances));
    store<i32>(rows + last * 4, load<i32>(rows));
    siftDown(last, distance, row, distances, rows);
  }
}
