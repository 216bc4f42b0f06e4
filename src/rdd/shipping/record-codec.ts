/**
 * The bytes of a chunk of records. Records are mostly pairs and lists of numbers, and V8's serializer is slow at
 * small arrays, so their skeleton is written here: arrays, flat objects, numbers and short typed arrays, as tagged
 * bytes. Every other value goes in a list before it, to the general codec. Whatever the skeleton holds twice comes
 * back as two. V8 would write an object's 0 in 2 bytes or in 9, by what that field has held in any object before, so
 * the same shuffle would not always have the same size.
 */
import { deserialize, serialize } from "./codec";
import { SkeletonReader } from "./skeleton-reader";
import { SkeletonWriter } from "./skeleton-writer";

/** The skeleton's length comes last, so that the general codec's bytes start where the buffer does. */
const TRAILER = 4;

export function serializeChunk(chunk: unknown): Uint8Array {
  const writer = new SkeletonWriter();
  writer.write(chunk, 0);
  const { skeleton, others } = writer;
  const general = others.length > 0 ? serialize(others) : [];
  const bytes = Buffer.allocUnsafeSlow(general.length + skeleton.length + TRAILER);
  bytes.set(general);
  bytes.set(skeleton, general.length);
  bytes.writeUInt32LE(skeleton.length, bytes.length - TRAILER);
  return bytes;
}

/** Typed arrays come back as views of the bytes. If those are `shared`, they are views of a copy. */
export function deserializeChunk(bytes: Uint8Array, shared = false): unknown {
  const end = bytes.length - TRAILER;
  const start = end - new DataView(bytes.buffer, bytes.byteOffset).getUint32(end, true);
  const general = bytes.subarray(0, start);
  const others = start > 0 ? (deserialize(shared ? new Uint8Array(general) : general) as unknown[]) : [];
  return new SkeletonReader(
    new Uint8Array(bytes.buffer, bytes.byteOffset + start, end - start),
    others,
  ).read();
}
