/** Types and schemas in DDL: `array<int>`, `id BIGINT NOT NULL, name STRING`. */
import {
  arrayType,
  type DataType,
  decimalType,
  type Field,
  INTERVAL_UNITS,
  intervalType,
  type IntervalUnit,
  mapType,
  MOST_DECIMAL_DIGITS,
  type Schema,
  structType,
} from "../../columnar/types";
import { suggest } from "../../runs/suggestion";
import { Cursor } from "./cursor";
import type { Token } from "./lexer";

const PLAIN_TYPES: Readonly<Record<string, DataType>> = {
  BOOLEAN: "boolean",
  TINYINT: "tinyint",
  SMALLINT: "smallint",
  INT: "int",
  BIGINT: "bigint",
  FLOAT: "float",
  DOUBLE: "double",
  STRING: "string",
  BINARY: "binary",
  DATE: "date",
  TIMESTAMP: "timestamp",
  VOID: "void",
  BYTE: "tinyint",
  SHORT: "smallint",
  INTEGER: "int",
  LONG: "bigint",
  REAL: "float",
  TIMESTAMP_LTZ: "timestamp",
};

const ABSENT_TYPES = ["TIMESTAMP_NTZ", "TIME", "VARIANT", "GEOMETRY", "GEOGRAPHY"];

export function parseType(text: string): DataType {
  const cursor = new Cursor(text);
  const type = dataType(cursor);
  cursor.expectEnd("the end of the type");
  return type;
}

/** Columns between commas, or one `struct<…>`. */
export function parseSchema(text: string): Schema {
  const cursor = new Cursor(text);
  const fields = cursor.accept("STRUCT", "<") ? structFields(cursor) : cursor.list(() => field(cursor));
  cursor.expectEnd("',' or the end of the schema");
  return fields;
}

/** Whether DDL gives columns, and not one type such as `array<int>`. */
export function isSchemaText(text: string): boolean {
  const cursor = new Cursor(text);
  const isInterval =
    cursor.is("INTERVAL") && INTERVAL_UNITS.some((unit) => cursor.peek(1).key.startsWith(unit.toUpperCase()));
  return cursor.is("STRUCT", "<") || (!isInterval && (cursor.isName(1) || cursor.peek(1).key === ":"));
}

/** A type, or a schema as a struct: what `from_json` takes. */
export function parseTypeOrSchema(text: string): DataType {
  return isSchemaText(text) ? structType(parseSchema(text)) : parseType(text);
}

export function field(cursor: Cursor): Field {
  const name = cursor.name("the name of a field");
  cursor.accept(":");
  const type = dataType(cursor);
  const nullable = !cursor.accept("NOT", "NULL");
  if (cursor.accept("COMMENT")) cursor.string();
  return { name, type, nullable };
}

export function dataType(cursor: Cursor): DataType {
  if (!cursor.isName()) cursor.fail("a type");
  const first = cursor.next();
  const { key } = first;
  if (key === "ARRAY" || key === "MAP" || key === "STRUCT")
    return cursor.nested(() => nestedType(cursor, first));
  if (key === "INTERVAL") return intervalType(...unitRange(cursor, first));
  const sizes = cursor.is("(") ? cursor.bracketed(() => cursor.integer()) : [];
  if (ABSENT_TYPES.includes(key)) throw cursor.unsupported(`The type ${key}`, first);
  if (cursor.is("COLLATE")) throw cursor.unsupported("COLLATE", cursor.token);
  if (key === "TIMESTAMP" && cursor.accept("WITHOUT", "TIME", "ZONE"))
    throw cursor.unsupported("The type TIMESTAMP_NTZ", first);
  if (["DECIMAL", "DEC", "NUMERIC"].includes(key) && sizes.length <= 2)
    return checkedDecimal(cursor, first, sizes[0] ?? 10, sizes[1] ?? 0);
  if (["CHAR", "CHARACTER", "VARCHAR"].includes(key) && sizes.length <= 1) {
    if (sizes.length === 1) return "string";
    throw cursor.error("DATATYPE_MISSING_SIZE", `${key} needs a length, as in ${key}(10).`, first);
  }
  const type = PLAIN_TYPES[key];
  if (type && sizes.length === 0) return type;
  const advice = suggest(first.text, [...Object.keys(PLAIN_TYPES), "DECIMAL"]);
  throw cursor.error(
    "UNSUPPORTED_DATATYPE",
    `There is no type "${cursor.textFrom(first)}". ${advice}`,
    first,
  );
}

export function checkedDecimal(cursor: Cursor, first: Token, precision: number, scale: number): DataType {
  if (precision > MOST_DECIMAL_DIGITS) {
    const cause = `A decimal has at most ${MOST_DECIMAL_DIGITS} digits, and this one has ${precision}.`;
    throw cursor.error("DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION", cause, first);
  }
  if (scale > precision) {
    const cause = `A decimal of ${precision} digits cannot have ${scale} after the point.`;
    throw cursor.error("INVALID_DECIMAL_SCALE", cause, first);
  }
  return decimalType(precision, scale);
}

function nestedType(cursor: Cursor, first: Token): DataType {
  if (first.key === "STRUCT" && cursor.accept("<>")) return structType([]);
  if (!cursor.accept("<")) {
    const example = { ARRAY: "ARRAY<INT>", MAP: "MAP<STRING, INT>" }[first.key] ?? "STRUCT<a: INT>";
    const cause = `${first.key} must say what it holds, as in ${example}.`;
    throw cursor.error(`INCOMPLETE_TYPE_DEFINITION.${first.key}`, cause, first);
  }
  if (first.key === "STRUCT") return structType(structFields(cursor));
  const inner = dataType(cursor);
  if (first.key === "MAP") cursor.expect(",");
  const type = first.key === "MAP" ? mapType(inner, dataType(cursor)) : arrayType(inner);
  cursor.expectClosingAngle();
  return type;
}

function structFields(cursor: Cursor): Field[] {
  const fields = cursor.token.key.startsWith(">") ? [] : cursor.list(() => field(cursor));
  cursor.expectClosingAngle();
  return fields;
}

/** `DAY`, or `DAY TO SECOND`. */
export function unitRange(cursor: Cursor, first: Token): [from: IntervalUnit, to: IntervalUnit] {
  const unit = (): IntervalUnit | undefined =>
    INTERVAL_UNITS.find((name) => cursor.acceptOne(name.toUpperCase(), `${name.toUpperCase()}S`));
  const from = unit();
  if (!from) throw cursor.unsupported("An INTERVAL type with no unit, such as DAY TO SECOND,", first);
  if (!cursor.accept("TO")) return [from, from];
  const to = unit() ?? cursor.fail("a unit, such as SECOND");
  const isForward = INTERVAL_UNITS.indexOf(from) < INTERVAL_UNITS.indexOf(to);
  if (isForward && from !== "month" && (from === "year") === (to === "month")) return [from, to];
  throw cursor.error("INTERVAL_FROM_TO", `There are no intervals from ${from} to ${to}.`, first);
}
