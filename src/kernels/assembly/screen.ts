/** The nearest centres on a grid of 16-bit integers, in AssemblyScript. `../screen.ts` explains the method. */

const TILE_ROWS = 16;
const WORD_BYTES = TILE_ROWS * 4;
/** The low bits of a score give way to the number of its centre, so that one minimum finds both. */
const NUMBER_MASK = 0xff;

/**
 * Stores the number of each point's nearest centre, or -1 unless the runner-up scores over `margin` more. A score
 * is |c|² - 2p·c. A centre is its squared norm and then its pairs of codes, times -2. It runs on to a whole tile.
 */
export function screen(
  count: i32,
  pairs: i32,
  tiles: usize,
  k: i32,
  centres: usize,
  margin: i32,
  clusters: usize,
): void {
  const tileBytes = pairs * WORD_BYTES;
  for (let first = 0, tile = tiles; first < count; first += TILE_ROWS, tile += tileBytes) {
    let best0 = i32x4.splat(i32.MAX_VALUE);
    let best1 = best0;
    let best2 = best0;
    let best3 = best0;
    let second0 = best0;
    let second1 = best0;
    let second2 = best0;
    let second3 = best0;
    for (let centre = 0, word = centres; centre < k; centre++) {
      let s0 = v128.load32_splat(word);
      let s1 = s0;
      let s2 = s0;
      let s3 = s0;
      word += 4;
      for (let at = tile; at < tile + tileBytes; at += WORD_BYTES, word += 4) {
        const c = v128.load32_splat(word);
        s0 = i32x4.add(s0, i32x4.dot_i16x8_s(c, v128.load(at, 0)));
        s1 = i32x4.add(s1, i32x4.dot_i16x8_s(c, v128.load(at, 16)));
        s2 = i32x4.add(s2, i32x4.dot_i16x8_s(c, v128.load(at, 32)));
        s3 = i32x4.add(s3, i32x4.dot_i16x8_s(c, v128.load(at, 48)));
      }
      const number = i32x4.splat(centre);
      s0 = numbered(s0, number);
      s1 = numbered(s1, number);
      s2 = numbered(s2, number);
      s3 = numbered(s3, number);
      second0 = i32x4.min_s(second0, i32x4.max_s(best0, s0));
      second1 = i32x4.min_s(second1, i32x4.max_s(best1, s1));
      second2 = i32x4.min_s(second2, i32x4.max_s(best2, s2));
      second3 = i32x4.min_s(second3, i32x4.max_s(best3, s3));
      best0 = i32x4.min_s(best0, s0);
      best1 = i32x4.min_s(best1, s1);
      best2 = i32x4.min_s(best2, s2);
      best3 = i32x4.min_s(best3, s3);
    }
    v128.store(clusters + first * 4, verdict(best0, second0, margin), 0);
    v128.store(clusters + first * 4, verdict(best1, second1, margin), 16);
    v128.store(clusters + first * 4, verdict(best2, second2, margin), 32);
    v128.store(clusters + first * 4, verdict(best3, second3, margin), 48);
  }
}

// @inline
function numbered(scores: v128, number: v128): v128 {
  return v128.or(i32x4.shl(i32x4.shr_s(scores, 8), 8), number);
}

// @inline
function verdict(best: v128, second: v128, margin: i32): v128 {
  const isClose = i32x4.le_s(second, i32x4.add(best, i32x4.splat(margin)));
  return v128.or(v128.and(best, i32x4.splat(NUMBER_MASK)), isClose);
}
