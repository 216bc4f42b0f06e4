/** From a program's values to cells: the way back from `toValue`. A value that would lose anything is refused. */
import { inspect } from "node:util";
import { parseDate, parseTimestamp, splitTimestamp } from "../../columnar/calendar";
import { fitsPrecision, parseDecimal } from "../../columnar/decimal";
import { type DataType, perType, shapeOf, type StructField } from "../../columnar/types";
import type { Cell } from "../../columnar/vector";
import { ShufflescopeError } from "../../runs/problem";
import { suggest } from "../../runs/suggestion";
import { Cursor } from "../parser/cursor";
import { intervalLiteral, isInterval } from "../parser/intervals";
import { isList, isRecord } from "./value-types";

const WHOLE = { depth: null, maxArrayLength: null, maxStringLength: null };

/** Undefined for a value that does not fit. */
type Converter = (value: unknown) => Cell | undefined;

export function toCell(type: DataType, value: unknown): Cell | null {
  return cellMaker(type)(value);
}

/** For many values of one type. */
export const cellMaker = perType((type): ((value: unknown) => Cell | null) => {
  const convert = converterOf(type);
  return (value) => (value === null || value === undefined ? null : (convert(value) ?? refuse(type, value)));
});

function refuse(type: DataType, value: unknown): never {
  const shown = inspect(value, { depth: 1, maxArrayLength: 5, maxStringLength: 40, breakLength: Infinity });
  throw new ShufflescopeError(`${shown} is not a value of the type ${type.toUpperCase()}.`);
}

function whole(bits: number): Converter {
  return (value) => {
    const number = typeof value === "bigint" ? Number(value) : value;
    return typeof number === "number" && (number << (32 - bits)) >> (32 - bits) === number
      ? number | 0
      : undefined;
  };
}

const asNumber = (value: unknown): number | undefined =>
  typeof value === "number" || typeof value === "bigint" ? Number(value) : undefined;

function asTimestamp(value: unknown): bigint | undefined {
  if (value instanceof Date)
    return Number.isNaN(value.getTime()) ? undefined : BigInt(value.getTime()) * 1000n;
  return typeof value === "string" ? parseTimestamp(value) : undefined;
}

const converterOf = perType((type): Converter => {
  const shape = shapeOf(type);
  switch (shape.kind) {
    case "void":
      return () => undefined;
    case "boolean":
      return (value) => (typeof value === "boolean" ? Number(value) : undefined);
    case "tinyint":
      return whole(8);
    case "smallint":
      return whole(16);
    case "int":
      return whole(32);
    case "bigint":
      return (value) => {
        if (typeof value === "bigint") return BigInt.asIntN(64, value) === value ? value : undefined;
        return Number.isSafeInteger(value) ? BigInt(value as number) : undefined;
      };
    case "float":
      return (value) => (asNumber(value) === undefined ? undefined : Math.fround(Number(value)));
    case "double":
      return asNumber;
    case "decimal":
      return (value) => {
        const isWritten = typeof value === "string" || typeof value === "number" || typeof value === "bigint";
        const digits = isWritten ? parseDecimal(String(value), shape.scale) : undefined;
        return digits !== undefined && fitsPrecision(digits, shape.precision) ? digits : undefined;
      };
    case "string":
      return (value) =>
        ["string", "number", "bigint", "boolean"].includes(typeof value) ? String(value) : undefined;
    case "binary":
      return (value) => (value instanceof Uint8Array ? new Uint8Array(value) : undefined);
    case "date":
      return (value) => {
        if (typeof value === "string") return parseDate(value);
        const timestamp = asTimestamp(value);
        return timestamp === undefined ? undefined : splitTimestamp(timestamp).days;
      };
    case "timestamp":
      return asTimestamp;
    case "yearMonth":
    case "dayTime":
      return (value) => {
        const cursor = new Cursor(typeof value === "string" ? value : "");
        const node = isInterval(cursor) ? intervalLiteral(cursor) : undefined;
        return node?.kind === "literal" && node.type === type && cursor.token.kind === "end"
          ? node.value!
          : undefined;
      };
    case "array":
      return (value) =>
        isList(value) ? Array.from(value, (element) => toCell(shape.element, element)) : undefined;
    case "struct":
      return (value) =>
        valuesOf(shape.fields, value)?.map((field, i) => toCell(shape.fields[i]!.type, field));
    case "map":
      return (value) => {
        const entries =
          value instanceof Map
            ? [...(value as Map<unknown, unknown>)]
            : isRecord(value)
              ? Object.entries(value)
              : undefined;
        const cells = entries?.map(([key, item]) => [toCell(shape.key, key), toCell(shape.value, item)]);
        if (cells?.some(([key]) => key === null))
          throw new ShufflescopeError("The key of a map cannot be null.");
        // Keys that differ in JavaScript, such as 1 and "1", can be one key here.
        const keys = cells?.map(([key]) => (typeof key === "object" ? inspect(key, WHOLE) : key));
        if (keys && new Set(keys).size < keys.length)
          throw new ShufflescopeError(`Two keys of a map are the same ${shape.key.toUpperCase()}.`);
        return cells;
      };
  }
});

/** An array gives the fields in order, and an object by name. */
function valuesOf(fields: readonly StructField[], record: unknown): unknown[] | undefined {
  if (Array.isArray(record)) return record.length === fields.length ? (record as unknown[]) : undefined;
  if (!isRecord(record)) return undefined;
  checkSpelling(record, fields);
  return fields.map(({ name }) => (Object.hasOwn(record, name) ? record[name] : null));
}

/** An object may lack fields, or have more. Both at once is more likely a misspelling than meant. */
export function checkSpelling(record: object, fields: readonly StructField[]): void {
  if (fields.every(({ name }) => Object.hasOwn(record, name))) return;
  const names = fields.map(({ name }) => name);
  const stray = Object.keys(record).find((key) => !names.includes(key));
  if (stray !== undefined)
    throw new ShufflescopeError(
      `A record has the field "${stray}", which the schema lacks. ${suggest(stray, names)}`,
    );
}
