/**
 * A set of whole numbers that lie close together, which numbers them in ascending order. A bit for each number of the
 * range is so much smaller than a hash table that a search, and above all one that fails, stays in the cache.
 */
import { extentOf } from "./int-keys";

export interface KeyBitmap {
  readonly least: number;
  readonly size: number;
  /** For each 32 numbers from `least` on: their bits, and how many members come before them. */
  readonly words: Int32Array;
}

/** At a quarter of a byte for each number, a range this wide takes no more room than the slots of a hash table. */
const MOST_NUMBERS_PER_KEY = 128;
/** Or else 64 KiB. */
const ALWAYS_NARROW = 2 ** 18;

/** Undefined if the keys are too far apart. */
export function bitmapOf(keys: Int32Array): KeyBitmap | undefined {
  const [least, greatest] = extentOf(keys);
  const span = greatest - least + 1;
  const widest = Math.max(MOST_NUMBERS_PER_KEY * keys.length, Math.min(ALWAYS_NARROW, 2048 * keys.length));
  if (span <= 0 || span > Math.min(widest, 2 ** 30)) return undefined;
  const words = new Int32Array(2 * Math.ceil(span / 32));
  setBits(keys, least, words);
  let size = 0;
  for (let at = 0; at < words.length; at += 2) {
    words[at + 1] = size;
    size += bitCount(words[at]!);
  }
  return { least, size, words };
}

function setBits(keys: Int32Array, least: number, words: Int32Array): void {
  for (let row = 0; row < keys.length; row++) {
    const offset = keys[row]! - least;
    words[(offset >> 5) << 1]! |= 1 << offset;
  }
}

/** Lists the rows whose key is a member, each with that member's number, and says how many they are. */
export function findMembers(
  { least, words }: KeyBitmap,
  keys: Int32Array,
  rows: Int32Array,
  members: Int32Array,
): number {
  let count = 0;
  for (let row = 0; row < keys.length; row++) {
    // Modulo 2³², which takes a key below the range to far above it.
    const offset = (keys[row]! - least) | 0;
    const at = (offset >>> 5) << 1;
    if (at >= words.length) continue;
    const bits = words[at]!;
    if (((bits >>> offset) & 1) === 0) continue;
    rows[count] = row;
    members[count++] = (words[at + 1]! + (bits === -1 ? offset & 31 : bitCount(bits & ~(-1 << offset)))) | 0;
  }
  return count;
}

function bitCount(bits: number): number {
  const pairs = (bits - ((bits >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
