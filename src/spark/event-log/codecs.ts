/** The streams that Spark compresses a log into, told apart by their first bytes. */
import { Gunzip } from "fflate";
import { Decompress } from "fzstd";
import { ShufflescopeError } from "../../runs/problem";
import { lz4Blocks } from "./lz4-blocks";

/** Takes bytes in pieces of any size. What ends in the middle of a block is held until the rest comes. */
export type Sink = (bytes: Uint8Array) => void;

const MAGIC_BYTES = 8;

export function decompressing(file: string, output: Sink): Sink {
  let head: Buffer = Buffer.alloc(0);
  let decode: Sink | undefined;
  return (bytes) => {
    if (decode) {
      decode(bytes);
      return;
    }
    head = Buffer.concat([head, bytes]);
    if (head.length < MAGIC_BYTES) return;
    decode = decoderFor(head.toString("latin1", 0, MAGIC_BYTES), file, output);
    decode(head);
  };
}

function decoderFor(magic: string, file: string, output: Sink): Sink {
  if (magic === "LZ4Block") return lz4Blocks(output);
  const refused = magic.startsWith("\x82SNAPPY")
    ? "snappy"
    : magic.startsWith("ZV") && magic[2]! < "\x02" && "lzf";
  if (refused) {
    const fix = "Set spark.eventLog.compression.codec to zstd or lz4.";
    throw new ShufflescopeError(`Event logs compressed with ${refused} are not supported. ${fix}`, { file });
  }
  const Stream = magic.startsWith("\x28\xb5\x2f\xfd") ? Decompress : magic.startsWith("\x1f\x8b") && Gunzip;
  if (!Stream) return output;
  const stream = new Stream((bytes: Uint8Array) => output(bytes));
  return (bytes) => void stream.push(bytes);
}
