/**
 * Exact k nearest neighbours, in AssemblyScript. `../nearest-index.ts` lays out the memory and explains the method.
 *
 * All screening is in distances on the grid, squared if Euclidean. A query first measures the best points of the
 * blocks around it, which gives it a close limit. It then opens only the blocks whose boxes are within the limit.
 */
const BLOCK_ROWS = 32;
const WORD_BYTES = BLOCK_ROWS * 4;
/** All the queries of a call go over this much of the codes at a time, so that it stays in the cache. */
const TILE_BYTES = 262144;

let manhattan = false;
let dimensions = 0;
let pairs = 0;
let pointCount = 0;
let blockCount = 0;
let step: f64 = 1;
let k = 0;
/** How many blocks around a query give its first limit. */
let homeBlocks = 0;
let points: usize = 0;
let order: usize = 0;
let blocks: usize = 0;
let boxes: usize = 0;
/** Room for the distances of the points of `homeBlocks` blocks. */
let scores: usize = 0;

export function setShape(
  isManhattan: bool,
  width: i32,
  count: i32,
  gridStep: f64,
  neighbours: i32,
  home: i32,
): void {
  manhattan = isManhattan;
  dimensions = width;
  pairs = (width + 1) >> 1;
  pointCount = count;
  blockCount = (count + BLOCK_ROWS - 1) / BLOCK_ROWS;
  step = gridStep;
  k = neighbours;
  homeBlocks = home;
}

export function setMemory(
  pointsAt: usize,
  orderAt: usize,
  blocksAt: usize,
  boxesAt: usize,
  scoresAt: usize,
): void {
  points = pointsAt;
  order = orderAt;
  blocks = blocksAt;
  boxes = boxesAt;
  scores = scoresAt;
}

/**
 * Leaves the `k` nearest points of each query, nearest first, in `distances` and `rows`. Until the end these
 * hold a heap for each query, whose root is the worst neighbour so far. A query's code is its norm, then its pairs.
 */
export function search(
  count: i32,
  queries: usize,
  codes: usize,
  bounds: usize,
  distances: usize,
  rows: usize,
): void {
  for (let i = 0; i < count * k; i++) {
    store<f64>(distances + i * 8, Infinity);
    store<i32>(rows + i * 4, i32.MAX_VALUE);
  }
  const boundBytes = ((blockCount + 3) >> 2) * 16;
  const tileBlocks = 4 * max(1, TILE_BYTES / (4 * (pairs + 1) * WORD_BYTES));
  for (let first = 0; first < blockCount; first += tileBlocks) {
    for (let q = 0; q < count; q++) {
      const query = queries + q * dimensions * 8;
      const code = codes + q * (pairs + 1) * 4;
      const own = bounds + q * boundBytes;
      if (first === 0) visitHome(query, code, own, distances + q * k * 8, rows + q * k * 4);
      sweep(
        first,
        min(first + tileBlocks, blockCount),
        query,
        code,
        own,
        distances + q * k * 8,
        rows + q * k * 4,
      );
    }
  }
  for (let q = 0; q < count; q++) sortHeap(distances + q * k * 8, rows + q * k * 4);
}

/** Bounds every block, and deals with those around the nearest, which it then marks as out of reach. */
function visitHome(query: usize, code: usize, bounds: usize, distances: usize, rows: usize): void {
  const nearest = boundBlocks(code, bounds);
  const first = min(nearest - (nearest % homeBlocks), blockCount - homeBlocks);
  for (let i = 0; i < homeBlocks; i++) {
    score(first + i, code, scores + i * WORD_BYTES);
    store<i32>(bounds + (first + i) * 4, i32.MAX_VALUE);
  }
  // The likeliest points go first, so that few of the others get into the heap only to be pushed out.
  const guess = aboveKthScore(min(homeBlocks * BLOCK_ROWS, pointCount - first * BLOCK_ROWS));
  for (let i = 0; i < homeBlocks; i++)
    offer(first + i, scores + i * WORD_BYTES, 0, guess, query, distances, rows);
  for (let i = 0; i < homeBlocks; i++) {
    offer(first + i, scores + i * WORD_BYTES, guess, limitFor(load<f64>(distances)), query, distances, rows);
  }
}

