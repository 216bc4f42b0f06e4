/**
 * Java's `LZ4BlockOutputStream`, which is not the LZ4 frame format. Each block has a header: `LZ4Block`, a byte for
 * the method and the greatest size, then the stored size, the original size and a checksum, as 32-bit numbers.
 */
import { decompressLz4Raw } from "hyparquet-compressors";

const HEADER_BYTES = 21;
const STORED = 0x10;
const COMPRESSED = 0x20;

export function lz4Blocks(output: (bytes: Uint8Array) => void): (bytes: Uint8Array) => void {
  let held: Buffer = Buffer.alloc(0);
  return (bytes) => {
    held = Buffer.concat([held, bytes]);
    while (held.length >= HEADER_BYTES) {
      const method = held[8]! & 0xf0;
      const greatest = 1 << (10 + (held[8]! & 0x0f));
      const [stored, original] = [held.readUInt32LE(9), held.readUInt32LE(13)];
      const isSound = [STORED, COMPRESSED].includes(method) && Math.max(stored, original) <= greatest;
      if (!isSound || held.toString("latin1", 0, 8) !== "LZ4Block") throw new Error("a bad lz4 block header");
      if (held.length < HEADER_BYTES + stored) return;
      const body = held.subarray(HEADER_BYTES, HEADER_BYTES + stored);
      const block = method === STORED ? body : decompressLz4Raw(body, original);
      // An empty block ends a stream, and has no checksum.
      if (original > 0 && checksum(block) !== held.readUInt32LE(17)) throw new Error("a wrong lz4 checksum");
      output(block);
      held = held.subarray(HEADER_BYTES + stored);
    }
  };
}

const [P1, P2, P3, P4, P5] = [2654435761, 2246822519, 3266489917, 668265263, 374761393];
const SEED = 0x9747b28c;
const rotate = (value: number, bits: number): number => (value << bits) | (value >>> (32 - bits));
const mix = (sum: number, value: number, by: number, bits: number, then: number): number =>
  Math.imul(rotate((sum + Math.imul(value, by)) | 0, bits), then);

/** xxHash32, of which Java keeps 28 bits. */
function checksum(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  let hash = SEED + P5;
  if (bytes.length >= 16) {
    const lanes = Int32Array.of(SEED + P1 + P2, SEED + P2, SEED, SEED - P1);
    while (at + 16 <= bytes.length)
      for (let i = 0; i < 4; i++, at += 4) lanes[i] = mix(lanes[i]!, view.getInt32(at, true), P2, 13, P1);
    hash = rotate(lanes[0]!, 1) + rotate(lanes[1]!, 7) + rotate(lanes[2]!, 12) + rotate(lanes[3]!, 18);
  }
  hash += bytes.length;
  for (; at + 4 <= bytes.length; at += 4) hash = mix(hash, view.getInt32(at, true), P3, 17, P4);
  for (; at < bytes.length; at++) hash = mix(hash, bytes[at]!, P5, 11, P1);
  hash = Math.imul(hash ^ (hash >>> 15), P2);
  hash = Math.imul(hash ^ (hash >>> 13), P3);
  return (hash ^ (hash >>> 16)) & 0x0fffffff;
}
