/**
 * Spark's `hash`: 32-bit Murmur3, seeded with 42 and chained over the columns, a null changing nothing.
 * It is written out here because Spark's differs from the standard one in the last bytes of a string.
 */
import { type DataType, innerTypes, perType, shapeOf } from "./types";
import { type Cell, halvesOf, type NestedCell, storageOf, type Vector } from "./vector";

export const HASH_SEED = 42;

const doubleView = new Float64Array(1);
const longView = new BigInt64Array(doubleView.buffer);
const floatView = new Float32Array(doubleView.buffer);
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
  return hashBytes(utf8, length, seed);
}

function hashBytes(bytes: Int8Array, length: number, seed: number): number {
  let hash = seed;
  let at = 0;
  for (; at + 4 <= length; at += 4) {
    hash = mix(
      hash,
      (bytes[at]! & 255) |
        ((bytes[at + 1]! & 255) << 8) |
        ((bytes[at + 2]! & 255) << 16) |
        (bytes[at + 3]! << 24),
    );
  }
  for (; at < length; at++) hash = mix(hash, bytes[at]!);
  return finish(hash, length);
}

export type Hasher<Hash> = (cell: Cell, seed: Hash) => Hash;

/** What a hash function must do for Spark to build the hash of every type from it. */
export interface HashPrimitives<Hash> {
  readonly int: (value: number, seed: Hash) => Hash;
  readonly long: (value: bigint, seed: Hash) => Hash;
  readonly double: (value: number, seed: Hash) => Hash;
  readonly string: (value: string, seed: Hash) => Hash;
  readonly bytes: (value: Uint8Array, seed: Hash) => Hash;
}

export function hashersFrom<Hash>(hash: HashPrimitives<Hash>): (type: DataType) => Hasher<Hash> {
  const chain =
    (hashers: readonly Hasher<Hash>[]) =>
    (cells: NestedCell, seed: Hash): Hash =>
      cells.reduce((sum, cell, i) => (cell === null ? sum : (hashers[i] ?? hashers[0]!)(cell, sum)), seed);

  function hasher(type: DataType): (cell: never, seed: Hash) => Hash {
    switch (storageOf(type)) {
      case "flags":
      case "int32":
        return hash.int;
      case "int64":
        return hash.long;
      case "float64":
        return type === "double" ? hash.double : (value: number, seed) => hash.int(floatBits(value), seed);
      case "strings":
        return hash.string;
      case "bytes":
        return hash.bytes;
      case "bigints":
        return (digits: bigint, seed) => hash.bytes(twosComplement(digits), seed);
      case "nested": {
        const parts = chain(innerTypes(type).map(hashers));
        return shapeOf(type).kind === "map" ? chain([parts as Hasher<Hash>]) : parts;
      }
    }
  }
  const hashers: (type: DataType) => Hasher<Hash> = perType((type) => hasher(type) as Hasher<Hash>);
  return hashers;
}

function floatBits(value: number): number {
  floatView[0] = value + 0;
  return Number.isNaN(value) ? 0x7fc00000 : halves[0]!;
}

/** Big-endian, in as few bytes as hold the sign. */
function twosComplement(value: bigint): Uint8Array {
  let bits = 8;
  while (BigInt.asIntN(bits, value) !== value) bits += 8;
  return Buffer.from(
    BigInt.asUintN(bits, value)
      .toString(16)
      .padStart(bits / 4, "0"),
    "hex",
  );
}

export const hasherOf = hashersFrom<number>({
  int: hashInt,
  long: hashLong,
  double: hashDouble,
  string: hashString,
  bytes: ({ buffer, byteOffset, length }, seed) =>
    hashBytes(new Int8Array(buffer, byteOffset, length), length, seed),
});

export function hashRows(columns: readonly Vector[], length: number): Int32Array {
  const hashes = new Int32Array(length).fill(HASH_SEED);
  for (const column of columns) {
    const { values, nulls, constant } = column;
    if (!constant && values instanceof Int32Array) hashInts(values, nulls, hashes);
    else if (!constant && values instanceof BigInt64Array) hashLongs(halvesOf(values), nulls, hashes);
    else hashCells(column, hashes);
  }
  return hashes;
}

function hashInts(values: Int32Array, nulls: Uint8Array | undefined, hashes: Int32Array): void {
  for (let row = 0; row < hashes.length; row++)
    if (!nulls?.[row]) hashes[row] = hashInt(values[row]!, hashes[row]!);
}

function hashLongs(words: Int32Array, nulls: Uint8Array | undefined, hashes: Int32Array): void {
  for (let row = 0; row < hashes.length; row++)
    if (!nulls?.[row]) hashes[row] = finish(mix(mix(hashes[row]!, words[2 * row]!), words[2 * row + 1]!), 8);
}

function hashCells({ type, values, nulls, constant }: Vector, hashes: Int32Array): void {
  const hash = hasherOf(type);
  for (let row = 0; row < hashes.length; row++) {
    const at = constant ? 0 : row;
    if (!nulls?.[at]) hashes[row] = hash(values[at]!, hashes[row]!);
  }
}