/** Opens each block from `first`, a multiple of four, to `end` that could hold a neighbour. */
function sweep(
  first: i32,
  end: i32,
  query: usize,
  code: usize,
  bounds: usize,
  distances: usize,
  rows: usize,
): void {
  let limit = limitFor(load<f64>(distances));
  for (let four = first; four < end; four += 4) {
    let open = i32x4.bitmask(i32x4.lt_s(v128.load(bounds + four * 4), i32x4.splat(limit)));
    for (; open !== 0; open &= open - 1) {
      const block = four + ctz(open);
      if (block >= end) break;
      // Among copies of the query only an earlier row can win, and a block's first row is its earliest.
      if (load<f64>(distances) === 0 && load<i32>(order + block * WORD_BYTES) > load<i32>(rows)) continue;
      if (!v128.any_true(i32x4.lt_s(score(block, code, scores), i32x4.splat(limit)))) continue;
      offer(block, scores, 0, limit, query, distances, rows);
      limit = limitFor(load<f64>(distances));
    }
  }
}

/** Stores the distance from the query to each block's box, and gives the block with the least. */
function boundBlocks(code: usize, bounds: usize): i32 {
  const lastPair = code + pairs * 4;
  const end = bounds + blockCount * 4;
  const isManhattan = manhattan;
  let least = i32x4.splat(i32.MAX_VALUE);
  for (let out = bounds, at = boxes; out < end; out += 16) {
    let sum = i32x4.splat(0);
    for (let pair = code; pair < lastPair; pair += 4, at += 32) {
      const q = v128.load32_splat(pair, 4);
      const gap = i16x8.sub(q, i16x8.min_s(i16x8.max_s(q, v128.load(at)), v128.load(at, 16)));
      sum = i32x4.add(sum, isManhattan ? sumOfSizes(gap) : i32x4.dot_i16x8_s(gap, gap));
    }
    v128.store(out, sum);
    least = i32x4.min_s(least, sum);
  }
  least = i32x4.min_s(least, i32x4.shuffle(least, least, 2, 3, 0, 1));
  least = i32x4.min_s(least, i32x4.shuffle(least, least, 1, 0, 3, 2));
  let four = 0;
  while (!v128.any_true(i32x4.eq(v128.load(bounds + four * 4), least))) four += 4;
  return four + ctz(i32x4.bitmask(i32x4.eq(v128.load(bounds + four * 4), least)));
}

