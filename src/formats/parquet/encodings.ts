/** hyparquet's decoders of values. They trust the counts in a page, so those are checked first. */
import type { Encoding, SchemaElement } from "hyparquet";
import { readDataPage } from "hyparquet/src/datapage.js";
import { deltaBinaryUnpack } from "hyparquet/src/delta.js";
import { readVarInt } from "hyparquet/src/thrift.js";
import type { ColumnDecoder } from "hyparquet/src/types.js";
import { readerOf } from "./codecs";
import { check } from "./damage";
import { Runs } from "./runs";

type StoredValues = ArrayLike<unknown> & { slice(start: number, end: number): ArrayLike<unknown> };

/** The stored values of a page that has no dictionary. */
export function decodeValues(
  bytes: Uint8Array,
  encoding: Encoding,
  count: number,
  element: SchemaElement,
): StoredValues {
  if (count === 0) return [];
  if (encoding === "RLE") return new Runs(bytes.subarray(4), 1, count).next(new Int32Array(count));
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
