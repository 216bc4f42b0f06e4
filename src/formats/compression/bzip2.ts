// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- an ambient module cannot be imported
/// <reference path="./seek-bzip.d.ts" />
import { Bunzip, Stream } from "@openpgp/seek-bzip";
import { ShufflescopeError } from "../../runs/problem";
import type { PackedInput } from "./packed-input";

/** A block is 900 kB, but for runs of one byte, which can make it 46 MB. */
const BLOCK_BYTES = 1024 * 1024;

/** Unpacks every stream of the file, a block at a time. A block holds until the next is asked for. */
export function* bunzip(input: PackedInput): Generator<Uint8Array> {
  let packed: Uint8Array = new Uint8Array(0);
  let taken = 0;
  const source = new Stream();
  source.readByte = () => {
    if (taken === packed.length) [packed, taken] = [input.nextChunk(), 0];
    return packed[taken++]!;
  };

  let block = Buffer.allocUnsafe(BLOCK_BYTES);
  let length = 0;
  const target = new Stream();
  target.writeByte = (byte) => {
    if (length === block.length) block = Buffer.concat([block], 2 * length);
    block[length++] = byte;
  };

  try {
    while (taken < packed.length || !input.isExhausted) {
      const decoder = new Bunzip(source, target);
      for (; decoder._init_block(); length = 0) {
        decoder._read_bunzip();
        yield block.subarray(0, length);
      }
      if (decoder.reader.read(32) >>> 0 !== decoder.streamCRC) throw input.damaged("wrong checksum");
    }
  } catch (error) {
    throw error instanceof ShufflescopeError ? error : input.damaged((error as Error).message);
  }
}