/** Stores the distances of a block's points, and gives their minima, lane by lane. */
function score(block: i32, code: usize, out: usize): v128 {
  const lastPair = code + pairs * 4;
  const norm = v128.load32_splat(code);
  let at = blocks + block * (pairs + 1) * WORD_BYTES;
  let s0 = i32x4.add(norm, v128.load(at, 0));
  let s1 = i32x4.add(norm, v128.load(at, 16));
  let s2 = i32x4.add(norm, v128.load(at, 32));
  let s3 = i32x4.add(norm, v128.load(at, 48));
  let s4 = i32x4.add(norm, v128.load(at, 64));
  let s5 = i32x4.add(norm, v128.load(at, 80));
  let s6 = i32x4.add(norm, v128.load(at, 96));
  let s7 = i32x4.add(norm, v128.load(at, 112));
  at += WORD_BYTES;
  if (manhattan) {
    for (let pair = code; pair < lastPair; pair += 4, at += WORD_BYTES) {
      const q = v128.load32_splat(pair, 4);
      s0 = i32x4.add(s0, sumOfSizes(i16x8.sub(q, v128.load(at, 0))));
      s1 = i32x4.add(s1, sumOfSizes(i16x8.sub(q, v128.load(at, 16))));
      s2 = i32x4.add(s2, sumOfSizes(i16x8.sub(q, v128.load(at, 32))));
      s3 = i32x4.add(s3, sumOfSizes(i16x8.sub(q, v128.load(at, 48))));
      s4 = i32x4.add(s4, sumOfSizes(i16x8.sub(q, v128.load(at, 64))));
      s5 = i32x4.add(s5, sumOfSizes(i16x8.sub(q, v128.load(at, 80))));
      s6 = i32x4.add(s6, sumOfSizes(i16x8.sub(q, v128.load(at, 96))));
      s7 = i32x4.add(s7, sumOfSizes(i16x8.sub(q, v128.load(at, 112))));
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
  v128.store(out, s0, 0);
  v128.store(out, s1, 16);
  v128.store(out, s2, 32);
  v128.store(out, s3, 48);
  v128.store(out, s4, 64);
  v128.store(out, s5, 80);
  v128.store(out, s6, 96);
  v128.store(out, s7, 112);
  const low = i32x4.min_s(i32x4.min_s(s0, s1), i32x4.min_s(s2, s3));
  return i32x4.min_s(low, i32x4.min_s(i32x4.min_s(s4, s5), i32x4.min_s(s6, s7)));
}

/** For four points, the sum of the absolute values of their gaps in two dimensions. */
function sumOfSizes(gaps: v128): v128 {
  return i32x4.extadd_pairwise_i16x8_s(i16x8.abs(gaps));
}

/** A score that k of the first `count` scores, or a few more, are under. It is found by halving, with no branch. */
function aboveKthScore(count: i32): i32 {
  let low = 0;
  let high = 0;
  for (let i = 0; i < k; i++) high = max(high, load<i32>(scores + i * 4) + 1);
  for (let halvings = 0; halvings < 6; halvings++) {
    const middle = low + ((high - low) >>> 1);
    let counts = i32x4.splat(0);
    for (let i = 0; i + 4 <= count; i += 4)
      counts = i32x4.sub(counts, i32x4.lt_s(v128.load(scores + i * 4), i32x4.splat(middle)));
    counts = i32x4.add(counts, i32x4.shuffle(counts, counts, 2, 3, 0, 1));
    const isEnough = i32x4.extract_lane(counts, 0) + i32x4.extract_lane(counts, 1) >= k;
    high = select(middle, high, isEnough);
    low = select(low, middle, isEnough);
  }
  return high;
}

/** Measures in float64 the points of a block whose scores are from `low` up to `high`, and keeps the nearest. */
function offer(
  block: i32,
  scored: usize,
  low: i32,
  high: i32,
  query: usize,
  distances: usize,
  rows: usize,
): void {
  let passed = 0;
  for (let lane = 0; lane < BLOCK_ROWS; lane += 4) {
    const four = v128.load(scored + lane * 4);
    passed |=
      i32x4.bitmask(v128.andnot(i32x4.lt_s(four, i32x4.splat(high)), i32x4.lt_s(four, i32x4.splat(low)))) <<
      lane;
  }
  for (; passed !== 0; passed &= passed - 1) {
    const slot = block * BLOCK_ROWS + ctz(passed);
    if (slot >= pointCount) break;
    const row = load<i32>(order + slot * 4);
    const distance = measure(query, points + <usize>row * dimensions * 8);
    if (isNearer(distance, row, load<f64>(distances), load<i32>(rows)))
      siftDown(k, distance, row, distances, rows);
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
 * The score from which a point cannot be as near as `worst`. Rounding to the grid moved each coordinate of the
 * query and of the point by at most half a step. The small margins cover float64's rounding and underflow.
 */
function limitFor(worst: f64): i32 {
  const reach = manhattan
    ? worst / step + <f64>dimensions
    : sqrt(worst + 1e-300) / step + sqrt(<f64>dimensions);
  return <i32>min((manhattan ? reach : reach * reach) * (1 + 1e-9) + 2, <f64>i32.MAX_VALUE);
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
