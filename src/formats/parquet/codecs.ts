import { brotliDecompressSync, gunzipSync } from "node:zlib";
import type { CompressionCodec, Compressors } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { decompressPage } from "hyparquet/src/datapage.js";
import { readVarInt } from "hyparquet/src/thrift.js";
import { decompressSnappy } from "../../kernels/snappy";
import { ShufflescopeError } from "../../runs/problem";
import { check } from "./damage";

const CODECS: Compressors = {
  GZIP: (bytes, maxOutputLength) => gunzipSync(bytes, { maxOutputLength }),
  BROTLI: (bytes, maxOutputLength) => brotliDecompressSync(bytes, { maxOutputLength }),
  SNAPPY(bytes, length) {
    const reader = readerOf(bytes);
    check(readVarInt(reader) === length, "a page does not have its stated size");
    const page = decompressSnappy(bytes.subarray(reader.offset), length);
    check(page, "a page cannot be decompressed");
    return page;
  },
};

export function readerOf(bytes: Uint8Array): { view: DataView; offset: number } {
  return { view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), offset: 0 };
}

/** The result has a buffer to itself, since the value decoders check their bounds against the buffer alone. */
export function decompress(bytes: Uint8Array, length: number, codec: CompressionCodec): Uint8Array {
  if (codec === "LZO") throw new ShufflescopeError("Parquet files compressed with LZO are not supported.");
  if (length === 0) return new Uint8Array(0);
  const page = decompressPage(bytes, length, codec, codec in CODECS ? CODECS : compressors);
  return page.length === page.buffer.byteLength ? page : new Uint8Array(page);
}
