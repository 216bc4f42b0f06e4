/** Keys as 32-bit words, which are equal just when the keys are. One table then serves keys of all types. */
import { type StringCodes, stringCodes } from "../../columnar/string-codes";
import type { DataType } from "../../columnar/types";
import { allocate, type Cells, halvesOf, storageOf } from "../../columnar/vector";
import { grown } from "../functions/aggregate/accumulator";
import { Dictionary } from "../functions/aggregate/dictionary";
import { StringDictionary } from "./string-dictionary";

/** Where one column is in some rows of words: its first word in row `n` is `words[offset + n * stride]`. */
export interface WordColumn {
  readonly words: Int32Array;
  readonly offset: number;
  readonly stride: number;
}

export interface KeyCodec {
  readonly width: number;
  /** Whether its one word counts up from 0, and so can index an array. */
  readonly isDense?: boolean;
  /** The memory that it holds to decode. */
  readonly bytes: number;
  encode(cells: Cells, target: WordColumn): void;
  decode(source: WordColumn, length: number): Cells;
}

export function codecOf(type: DataType): KeyCodec {
  const storage = storageOf(type);
  if (storage === "flags" || storage === "int32") return oneWord(type);
  return storage === "int64" || storage === "float64" ? twoWords(type) : byDictionary(type);
}

function oneWord(type: DataType): KeyCodec {
  return {
    width: 1,
    bytes: 0,
    encode(cells, { words, offset, stride }) {
      const values = cells as Int32Array;
      for (let row = 0, at = offset; row < values.length; row++, at += stride) words[at] = values[row]!;
    },
    decode({ words, offset, stride }, length) {
      const values = allocate(type, length) as Int32Array;
      for (let row = 0, at = offset; row < length; row++, at += stride) values[row] = words[at]!;
      return values;
    },
  };
}

const HIGH_WORD_OF_NAN = 0x7ff80000;

function twoWords(type: DataType): KeyCodec {
  return {
    width: 2,
    bytes: 0,
    encode(cells, { words, offset, stride }) {
      const halves = halvesOf(cells as Float64Array);
      for (let half = 0, at = offset; half < halves.length; half += 2, at += stride) {
        words[at] = halves[half]!;
        words[at + 1] = halves[half + 1]!;
      }
      if (!(cells instanceof Float64Array)) return;
      // -0 becomes 0, and every NaN the same one.
      for (let row = 0, at = offset; row < cells.length; row++, at += stride) {
        if (Math.abs(cells[row]!) > 0) continue;
        words[at] = 0;
        words[at + 1] = cells[row] === 0 ? 0 : HIGH_WORD_OF_NAN;
      }
    },
    decode({ words, offset, stride }, length) {
      const cells = allocate(type, length);
      const halves = halvesOf(cells as Float64Array);
      for (let half = 0, at = offset; half < halves.length; half += 2, at += stride) {
        halves[half] = words[at]!;
        halves[half + 1] = words[at + 1]!;
      }
      return cells;
    },
  };
}

/** Code 0 is the empty cell, which is what a null is stored as. */
function byDictionary(type: DataType): KeyCodec {
  const dictionary = type === "string" ? new StringDictionary() : new Dictionary(type);
  dictionary.codeOf(allocate(type, 1)[0]!);
  // For each of a reader's codes, the dictionary's, or 0 until it is met.
  let translated: { texts: StringCodes["texts"]; own: Int32Array } | undefined;
  return {
    width: 1,
    isDense: true,
    get bytes() {
      return dictionary.bytes;
    },
    encode(cells, { words, offset, stride }) {
      const { texts, codes } = stringCodes.get(cells) ?? {};
      if (!texts || !codes) {
        for (let row = 0, at = offset; row < cells.length; row++, at += stride)
          words[at] = dictionary.codeOf(cells[row]!);
        return;
      }
      const own = grown(translated?.texts === texts ? translated.own : new Int32Array(0), texts.length);
      translated = { texts, own };
      for (let row = 0, at = offset; row < cells.length; row++, at += stride) {
        const code = codes[row]!;
        words[at] =
          code < 0 ? dictionary.codeOf(cells[row]!) : (own[code] ||= dictionary.codeOf(cells[row]!));
      }
    },
    decode({ words, offset, stride }, length) {
      const cells = allocate(type, length);
      for (let row = 0, at = offset; row < length; row++, at += stride)
        cells[row] = dictionary.cells[words[at]!]!;
      return cells;
    },
  };
}
