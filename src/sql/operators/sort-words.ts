/** Turns cells into 32-bit words, most significant first, whose order as unsigned numbers is that of the cells. */
import { narrowed } from "../../columnar/narrow-longs";
import { halvesOf, storageOf, type Vector } from "../../columnar/vector";

/**
 * Sets `words[i]` to the word at `depth` of row `rows[i]`, for `i` from `start` to before `end`.
 * It says whether those rows have words after this one.
 */
export type WordReader = (
  rows: Int32Array,
  words: Uint32Array,
  start: number,
  end: number,
  depth: number,
) => boolean;

const SIGN = 1 << 31;

/** Undefined for the types that only a comparator can order. */
export function wordReaderOf({ type, values }: Vector): WordReader | undefined {
  switch (storageOf(type)) {
    case "flags":
      return flagWords(values as Uint8Array);
    case "int32":
      return intWords(values as Int32Array);
    case "int64": {
      const lows = narrowed(values as BigInt64Array);
      return lows ? intWords(lows) : longWords(halvesOf(values as BigInt64Array));
    }
    case "float64":
      return doubleWords(values as Float64Array);
    case "strings":
      return stringWords(values as string[]);
    default:
      return undefined;
  }
}

export function flagWords(flags: Uint8Array): WordReader {
  return (rows, words, start, end) => {
    for (let i = start; i < end; i++) words[i] = flags[rows[i]!]!;
    return false;
  };
}

function intWords(values: Int32Array): WordReader {
  return (rows, words, start, end) => {
    for (let i = start; i < end; i++) words[i] = values[rows[i]!]! ^ SIGN;
    return false;
  };
}

function longWords(halves: Int32Array): WordReader {
  return (rows, words, start, end, depth) => {
    const flip = depth === 0 ? SIGN : 0;
    for (let i = start; i < end; i++) words[i] = halves[2 * rows[i]! + 1 - depth]! ^ flip;
    return depth === 0;
  };
}

/** The bits of a negative number are inverted. Both zeros are one value, and NaN is above all others. */
function doubleWords(values: Float64Array): WordReader {
  const halves = halvesOf(values);
  return (rows, words, start, end, depth) => {
    const flip = depth === 0 ? SIGN : 0;
    for (let i = start; i < end; i++) {
      const value = values[rows[i]!]!;
      const bits = halves[2 * rows[i]! + 1 - depth]!;
      words[i] = value > 0 ? bits ^ flip : value < 0 ? ~bits : value === 0 ? flip : -1;
    }
    return depth === 0;
  };
}

/** Two UTF-16 units a word. When they run out the length decides, since a string may end in U+0000. */
function stringWords(values: readonly string[]): WordReader {
  return (rows, words, start, end, depth) => {
    const at = 2 * depth;
    const first = values[rows[start]!]!;
    let alike = start + 1;
    while (alike < end && values[rows[alike]!] === first) alike++;
    if (alike === end) {
      words.fill(0, start, end);
      return false;
    }
    let longest = 0;
    for (let i = start; i < end; i++) {
      const text = values[rows[i]!]!;
      words[i] = (unitAt(text, at) << 16) | unitAt(text, at + 1);
      if (text.length > longest) longest = text.length;
    }
    if (longest > at) return true;
    for (let i = start; i < end; i++) words[i] = values[rows[i]!]!.length;
    return false;
  };
}

/** Surrogates move above U+FFFF, where the code points that they stand for are. */
function unitAt(text: string, at: number): number {
  const unit = at < text.length ? text.charCodeAt(at) : 0;
  return unit < 0xd800 ? unit : unit < 0xe000 ? unit + 0x2000 : unit - 0x800;
}
