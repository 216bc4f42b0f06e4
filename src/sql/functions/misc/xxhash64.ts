/** XXH64 over Spark's encoding of each type. The WebAssembly packages load asynchronously, and expressions cannot wait. */
import { hashersFrom } from "../../../columnar/hash";

const P1 = 0x9e3779b185ebca87n;
const P2 = 0xc2b2ae3d27d4eb4fn;
const P3 = 0x165667b19e3779f9n;
const P4 = 0x85ebca77c2b2ae63n;
const P5 = 0x27d4eb2f165667c5n;

const wrap = (value: bigint): bigint => BigInt.asUintN(64, value);
const rotate = (value: bigint, bits: bigint): bigint => wrap(value << bits) | (value >> (64n - bits));
const round = (lane: bigint, word: bigint): bigint => wrap(rotate(wrap(lane + word * P2), 31n) * P1);
const withLong = (hash: bigint, word: bigint): bigint => wrap(rotate(hash ^ round(0n, word), 27n) * P1 + P4);
const withInt = (hash: bigint, word: number): bigint =>
  wrap(rotate(hash ^ wrap(BigInt(word >>> 0) * P1), 23n) * P2 + P3);

function avalanche(hash: bigint): bigint {
  hash = wrap((hash ^ (hash >> 33n)) * P2);
  hash = wrap((hash ^ (hash >> 29n)) * P3);
  return BigInt.asIntN(64, hash ^ (hash >> 32n));
}

function hashStripes(view: DataView, end: number, seed: bigint): bigint {
  const lanes = [seed + P1 + P2, seed + P2, seed, seed - P1].map(wrap);
  for (let at = 0; at < end; at += 8)
    lanes[(at >> 3) & 3] = round(lanes[(at >> 3) & 3]!, view.getBigUint64(at, true));
  const sum = wrap([1n, 7n, 12n, 18n].reduce((sum, bits, i) => sum + rotate(lanes[i]!, bits), 0n));
  return lanes.reduce((hash, lane) => wrap((hash ^ round(0n, lane)) * P1 + P4), sum);
}

function hashBytes(bytes: Uint8Array, seed: bigint): bigint {
  const { length } = bytes;
  const view = new DataView(bytes.buffer, bytes.byteOffset, length);
  let at = length - (length % 32);
  let hash = wrap((at > 0 ? hashStripes(view, at, seed) : seed + P5) + BigInt(length));
  for (; at + 8 <= length; at += 8) hash = withLong(hash, view.getBigUint64(at, true));
  for (; at + 4 <= length; at += 4) hash = withInt(hash, view.getUint32(at, true));
  for (; at < length; at++) hash = wrap(rotate(hash ^ wrap(BigInt(bytes[at]!) * P5), 11n) * P1);
  return avalanche(hash);
}

const hashLong = (value: bigint, seed: bigint): bigint => avalanche(withLong(wrap(seed + P5 + 8n), value));
const double = new Float64Array(1);
const doubleBits = new BigInt64Array(double.buffer);

export const xxHasherOf = hashersFrom<bigint>({
  int: (value, seed) => avalanche(withInt(wrap(seed + P5 + 4n), value)),
  long: hashLong,
  double(value, seed) {
    double[0] = value + 0;
    return hashLong(Number.isNaN(value) ? 0x7ff8000000000000n : doubleBits[0]!, seed);
  },
  string: (value, seed) => hashBytes(Buffer.from(value), seed),
  bytes: hashBytes,
});
