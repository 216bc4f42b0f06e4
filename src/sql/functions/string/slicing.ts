/** Measuring text, cutting it, and filling it out. */
import { sqlError } from "../../errors";
import type { FunctionTable } from "../definition";
import { checkedTextLength, fixed, type Plain, printed } from "../rows";
import { alsoBinary } from "./binary";
import { charactersOf, lengthOf, substring } from "./code-points";

const LENGTH = alsoBinary(
  fixed({ text: "string" }, "int", { doc: "The number of characters, or of bytes in BINARY.", of: lengthOf }),
);

const SUBSTRING = alsoBinary(
  fixed({ text: "string", position: "int", length: "int" }, "string", {
    doc: "The part from a position, which counts from 1, or from the end when negative.",
    defaults: [2 ** 31 - 1],
    of: substring,
  }),
);

function size(doc: string, unit: number): Plain {
  const inBytes = (encoding: BufferEncoding): Plain =>
    fixed({ text: "string" }, "int", { doc, of: (text: string) => Buffer.byteLength(text, encoding) * unit });
  return alsoBinary(inBytes("utf8"), inBytes("latin1"));
}

function padding(side: "start" | "end"): Plain {
  const pad = (text: string, length: number, filler: string): string => {
    const missing = length - lengthOf(text);
    if (missing <= 0 || filler === "") return substring(text, 1, length);
    const fill = substring(
      filler.repeat(Math.ceil(checkedTextLength(missing) / lengthOf(filler))),
      1,
      missing,
    );
    return side === "start" ? fill + text : text + fill;
  };
  const doc = `The text cut to a length, or filled out to it at the ${side}.`;
  const withDefault = (filler: string): Plain =>
    fixed({ text: "string", length: "int", filler: "string" }, "string", {
      doc,
      defaults: [filler],
      of: pad,
    });
  return alsoBinary(withDefault(" "), { ...withDefault("\0"), print: printed(undefined, 2, ["X'00'"]) });
}

type Side = "BOTH" | "LEADING" | "TRAILING";

function trim(text: string, unwanted: string, side: Side): string {
  const characters = charactersOf(text);
  let [start, end] = [0, characters.length];
  if (side !== "TRAILING") while (start < end && unwanted.includes(characters[start]!)) start++;
  if (side !== "LEADING") while (start < end && unwanted.includes(characters[end - 1]!)) end--;
  return typeof characters === "string" ? text.slice(start, end) : characters.slice(start, end).join("");
}

function trimming(side: Side, where: string): Plain {
  return {
    ...fixed({ characters: "string", text: "string" }, "string", {
      doc: `The text without spaces, or without the given characters, at ${where}.`,
      optional: 1,
      of: (first: string, second?: string) =>
        second === undefined ? trim(first, " ", side) : trim(second, first, side),
    }),
    takes: "text STRING, or characters STRING and then text STRING",
    print: ([first, second], { name }) =>
      second === undefined ? `${name}(${first!})` : `TRIM(${side} ${first!} FROM ${second})`,
  };
}

/** Occurrences of the delimiter may overlap. */
function substringIndex(text: string, delimiter: string, count: number): string {
  if (delimiter === "" || count === 0) return "";
  let at = count > 0 ? -1 : text.length;
  for (let seen = 0; seen < Math.abs(count); seen++) {
    at = count > 0 ? text.indexOf(delimiter, at + 1) : at === 0 ? -1 : text.lastIndexOf(delimiter, at - 1);
    if (at === -1) return text;
  }
  return count > 0 ? text.slice(0, at) : text.slice(at + delimiter.length);
}

function repeat(text: string, count: number): string {
  checkedTextLength(text.length * count);
  return text.repeat(Math.max(count, 0));
}

export const SLICING: FunctionTable = {
  length: LENGTH,
  len: LENGTH,
  char_length: LENGTH,
  character_length: LENGTH,
  octet_length: size("The number of bytes in UTF-8.", 1),
  bit_length: size("The number of bits in UTF-8.", 8),
  substring: SUBSTRING,
  substr: SUBSTRING,
  left: alsoBinary(
    fixed({ text: "string", length: "int" }, "string", {
      doc: "The first characters.",
      of: (text: string, length: number) => substring(text, 1, length),
    }),
  ),
  right: fixed({ text: "string", length: "int" }, "string", {
    doc: "The last characters.",
    of: (text: string, length: number) => (length > 0 ? substring(text, -length) : ""),
  }),
  overlay: alsoBinary(
    fixed({ text: "string", replacement: "string", position: "int", length: "int" }, "string", {
      doc: "The text with a part replaced. By default that part is as long as the replacement.",
      defaults: [-1],
      of: (text: string, replacement: string, position: number, length: number) =>
        substring(text, 1, position - 1) +
        replacement +
        substring(text, position + (length >= 0 ? length : lengthOf(replacement))),
    }),
  ),
  substring_index: fixed({ text: "string", delimiter: "string", count: "int" }, "string", {
    doc: "What is before the nth delimiter, or, for a negative count, after the nth from the end.",
    of: substringIndex,
  }),
  split_part: fixed({ text: "string", delimiter: "string", part: "int" }, "string", {
    doc: "The nth part between delimiters, from 1, or from the end when negative.",
    of(text: string, delimiter: string, part: number) {
      if (part === 0) throw sqlError("INVALID_INDEX_OF_ZERO", "split_part has no part 0: the first is 1.");
      return (delimiter === "" ? [text] : text.split(delimiter)).at(part > 0 ? part - 1 : part) ?? "";
    },
  }),
  trim: trimming("BOTH", "both ends"),
  ltrim: trimming("LEADING", "the start"),
  rtrim: trimming("TRAILING", "the end"),
  btrim: fixed({ text: "string", characters: "string" }, "string", {
    doc: "As `trim`, with the text first.",
    optional: 1,
    of: (text: string, unwanted = " ") => trim(text, unwanted, "BOTH"),
  }),
  lpad: padding("start"),
  rpad: padding("end"),
  repeat: fixed({ text: "string", count: "int" }, "string", {
    doc: "The text so many times over.",
    of: repeat,
  }),
  space: fixed({ count: "int" }, "string", {
    doc: "So many spaces.",
    of: (count: number) => repeat(" ", count),
  }),
};
