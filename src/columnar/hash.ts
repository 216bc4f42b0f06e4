/**
 * Spark's `hash`: 32-bit Murmur3, seeded with 42 and chained over the columns, a null changing nothing.
 * It is written out here because Spark's differs from the standard one in the last bytes of a string.
 */
import type { DataType } from "./types";
import type { Vector } from "./vector";

export const HASH_SEED = 42;

const doubleView = new Float64Array(1);
const longView = new BigInt64Array(doubleView.buffer);
const halves = new Int32Array(doubleView.buffer);
const encoder = new TextEncoder();
let utf8 = new Int8Array(256);

function mix(hash: number, word: number): number {
  const scrambled = Math.imul(word, 0xcc9e2d51);
  const mixed = hash ^ Math.imul((scrambled << 15) | (scrambled >>> 17), 0x1b873593);
  return (Math.imul((mixed << 13) | (mixed >>> 19), 5) + 0xe6546b64) | 0;
}

function finish(hash: number, bytes: number): number {
  let mixed = hash ^ bytes;
  mixed = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

export function hashInt(value: number, seed: number): number {
  return finish(mix(seed, value), 4);
}

function hashLong(value: bigint, seed: number): number {
  longView[0] = value;
  return finish(mix(mix(seed, halves[0]!), halves[1]!), 8);
}

/** Values that compare equal hash alike: -0 as 0, and every NaN as Java's. */
function hashDouble(value: number, seed: number): number {
  if (Number.isNaN(value)) return finish(mix(mix(seed, 0), 0x7ff80000), 8);
  doubleView[0] = value + 0;
  return finish(mix(mix(seed, halves[0]!), halves[1]!), 8);
}

function hashString(value: string, seed: number): number {
  if (utf8.length < value.length * 3) utf8 = new Int8Array(value.length * 3);
  let length = 0;
  for (; length < value.length && value.charCodeAt(length) < 0x80; length++)
    utf8[length] = value.charCodeAt(length);
  if (length < value.length) length = encoder.encodeInto(value, new Uint8Array(utf8.buffer)).written;
  let hash = seed;
  let at = 0;
  for (; at + 4 <= length; at += 4) {
    hash = mix(
      hash,
      (utf8[at]! & 255) |
        ((utf8[at + 1]! & 255) << 8) |
        ((utf8[at + 2]! & 255) << 16) |
        (utf8[at + 3]! << 24),
    );
  }
  for (; at < length; at++) hash = mix(hash, utf8[at]!);
  return finish(hash, length);
}

export const HASHERS: Readonly<Record<DataType, (cell: never, seed: number) => number>> = {
  boolean: hashInt,
  int: hashInt,
  bigint: hashLong,
  double: hashDouble,
  string: hashString,
};

export function hashRows(columns: readonly Vector[], length: number): Int32Array {
  const hashes = new Int32Array(length).fill(HASH_SEED);
  for (const { type, values, nulls, constant } of columns) {
    const hash = HASHERS[type];
    for (let row = 0; row < length; row++) {
      const at = constant ? 0 : row;
      if (!nulls?.[at]) hashes[row] = hash(values[at] as never, hashes[row]!);
    }
  }
  return hashes;
}
