/** Changing the characters of a text. */
import { sqlError } from "../../errors";
import type { FunctionTable } from "../definition";
import { fixed, remembering } from "../rows";
import { uncast } from "../signatures";

const UPPER = fixed({ text: "string" }, "string", {
  doc: "In capitals.",
  of: (text: string) => text.toUpperCase(),
});
const LOWER = fixed({ text: "string" }, "string", {
  doc: "In small letters.",
  of: (text: string) => text.toLowerCase(),
});

const CHARACTER = fixed({ code: "bigint" }, "string", {
  doc: "The Latin-1 character whose code is the number modulo 256.",
  of: (code: bigint) => (code < 0n ? "" : String.fromCharCode(Number(code & 255n))),
});

/** The letters that have a third case for the start of a word, such as ǅ, by their small letter. */
const TITLES = new Map(
  Array.from("ǅǈǋǲᾈᾉᾊᾋᾌᾍᾎᾏᾘᾙᾚᾛᾜᾝᾞᾟᾨᾩᾪᾫᾬᾭᾮᾯᾼῌῼ", (letter) => [letter.toLowerCase(), letter]),
);

/** Where the capital of a letter is two letters, as that of ß is, only the first stays a capital. */
function titled(letter: string): string {
  if (!/\p{Changes_When_Titlecased}/u.test(letter)) return letter;
  return (
    TITLES.get(letter.toLowerCase()) ??
    letter.toUpperCase().replace(/(?<=\p{Cased}).+/u, (rest) => rest.toLowerCase())
  );
}

/** The rest is lowered with the first letter in place, since a final Σ depends on what is before it. */
const titledWord = (word: string, first: string): string =>
  titled(first) + word.toLowerCase().slice(first.toLowerCase().length);

const placesIn = remembering((text) => new Map(Array.from(text, (it, i) => [it, i] as const).reverse()));
const listed = remembering((text) => Array.from(text));

function translate(text: string, from: string, to: string): string {
  const [places, replacements] = [placesIn(from), listed(to)];
  let result = "";
  for (const character of text) {
    const place = places.get(character);
    result += place === undefined ? character : (replacements[place] ?? "");
  }
  return result;
}

const MASKED_KINDS = /(\p{Lu})|(\p{Ll})|(\p{Nd})|([^])/gu;

function mask(text: string | null, ...marks: (string | null)[]): string | null {
  if (marks.some((mark) => mark !== null && mark.length !== 1))
    throw sqlError("DATATYPE_MISMATCH", "Each mark of mask must be one character, or NULL.");
  const marked = (character: string, ...kinds: unknown[]): string =>
    marks[kinds.indexOf(character)] ?? character;
  return text?.replace(MASKED_KINDS, marked) ?? null;
}

function urlDecode(text: string): string {
  if (/%(?![\da-f]{2})/i.test(text))
    throw sqlError("CANNOT_DECODE_URL", `In '${text}', a % is not followed by two hexadecimal digits.`);
  const decoded = (run: string): string => Buffer.from(run.replaceAll("%", ""), "hex").toString();
  return text.replaceAll("+", " ").replace(/(?:%[\da-f]{2})+/gi, decoded);
}

const URL_DECODE = fixed({ text: "string" }, "string", { doc: "Undoes `url_encode`.", of: urlDecode });

export const REWRITING: FunctionTable = {
  upper: UPPER,
  ucase: UPPER,
  lower: LOWER,
  lcase: LOWER,
  initcap: fixed({ text: "string" }, "string", {
    doc: "With a capital at the start and after each space, and small letters elsewhere.",
    of: (text: string) => text.replace(/([^ ])[^ ]*/gu, titledWord),
  }),
  replace: fixed({ text: "string", part: "string", replacement: "string" }, "string", {
    doc: "With every occurrence of the part replaced, or removed.",
    defaults: [""],
    of: (text: string, part: string, replacement: string) =>
      part === "" ? text : text.split(part).join(replacement),
  }),
  translate: fixed({ text: "string", from: "string", to: "string" }, "string", {
    doc: "With each character of `from` replaced by the one at its place in `to`, or removed if there is none.",
    of: translate,
  }),
  mask: uncast(
    fixed({ text: "string", upper: "string", lower: "string", digit: "string", other: "string" }, "string", {
      doc: "With each kind of character replaced by its mark. A null mark leaves that kind as it is.",
      defaults: ["X", "x", "n", null],
      seesNulls: true,
      orNull: mask,
    }),
  ),
  ascii: fixed({ text: "string" }, "int", {
    doc: "The code point of the first character, or 0.",
    of: (text: string) => text.codePointAt(0) ?? 0,
  }),
  chr: CHARACTER,
  char: CHARACTER,
  url_encode: fixed({ text: "string" }, "string", {
    doc: "Encoded as a value of a web form is.",
    of: (text: string) => new URLSearchParams([["", text]]).toString().slice(1),
  }),
  url_decode: URL_DECODE,
  try_url_decode: { ...URL_DECODE, doc: "As `url_decode`, but null for malformed text.", forgiving: true },
};
