import { parseDate } from "../../columnar/calendar";
import { parseDecimal } from "../../columnar/decimal";
import { parseZonedTimestamp } from "../../columnar/time-zone";
import type { DataType } from "../../columnar/types";
import type { ColumnSyntax } from "../syntax";
import type { Cursor } from "./cursor";
import type { Token } from "./lexer";
import { literalNode } from "./nodes";
import { checkedDecimal } from "./types";

const NUMBER = /^(\d*)(?:(\.)(\d*))?(?:E([+-]?\d+))?(\D*)$/;
const LARGEST_FLOAT = 2 ** 128 - 2 ** 104;
const WHOLE_TYPES: Readonly<Record<string, readonly [DataType, number]>> = {
  Y: ["tinyint", 8],
  S: ["smallint", 16],
  L: ["bigint", 64],
};

/** A minus belongs to the number, so that -2147483648 is an INT. */
export function numberLiteral(cursor: Cursor): ColumnSyntax {
  const first = cursor.token;
  const sign = cursor.accept("-") ? "-" : "";
  const written = cursor.next().text.toUpperCase();
  const [, whole = "", point, fraction = "", exponent, suffix = ""] = NUMBER.exec(written)!;
  const text = sign + written.slice(0, written.length - suffix.length);
  const place = cursor.placeFrom(first);
  const outOfRange = (type: DataType): Error =>
    cursor.error("INVALID_NUMERIC_LITERAL_RANGE", `${text} does not fit in a ${type.toUpperCase()}.`, first);

  if (suffix === "F" || suffix === "D" || (exponent !== undefined && suffix === "")) {
    const type = suffix === "F" ? "float" : "double";
    const value = suffix === "F" ? Math.fround(Number(text)) : Number(text);
    if (Math.abs(Number(text)) > (suffix === "F" ? LARGEST_FLOAT : Number.MAX_VALUE)) throw outOfRange(type);
    return literalNode(value, type, place);
  }
  if (point === undefined && suffix !== "BD") {
    const value = BigInt(text);
    const fits = (bits: number): boolean => BigInt.asIntN(bits, value) === value;
    const [type, bits] = WHOLE_TYPES[suffix] ?? (fits(32) ? ["int", 32] : ["bigint", 64]);
    if (fits(bits)) return literalNode(bits === 64 ? value : Number(value), type, place);
    if (suffix !== "") throw outOfRange(type);
  }
  const places = fraction.length - Number(exponent ?? 0);
  const digits = Math.max(1, (whole + fraction).replace(/^0+/, "").length) - Math.min(0, places);
  const scale = Math.max(0, places);
  const type = checkedDecimal(cursor, first, Math.max(digits, scale), scale);
  return literalNode(parseDecimal(text.replace(/(?<=E[+-]?)0+(?=\d)/, ""), scale)!, type, place);
}

function parseHex(text: string): Uint8Array | undefined {
  if (/[^\da-f]/i.test(text)) return undefined;
  return new Uint8Array(Buffer.from(text.length % 2 === 0 ? text : `0${text}`, "hex"));
}

const TYPED_LITERALS = {
  DATE: ["date", parseDate],
  TIMESTAMP: ["timestamp", parseZonedTimestamp],
  TIMESTAMP_LTZ: ["timestamp", parseZonedTimestamp],
  X: ["binary", parseHex],
} as const;

/** `DATE '2025-03-04'` or `X'1F'`, where `first` is the word, already taken. */
export function typedLiteral(cursor: Cursor, first: Token): ColumnSyntax {
  const { key } = first;
  const text = cursor.string();
  if (key === "TIMESTAMP_NTZ" || key === "TIME") throw cursor.unsupported(`The type ${key}`, first);
  if (!Object.hasOwn(TYPED_LITERALS, key)) {
    const cause = `A string cannot follow "${first.text}": only DATE, TIMESTAMP, INTERVAL and X start a literal. Is a comma or an operator missing?`;
    throw cursor.error("UNSUPPORTED_TYPED_LITERAL", cause, first);
  }
  const [type, parse] = TYPED_LITERALS[key as keyof typeof TYPED_LITERALS];
  const value = parse(text);
  if (value !== undefined) return literalNode(value, type, cursor.placeFrom(first));
  if (type !== "binary" && /^\s*(?:epoch|now|today|yesterday|tomorrow)\s*$/i.test(text))
    throw cursor.unsupported(`A word in a literal, as in '${text}',`, first);
  throw cursor.error("INVALID_TYPED_LITERAL", `'${text}' is not a valid ${type.toUpperCase()}.`, first);
}
