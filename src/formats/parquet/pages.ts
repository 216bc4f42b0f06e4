import type { Encoding } from "hyparquet";
import type { Cells } from "../../columnar/vector";
import { ShufflescopeError } from "../../runs/problem";
import type { ByteSource } from "../input-file";
import { decompress, readerOf } from "./codecs";
import { check } from "./damage";
import type { ColumnChunk } from "./footer";
import type { Leaf } from "./layout";
import { dictionaryCells, type NextCells, storedCells } from "./page-cells";
import { Runs } from "./runs";
import { type StoredPage, storedPages } from "./stored-pages";

export interface Page {
  readonly slots: number;
  /** Absent when every slot has a value. */
  readonly definitions: Uint8Array | undefined;
  /** Absent when every slot starts a row. */
  readonly repetitions: Uint8Array | undefined;
  /** One for each slot that has a value. */
  readonly cellCount: number;
  readonly nextCells: NextCells;
}

/** A data page of either version, uncompressed and taken apart. */
interface Sections {
  readonly slots: number;
  readonly encoding: Encoding;
  readonly repetitions: Uint8Array;
  readonly definitions: Uint8Array;
  readonly values: Uint8Array;
}

/** The data pages of a column chunk that are not empty. Their values are decoded as they are asked for. */
export function* pagesOf(source: ByteSource, chunk: ColumnChunk, leaf: Leaf): Generator<Page, void> {
  let dictionary: Cells | undefined;
  let left = chunk.slots;
  for (const page of storedPages(source, chunk)) {
    const { header, body } = page;
    if (header.type === "INDEX_PAGE") continue;
    if (header.dictionary_page_header) {
      const bytes = decompress(body, header.uncompressed_page_size, chunk.codec);
      const count = header.dictionary_page_header.num_values;
      dictionary = storedCells(bytes, "PLAIN", count, leaf)(count);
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
  const definitions = levelsOf(sections.definitions, slots, leaf.definition, leaf.definition);
  const cellCount = definitions ? countOf(definitions, leaf.definition) : slots;
  const isCoded = cellCount > 0 && encoding.endsWith("DICTIONARY");
  check(dictionary ?? !isCoded, "a dictionary is missing");
  return {
    slots,
    definitions: cellCount === slots ? undefined : definitions,
    repetitions: levelsOf(sections.repetitions, slots, leaf.repetition, 0),
    cellCount,
    nextCells: isCoded
      ? dictionaryCells(values, cellCount, dictionary!, leaf)
      : storedCells(values, encoding, cellCount, leaf),
  };
}

/** Undefined where one run says that they are all the `usual` one. */
function levelsOf(bytes: Uint8Array, slots: number, most: number, usual: number): Uint8Array | undefined {
  const runs = new Runs(bytes, 32 - Math.clz32(most), slots);
  return runs.areAll(usual) ? undefined : new Uint8Array(runs.next(new Int32Array(slots)));
}

function countOf(levels: Uint8Array, level: number): number {
  let count = 0;
  for (let slot = 0; slot < levels.length; slot++) if (levels[slot] === level) count++;
  return count;
}
