/** Bytes as text, and text as bytes. */
import iconv from "iconv-lite";
import { isNumeric } from "../../../columnar/types";
import { sqlError, unsupported } from "../../errors";
import type { FunctionTable } from "../definition";
import { unsigned } from "../math/integers";
import { fixed } from "../rows";
import { uniform } from "../signatures";
import { bufferOf, ownBytes } from "../string/binary";

/** Java's names, and the encodings that they are when no mark says otherwise. */
const CHARSETS = new Map(
  Object.entries({
    "US-ASCII": "ascii",
    "ISO-8859-1": "latin1",
    "UTF-8": "utf8",
    "UTF-16": "utf16be",
    "UTF-16BE": "utf16be",
    "UTF-16LE": "utf16le",
    "UTF-32": "utf32be",
  }),
);

function encodingOf(charset: string): string {
  const encoding = CHARSETS.get(charset.toUpperCase());
  if (encoding) return encoding;
  throw sqlError(
    "INVALID_PARAMETER_VALUE.CHARSET",
    `'${charset}' is not one of ${[...CHARSETS.keys()].join(", ")}.`,
  );
}

const isMarked = (charset: string): boolean => charset.toUpperCase() === "UTF-16";
const textOf = (bytes: Uint8Array, encoding: string): string =>
  iconv.decode(bufferOf(bytes), encoding, { stripBOM: false });

/** The library replaces what it cannot convert, which a round trip shows. */
function encode(text: string, charset: string): Uint8Array {
  const whole = isMarked(charset) && text !== "" ? `\ufeff${text}` : text;
  const bytes = iconv.encode(whole, encodingOf(charset));
  if (textOf(bytes, encodingOf(charset)) === whole) return ownBytes(bytes);
  throw sqlError("MALFORMED_CHARACTER_CODING", `${charset} lacks a character of '${text}'.`);
}

function decode(bytes: Uint8Array, charset: string): string {
  const encoding =
    isMarked(charset) && bytes[0] === 0xff && bytes[1] === 0xfe ? "utf16le" : encodingOf(charset);
  const text = textOf(bytes, encoding);
  if (!iconv.encode(text, encoding).equals(bytes) || /\p{Cs}/u.test(text))
    throw sqlError("MALFORMED_CHARACTER_CODING", `The bytes are not ${charset}.`);
  return isMarked(charset) ? text.replace(/^\ufeff/, "") : text;
}

function unbase64(text: string): Uint8Array {
  const symbols = text.replace(/[^a-zA-Z\d+/=]/g, "");
  const length = symbols.replace(/=+$/, "").length;
  const padding = symbols.length - length;
  if (
    length % 4 === 1 ||
    symbols.slice(0, length).includes("=") ||
    (padding > 0 && (length % 4 === 0 || (length % 4) + padding < 4))
  )
    throw sqlError("CONVERSION_INVALID_INPUT", `'${text}' is not Base64.`);
  return ownBytes(Buffer.from(symbols, "base64"));
}

export const ENCODINGS: FunctionTable = {
  base64: fixed({ bytes: "binary" }, "string", {
    doc: "In Base64, in lines of 76 characters.",
    of: (bytes: Uint8Array) =>
      bufferOf(bytes)
        .toString("base64")
        .replace(/.{76}(?!$)/g, "$&\r\n"),
  }),
  unbase64: fixed({ text: "string" }, "binary", { doc: "Undoes `base64`.", of: unbase64 }),
  hex: {
    takes: "a number, a text or BINARY",
    doc: "In hexadecimal.",
    arity: 1,
    signature: uniform(
      (type) => (isNumeric(type) || type === "void" ? "bigint" : type === "binary" ? type : "string"),
      "string",
    ),
    total: true,
    run: () => (value: bigint | string | Uint8Array) =>
      (typeof value === "bigint"
        ? unsigned(value).toString(16)
        : Buffer.from(value).toString("hex")
      ).toUpperCase(),
  },
  unhex: fixed({ text: "string" }, "binary", {
    doc: "The bytes that hexadecimal digits stand for, or null if there is another character.",
    orNull: (text: string) =>
      /^[\da-f]*$/i.test(text) ? ownBytes(Buffer.from(text.length % 2 ? `0${text}` : text, "hex")) : null,
  }),
  encode: fixed({ text: "string", charset: "string" }, "binary", {
    doc: `The bytes of the text in ${[...CHARSETS.keys()].join(", ")}.`,
    of: encode,
  }),
  decode: {
    ...fixed({ bytes: "binary", charset: "string" }, "string", { doc: "Undoes `encode`.", of: decode }),
    arity: [2, Infinity],
    rewrite(args) {
      if (args.length > 2) throw unsupported("decode with pairs of values, which CASE can replace,");
      return undefined;
    },
  },
};
