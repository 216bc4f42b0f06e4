/** What the text of a field means in a column of some type. The kernel is a short cut to the same answers. */
import { fitsPrecision, parseDecimal } from "../../columnar/decimal";
import { type DataType, shapeOf } from "../../columnar/types";
import type { Cell } from "../../columnar/vector";
import { ShufflescopeError } from "../../runs/problem";
import { type DateOrder, type DatePatterns, daysOfMoment, momentParser } from "../date-spellings";
import { type DecimalMark, DOUBLE, isMissingMark, parseNumeral } from "./value-kinds";

export interface Column {
  readonly name: string;
  readonly type: DataType;
  /** Its place in a row. */
  readonly field: number;
  readonly decimal: DecimalMark;
  readonly order: DateOrder;
}

/** The options that hold for every column. */
export interface Conventions extends DatePatterns {
  readonly nullValue: string | undefined;
  readonly hasSchema: boolean;
}

/** Undefined for text that the type cannot hold. */
export type CellParser = (text: string | null) => Cell | null | undefined;

export const INTEGER_BITS = { tinyint: 8, smallint: 16, int: 32, bigint: 64 } as const;

/** Numbers that JavaScript reads as they stand: too long for the kernel, but common, as full doubles are. */
const LITERAL = { ".": /^-?\d{1,99}(\.\d+)?(e[-+]?\d\d?)?$/i, ",": /^-?\d{1,99}$/ };

export function cellParser(column: Column, conventions: Conventions): CellParser {
  const { nullValue } = conventions;
  if (column.type === "string") return (text) => (text === nullValue ? null : text);
  if (column.type === "binary")
    return (text) => (text === null || text === nullValue ? null : new TextEncoder().encode(text));
  const parse = valueParser(column, conventions);
  return (field) => {
    const text = field?.trim();
    if (!text || field === nullValue) return null;
    return parse(text) ?? (nullValue === undefined && isMissingMark(text) ? null : undefined);
  };
}

function valueParser(
  { name, type, decimal, order }: Column,
  conventions: Conventions,
): (text: string) => Cell | undefined {
  const shape = shapeOf(type);
  switch (shape.kind) {
    case "boolean":
      return (text) => (/^true$/i.test(text) ? 1 : /^false$/i.test(text) ? 0 : undefined);
    case "tinyint":
    case "smallint":
    case "int":
    case "bigint":
      return (text) => {
        if (type === "int" && /^\d{1,9}$/.test(text)) return Number(text);
        const numeral = parseNumeral(text, decimal);
        if (!numeral || numeral.kinds & DOUBLE) return undefined;
        const value = BigInt(numeral.literal);
        if (BigInt.asIntN(INTEGER_BITS[shape.kind], value) !== value) return undefined;
        return type === "bigint" ? value : Number(value);
      };
    case "float":
    case "double": {
      // Left to itself, NaN is taken as a mark for "no value", which is how most programs use it.
      const hasNaN = conventions.hasSchema || conventions.nullValue !== undefined;
      return (text) => {
        const literal = LITERAL[decimal].test(text) ? text : parseNumeral(text, decimal)?.literal;
        if (literal === undefined) return hasNaN && /^nan$/i.test(text) ? NaN : undefined;
        return type === "float" ? Math.fround(Number(literal)) : Number(literal);
      };
    }
    case "decimal":
      return (text) => {
        const digits = parseDecimal(parseNumeral(text, decimal)?.literal ?? "", shape.scale);
        return digits !== undefined && fitsPrecision(digits, shape.precision) ? digits : undefined;
      };
    case "date":
    case "timestamp": {
      const parse = momentParser(conventions);
      return (text) => {
        const moment = parse(text, order);
        return moment && (type === "date" ? daysOfMoment(moment) : moment.micros);
      };
    }
    default:
      throw new ShufflescopeError(
        `CSV cannot hold the type ${type} of column "${name}". Read it as a string.`,
      );
  }
}
