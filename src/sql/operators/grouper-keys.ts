/** Keys as 32-bit words, which are equal just when the keys are. One index then serves keys of all types. */
import { narrow } from "../../columnar/narrow-longs";
import { type StringCodes, stringCodes } from "../../columnar/string-codes";
import type { DataType } from "../../columnar/types";
import { allocate, type Cells, halvesOf, storageOf } from "../../columnar/vector";
import { grown } from "../functions/aggregate/accumulator";
import { Dictionary } from "../functions/aggregate/dictionary";
import { StringDictionary } from "./string-dictionary";

/** One word of each row. Undefined stands for zeros, so that a word which no key uses costs nothing. */
export type Words = Int32Array | undefined;

export interface KeyCodec {
  readonly width: number;
  /** The memory that it holds to decode. */
  readonly bytes: number;
  /** `spare` has an array for each word, as long as the cells, which it may fill and give back. */
  encode(cells: Cells, spare: readonly Int32Array[]): Words[];
  decode(words: readonly Words[], length: number): Cells;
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
    encode(cells, [words]) {
      if (cells instanceof Int32Array) return [cells];
      words!.set(cells as Uint8Array);
      return [words];
    },
    decode([words], length) {
      const values = allocate(type, length) as Int32Array;
      if (words) values.set(words);
      return values;
    },
  };
}

/** The low half, and how the high half differs from the low one's sign: not at all in a small whole number. */
function twoWords(type: DataType): KeyCodec {
  return {
    width: 2,
    bytes: 0,
    encode(cells, [lows, highs]) {
      const halves = halvesOf(cells as Float64Array);
      const isDouble = cells instanceof Float64Array;
      if (narrow(halves, lows!) && !isDouble) return [lows, undefined];
      splitHighs(halves, highs!);
      if (isDouble) normalize(cells, lows!, highs!);
      return [lows, highs];
    },
    decode([lows, highs], length) {
      const cells = allocate(type, length);
      joinHalves(lows, highs, halvesOf(cells as Float64Array));
      return cells;
    },
  };
}

function splitHighs(halves: Int32Array, highs: Int32Array): void {
  for (let row = 0; row < highs.length; row++) highs[row] = halves[2 * row + 1]! ^ (halves[2 * row]! >> 31);
}

function joinHalves(lows: Words, highs: Words, halves: Int32Array): void {
  for (let row = 0; 2 * row < halves.length; row++) {
    const low = lows ? lows[row]! : 0;
    halves[2 * row] = low;
    halves[2 * row + 1] = (highs ? highs[row]! : 0) ^ (low >> 31);
  }
}

const HIGH_WORD_OF_NAN = 0x7ff80000;

/** -0 becomes 0, and every NaN the same one. */
function normalize(cells: Float64Array, lows: Int32Array, highs: Int32Array): void {
  for (let row = 0; row < cells.length; row++) {
    if (Math.abs(cells[row]!) > 0) continue;
    lows[row] = 0;
    highs[row] = cells[row] === 0 ? 0 : HIGH_WORD_OF_NAN;
  }
}

type Numbering = StringDictionary | Dictionary;

/** Code 0 is the empty cell, which is what a null is stored as. */
function byDictionary(type: DataType): KeyCodec {
  const dictionary = type === "string" ? new StringDictionary() : new Dictionary(type);
  dictionary.codeOf(allocate(type, 1)[0]!);
  // For each of a reader's codes, the dictionary's, or 0 until it is met.
  let translated: { texts: StringCodes["texts"]; own: Int32Array } | undefined;
  return {
    width: 1,
    get bytes() {
      return dictionary.bytes;
    },
    encode(cells, [words]) {
      const { texts, codes } = stringCodes.get(cells) ?? {};
      if (texts && codes) {
        const own = grown(translated?.texts === texts ? translated.own : new Int32Array(0), texts.length);
        translated = { texts, own };
        translate(cells, codes, own, dictionary, words!);
      } else {
        lookUp(cells, dictionary, words!);
      }
      return [words];
    },
    decode([words], length) {
      const cells = allocate(type, length);
      for (let row = 0; words && row < length; row++) cells[row] = dictionary.cells[words[row]!]!;
      return cells;
    },
  };
}

function lookUp(cells: Cells, dictionary: Numbering, words: Int32Array): void {
  for (let row = 0; row < words.length; row++) words[row] = dictionary.codeOf(cells[row]!);
}

function translate(
  cells: Cells,
  codes: Int32Array,
  own: Int32Array,
  dictionary: Numbering,
  words: Int32Array,
): void {
  for (let row = 0; row < words.length; row++) {
    const code = codes[row]!;
    words[row] = code < 0 ? dictionary.codeOf(cells[row]!) : (own[code] ||= dictionary.codeOf(cells[row]!));
  }
}
