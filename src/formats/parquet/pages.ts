import type { Encoding } from "hyparquet";
import { allocate, type Cells } from "../../columnar/vector";
import { ShufflescopeError } from "../../runs/problem";
import type { ByteSource } from "../input-file";
import { decompress, readerOf } from "./codecs";
import { check } from "./damage";
import { decodeRuns, decodeValues } from "./encodings";
import type { ColumnChunk } from "./footer";
import type { Leaf } from "./layout";
import { leafTypeOf } from "./leaf-types";
import { type StoredPage, storedPages } from "./stored-pages";

export interface Page {
  readonly slots: number;
  /** Absent when every slot has a value. */
  readonly definitions: Uint8Array | undefined;
  /** Absent outside lists. */
  readonly repetitions: Uint8Array | undefined;
  /** One for each slot that has a value. */
  readonly cells: Cells;
}

/** A data page of either version, uncompressed and taken apart. */
interface Sections {
  readonly slots: number;
  readonly encoding: Encoding;
  readonly repetitions: Uint8Array;
  readonly definitions: Uint8Array;
  readonly values: Uint8Array;
}

/** The data pages of a column chunk that are not empty, decoded. */
export function* pagesOf(source: ByteSource, chunk: ColumnChunk, leaf: Leaf): Generator<Page, void> {
  let dictionary: Cells | undefined;
  let left = chunk.slots;
  for (const page of storedPages(source, chunk)) {
    const { header, body } = page;
    if (header.type === "INDEX_PAGE") continue;
    if (header.dictionary_page_header) {
      const bytes = decompress(body, header.uncompressed_page_size, chunk.codec);
      dictionary = cellsOf(
        decodeValues(bytes, "PLAIN", header.dictionary_page_header.num_values, leaf.element),
        leaf,
      );
      continue;
    }
    const sections = header.data_page_header_v2 ? sectionsV2(page, chunk) : sectionsV1(page, chunk, leaf);
    check(sections.slots >= 0 && sections.slots <= left, "a page has more values than its column");
    left -= sections.slots;
    if (sections.slots > 0) yield decodePage(sections, leaf, dictionary);
    if (left === 0) return;
  }
  throw new Error("some values are missing");
}

function sectionsV1({ header, body }: StoredPage, { codec }: ColumnChunk, leaf: Leaf): Sections {
  const page = header.data_page_header;
  check(page, "a page is of no known kind");
  let rest = decompress(body, header.uncompressed_page_size, codec);
  const levels = (most: number, encoding: Encoding): Uint8Array => {
    if (most === 0) return rest.subarray(0, 0);
    if (encoding === "BIT_PACKED")
      throw new ShufflescopeError("Parquet's obsolete BIT_PACKED levels are not supported.");
    const end = 4 + readerOf(rest).view.getUint32(0, true);
    const bytes = rest.subarray(4, end);
    rest = rest.subarray(end);
    return bytes;
  };
  const repetitions = levels(leaf.repetition, page.repetition_level_encoding);
  const definitions = levels(leaf.definition, page.definition_level_encoding);
  return { slots: page.num_values, encoding: page.encoding, repetitions, definitions, values: rest };
}

function sectionsV2({ header, body }: StoredPage, { codec }: ColumnChunk): Sections {
  const page = header.data_page_header_v2!;
  const levelsEnd = page.repetition_levels_byte_length + page.definition_levels_byte_length;
  return {
    slots: page.num_values,
    encoding: page.encoding,
    repetitions: body.subarray(0, page.repetition_levels_byte_length),
    definitions: body.subarray(page.repetition_levels_byte_length, levelsEnd),
    values: decompress(
      body.subarray(levelsEnd),
      header.uncompressed_page_size - levelsEnd,
      page.is_compressed ? codec : "UNCOMPRESSED",
    ),
  };
}

function decodePage(sections: Sections, leaf: Leaf, dictionary: Cells | undefined): Page {
  const { slots, encoding, values } = sections;
  const levels = (bytes: Uint8Array, most: number): Uint8Array | undefined =>
    most === 0 ? undefined : decodeRuns(bytes, 32 - Math.clz32(most), new Uint8Array(slots));
  const definitions = levels(sections.definitions, leaf.definition);
  const count = definitions ? countOf(definitions, leaf.definition) : slots;
  return {
    slots,
    definitions: count === slots ? undefined : definitions,
    repetitions: levels(sections.repetitions, leaf.repetition),
    cells:
      count > 0 && encoding.endsWith("DICTIONARY")
        ? lookUp(dictionary, decodeRuns(values.subarray(1), values[0]!, new Int32Array(count)), leaf)
        : cellsOf(decodeValues(values, encoding, count, leaf.element), leaf),
  };
}

function countOf(levels: Uint8Array, level: number): number {
  let count = 0;
  for (let slot = 0; slot < levels.length; slot++) if (levels[slot] === level) count++;
  return count;
}

function lookUp(dictionary: Cells | undefined, indices: Int32Array, { type }: Leaf): Cells {
  check(dictionary, "a dictionary is missing");
  const cells = allocate(type, indices.length);
  for (let i = 0; i < indices.length; i++) {
    check(indices[i]! < dictionary.length, "a value is not in its dictionary");
    cells[i] = dictionary[indices[i]!]!;
  }
  return cells;
}

export function cellsOf(stored: ArrayLike<unknown>, { element }: Leaf): Cells {
  const { type, toCell } = leafTypeOf(element);
  const cells = allocate(type, stored.length);
  // Every typed array has `set`; Float64Array stands for them all.
  if (!toCell && !Array.isArray(cells)) (cells as Float64Array).set(stored as Float64Array);
  else
    for (let i = 0; i < stored.length; i++)
      cells[i] = toCell ? toCell(stored[i] as never) : (stored[i] as bigint);
  return cells;
}
