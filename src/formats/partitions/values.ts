/** The values in the names of partition folders, as cells. */
import { parseDate, parseTimestamp } from "../../columnar/calendar";
import { fitsPrecision, parseDecimal } from "../../columnar/decimal";
import { type DataType, decimalType, MOST_DECIMAL_DIGITS, shapeOf } from "../../columnar/types";
import type { Cell } from "../../columnar/vector";

const BITS = { tinyint: 8, smallint: 16, int: 32, bigint: 64 };
const NUMBER = /^([+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?|NaN|-?Infinity)$/i;

/** Spellings that a type may be inferred from. `-0` and `01` are none: as numbers they would lose a character. */
const PLAIN_INTEGER = /^(0|-?[1-9]\d*)$/;
const PLAIN_DOUBLE = /^(0|-?[1-9]\d{0,14}|-?(0|[1-9]\d*)\.\d+(E-?\d+)?|NaN|-?Infinity)$/;
const PLAIN_DATE = /^\d{4}-\d\d-\d\d$/;
const PLAIN_TIMESTAMP = /^\d{4}-\d\d-\d\d( \d\d:\d\d:\d\d(\.\d{1,6})?)?$/;

const significantDigits = (number: string): string => number.replace(/e.*|\D/gi, "").replace(/^0+|0+$/g, "");
/** Whether a double keeps every digit. */
const isDouble = (text: string): boolean =>
  significantDigits(text) === significantDigits(String(Number(text)));

/** The first of Spark's candidates that holds every value and keeps them apart, as a double would not 1.1 and 1.10. */
export function inferType(values: readonly (string | null)[]): DataType {
  const texts = [...new Set(values)].filter((text) => text !== null);
  const digits = texts.reduce((most, text) => Math.max(most, text.replace("-", "").length), 1);
  const candidates: [DataType, RegExp][] = [
    ["int", PLAIN_INTEGER],
    ["bigint", PLAIN_INTEGER],
    [decimalType(Math.min(digits, MOST_DECIMAL_DIGITS), 0), PLAIN_INTEGER],
    ["double", PLAIN_DOUBLE],
    ["date", PLAIN_DATE],
    ["timestamp", PLAIN_TIMESTAMP],
  ];
  const fits = ([type, spelling]: [DataType, RegExp]): boolean => {
    const isPlain = (text: string): boolean => spelling.test(text) && (type !== "double" || isDouble(text));
    const cells = new Set(texts.map((text) => (isPlain(text) ? parseValue(text, type) : undefined)));
    return !cells.has(undefined) && cells.size === texts.length;
  };
  return (texts.length > 0 ? candidates.find(fits)?.[0] : undefined) ?? "string";
}

/** Undefined if the text is no value of the type. */
export function parseValue(text: string, type: DataType): Cell | undefined {
  const shape = shapeOf(type);
  switch (shape.kind) {
    case "string":
      return text;
    case "binary":
      return new TextEncoder().encode(text);
    case "boolean":
      return /^(true|false)$/i.test(text) ? Number(text.toLowerCase() === "true") : undefined;
    case "tinyint":
    case "smallint":
    case "int":
    case "bigint": {
      const value = /^[+-]?\d+$/.test(text) ? BigInt(text) : undefined;
      if (value === undefined || BigInt.asIntN(BITS[shape.kind], value) !== value) return undefined;
      return type === "bigint" ? value : Number(value);
    }
    case "float":
    case "double":
      return NUMBER.test(text) ? (type === "float" ? Math.fround(Number(text)) : Number(text)) : undefined;
    case "decimal": {
      const digits = parseDecimal(text, shape.scale);
      return digits !== undefined && fitsPrecision(digits, shape.precision) ? digits : undefined;
    }
    case "date":
      return parseDate(text);
    case "timestamp":
      return parseTimestamp(text);
    default:
      return undefined;
  }
}
