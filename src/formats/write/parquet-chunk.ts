/**
 * A column of text or of numbers, from its vector to its pages. The library would make an object of each value and
 * copy the column several times, so here it only chooses the dictionary and encodes runs and headers.
 */
import { ByteWriter, type ParquetWriter, type SchemaElement } from "hyparquet-writer";
import { writePageHeader } from "hyparquet-writer/src/datapage.js";
import { useDictionary } from "hyparquet-writer/src/dictionary.js";
import { writeRleBitPackedHybrid } from "hyparquet-writer/src/encoding.js";
import { type Cell, type Cells, storageOf, type Vector, vectorOf } from "../../columnar/vector";
import { rowsInPages, withoutNulls } from "./parquet-pages";
import { type PlainValues, plainValues, widest } from "./parquet-values";

// The writer has its own copy of hyparquet, and so of these types.
type ColumnChunk = ParquetWriter["row_groups"][number]["columns"][number];
type PageHeader = Parameters<typeof writePageHeader>[1];

const PHYSICAL_TYPES: Partial<Record<string, string>> = {
  int32: "INT32",
  int64: "INT64",
  float64: "DOUBLE",
  strings: "BYTE_ARRAY",
};
const NO_LEVELS = new Uint8Array(0);

/** Whether Parquet stores the cells as the vector does. */
export function isStoredPlainly({ type, constant }: Vector, element: SchemaElement): boolean {
  return !constant && element.type !== undefined && PHYSICAL_TYPES[storageOf(type)] === element.type;
}

export function writeChunk(file: ParquetWriter, vector: Vector, element: SchemaElement): ColumnChunk {
  const { writer } = file;
  const { cells, levels } = withoutNulls(vector);
  const doubles = cells instanceof Float64Array ? cells : undefined;
  // The library's dictionaries take -0 for 0.
  const forced = doubles?.some((cell) => Object.is(cell, -0)) ? "PLAIN" : undefined;
  const { dictionary, indexes } = useDictionary(cells as Cell[], element.type!, undefined, forced);
  const encoding = dictionary ? "RLE_DICTIONARY" : "PLAIN";
  const start = writer.offset;
  let bounds: PlainValues["bounds"];
  let savedBytes = 0;

  function plain(some: Cells): Uint8Array {
    const values = plainValues(some);
    bounds = widest(bounds, values.bounds);
    return values.bytes;
  }

  if (dictionary) {
    const bytes = plain(vectorOf(vector.type, dictionary as Cell[]).values);
    const dictionary_page_header = { num_values: dictionary.length, encoding: "PLAIN" } as const;
    savedBytes += writePage(file, { type: "DICTIONARY_PAGE", dictionary_page_header }, NO_LEVELS, bytes);
  }
  const dataStart = writer.offset;
  const pages = rowsInPages(levels, indexes ?? cells);
  for (const page of pages) {
    const runs = runsOf(page.levels, 1);
    const data_page_header_v2 = {
      num_values: page.levels.length,
      num_nulls: page.levels.length - page.cells.length,
      num_rows: page.levels.length,
      encoding,
      definition_levels_byte_length: runs.length,
      repetition_levels_byte_length: 0,
      is_compressed: true,
    } as const;
    const bytes = dictionary ? packed(page.cells as number[], dictionary.length) : plain(page.cells);
    savedBytes += writePage(file, { type: "DATA_PAGE_V2", data_page_header_v2 }, runs, bytes);
  }
  return {
    file_offset: BigInt(start),
    meta_data: {
      type: element.type!,
      encodings: dictionary ? ["PLAIN", encoding] : [encoding],
      path_in_schema: [element.name],
      codec: file.codec,
      num_values: BigInt(levels.length),
      total_compressed_size: BigInt(writer.offset - start),
      total_uncompressed_size: BigInt(writer.offset - start + savedBytes),
      data_page_offset: BigInt(dataStart),
      dictionary_page_offset: dictionary && BigInt(start),
      statistics: {
        min_value: bounds?.[0],
        max_value: bounds?.[1],
        null_count: BigInt(levels.length - cells.length),
        ...(doubles && { nan_count: BigInt(doubles.filter(Number.isNaN).length) }),
      },
      encoding_stats: [
        ...(dictionary ? [{ page_type: "DICTIONARY_PAGE", encoding: "PLAIN", count: 1 } as const] : []),
        { page_type: "DATA_PAGE_V2", encoding, count: pages.length },
      ],
    },
  };
}

/** Gives the bytes that compression saved. */
function writePage(
  { writer, codec, compressors }: ParquetWriter,
  header: Omit<PageHeader, `${string}_size`>,
  levels: Uint8Array,
  values: Uint8Array,
): number {
  const compressed = compressors[codec]?.(values) ?? values;
  writePageHeader(writer, {
    ...header,
    uncompressed_page_size: levels.length + values.length,
    compressed_page_size: levels.length + compressed.length,
  });
  writer.appendBytes(levels);
  writer.appendBytes(compressed);
  return values.length - compressed.length;
}

function runsOf(values: Uint8Array | number[], width: number, writer = new ByteWriter()): Uint8Array {
  writeRleBitPackedHybrid(writer, values, width);
  return writer.getBytes();
}

/** Indices into a dictionary, after their width in bits. */
function packed(indices: number[], entries: number): Uint8Array {
  const [writer, width] = [new ByteWriter(), 32 - Math.clz32(entries - 1)];
  writer.appendUint8(width);
  return runsOf(indices, width, writer);
}
