/** hyparquet's decoders of levels and values. They trust the counts in a page, so those are checked first. */
import type { Encoding, SchemaElement } from "hyparquet";
import { readDataPage } from "hyparquet/src/datapage.js";
import { deltaBinaryUnpack } from "hyparquet/src/delta.js";
import { readRleBitPackedHybrid } from "hyparquet/src/encoding.js";
import { readVarInt } from "hyparquet/src/thrift.js";
import type { ColumnDecoder } from "hyparquet/src/types.js";
import { ShufflescopeError } from "../../runs/problem";
import { readerOf } from "./codecs";
import { check } from "./damage";

/** The bit unpacker works in 32 bits, of which a byte boundary can take 8. */
const WIDEST_INDEX = 24;
/** Writers pad the last run of packed values, some to a block of 256. */
const MOST_PADDING = 1024;

/** Levels, dictionary indices and booleans: runs of one value, and runs of packed values. */
export function decodeRuns<T extends Uint8Array | Int32Array>(
  bytes: Uint8Array,
  width: number,
  output: T,
): T {
  check(width <= 32, "a bit width is out of range");
  if (width > WIDEST_INDEX)
    throw new ShufflescopeError("Parquet dictionaries of more than 16 million values are not supported.");
  if (width === 0) return output;
  const reader = readerOf(bytes);
  for (let left = output.length; left > 0;) {
    const header = readVarInt(reader) >>> 0;
    const count = header & 1 ? (header >>> 1) * 8 : header >>> 1;
    check(count <= left + MOST_PADDING, "a run is longer than its page");
    reader.offset += header & 1 ? (count * width) / 8 : Math.ceil(width / 8);
    left -= count;
  }
  readRleBitPackedHybrid(readerOf(bytes), width, output, bytes.length);
  return output;
}

/** The stored values of a page that has no dictionary. */
export function decodeValues(
  bytes: Uint8Array,
  encoding: Encoding,
  count: number,
  element: SchemaElement,
): ArrayLike<unknown> {
  if (count === 0) return [];
  if (encoding === "RLE") return decodeRuns(bytes.subarray(4), 1, new Uint8Array(count));
  if (encoding.startsWith("DELTA")) checkDeltas(bytes, encoding, count);
  else if (encoding !== "ALP") check(count <= bytes.length * 8, "a page is too short for its values");
  // hyparquet loses the day of an INT96 whose nanoseconds are negative, as they are in Spark's far dates.
  const stored: SchemaElement =
    element.type === "INT96" ? { ...element, type: "FIXED_LEN_BYTE_ARRAY", type_length: 12 } : element;
  // With no path there are no levels to read.
  const column = { type: stored.type, element: stored, schemaPath: [] } as unknown as ColumnDecoder;
  const header = {
    num_values: count,
    encoding,
    definition_level_encoding: "RLE",
    repetition_level_encoding: "RLE",
  } as const;
  return readDataPage(bytes, header, column).dataPage;
}

function checkDeltas(bytes: Uint8Array, encoding: Encoding, count: number): void {
  const reader = readerOf(bytes);
  const [block, miniblocks, total] = [readVarInt(reader), readVarInt(reader), readVarInt(reader)];
  check(
    block > 0 && miniblocks > 0 && block % miniblocks === 0 && total >= count,
    "a block of deltas has no valid header",
  );
  if (encoding !== "DELTA_BYTE_ARRAY") return;
  const [prefixes, suffixes] = [new Int32Array(count), readerOf(bytes)];
  deltaBinaryUnpack(suffixes, count, prefixes);
  check(
    prefixes.every((length) => length >= 0 && length <= bytes.length),
    "a prefix is longer than its page",
  );
  checkDeltas(bytes.subarray(suffixes.offset), "DELTA_LENGTH_BYTE_ARRAY", count);
}
