/** Most 64-bit numbers, be they keys or prices, fit 32 bits. */
import { halvesOf } from "./vector";

/** Copies the low halves, and says whether they are the whole numbers. */
export function narrow(halves: Int32Array, lows: Int32Array): boolean {
  let excess = 0;
  for (let row = 0; row < lows.length; row++) {
    const low = halves[2 * row]!;
    lows[row] = low;
    excess |= halves[2 * row + 1]! ^ (low >> 31);
  }
  return excess === 0;
}

/** Undefined unless they all fit. */
export function narrowed(longs: BigInt64Array): Int32Array | undefined {
  const lows = new Int32Array(longs.length);
  return narrow(halvesOf(longs), lows) ? lows : undefined;
}

export function widened(lows: Int32Array): BigInt64Array {
  const longs = new BigInt64Array(lows.length);
  const halves = halvesOf(longs);
  for (let row = 0; row < lows.length; row++) {
    const low = lows[row]!;
    halves[2 * row] = low;
    halves[2 * row + 1] = low >> 31;
  }
  return longs;
}
