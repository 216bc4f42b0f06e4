/** From records that a program made to typed columns. */
import type { DataType, Field, Schema } from "../../columnar/types";
import type { Cell } from "../../columnar/vector";
import { countOf } from "../../runs/format";
import { ShufflescopeError } from "../../runs/problem";
import { cellMaker, checkSpelling } from "./value-cells";
import { isRecord, mergeTypes, typeOfValue } from "./value-types";

/** What some records hold: for each column the type of its values, and how many there are. */
export interface Census {
  rows: number;
  /** The lengths of the records that are arrays. */
  readonly widths: Set<number>;
  readonly columns: Map<string, { type: DataType; values: number }>;
}

/** An object is a row as it is. As in Spark, an array has the columns `_1`, `_2`, …, and a lone value the column `value`. */
function asRow(record: unknown): Record<string, unknown> {
  if (Array.isArray(record)) return Object.fromEntries(record.map((cell, i) => [`_${i + 1}`, cell]));
  return isRecord(record) ? record : { value: record };
}

function aboutColumn(name: string, error: unknown): unknown {
  return error instanceof ShufflescopeError
    ? new ShufflescopeError(`In the column "${name}": ${error.problem.message}`)
    : error;
}

function tally({ columns }: Census, name: string, typeOf: () => DataType, values: number): void {
  const column = columns.get(name) ?? columns.set(name, { type: "void", values: 0 }).get(name)!;
  try {
    column.type = mergeTypes(column.type, typeOf());
  } catch (error) {
    throw aboutColumn(name, error);
  }
  column.values += values;
}

export function takeCensus(records: Iterable<unknown>): Census {
  const census: Census = { rows: 0, widths: new Set(), columns: new Map() };
  for (const record of records) {
    census.rows++;
    if (Array.isArray(record)) census.widths.add(record.length);
    for (const [name, value] of Object.entries(asRow(record)))
      tally(census, name, () => typeOfValue(value), Number(value !== null && value !== undefined));
  }
  return census;
}

/** A field that an object lacks is null there. In a short array, nothing says which value is missing. */
export function inferSchema(parts: readonly Census[]): Field[] {
  const all: Census = {
    rows: 0,
    widths: new Set(parts.flatMap(({ widths }) => [...widths])),
    columns: new Map(),
  };
  const [width, other] = all.widths;
  if (other !== undefined)
    throw new ShufflescopeError(
      `One record has ${countOf(width!, "value")}, and another has ${other}. Use null for a missing one.`,
    );
  for (const { rows, columns } of parts) {
    all.rows += rows;
    for (const [name, { type, values }] of columns) tally(all, name, () => type, values);
  }
  return Array.from(all.columns, ([name, { type, values }]) => ({
    name,
    type: type === "void" ? "string" : type,
    nullable: values < all.rows,
  }));
}

/** `isGiven`: the schema is the program's, and not inferred from these records. */
export interface RecordLayout {
  readonly schema: Schema;
  readonly isGiven: boolean;
}

export function toColumns(
  records: readonly unknown[],
  { schema, isGiven }: RecordLayout,
  ordinals: readonly number[],
): (Cell | null)[][] {
  const rows = records.map((record) => (isGiven ? fitted(record, schema) : asRow(record)));
  return ordinals.map((ordinal) => {
    const { name, type, nullable } = schema[ordinal]!;
    try {
      const toCell = cellMaker(type);
      const cells = new Array<Cell | null>(rows.length).fill(null);
      for (let i = 0; i < rows.length; i++) {
        const row = rows[i]!;
        const value = Array.isArray(row) ? row[ordinal] : Object.hasOwn(row, name) ? row[name] : null;
        if (!isGiven && !holds(type, value, nullable))
          throw new ShufflescopeError(
            "Its values have changed since their type was inferred. Cache the RDD, or give a schema.",
          );
        const cell = toCell(value);
        if (cell === null && !nullable)
          throw new ShufflescopeError("A row has no value, and the schema says NOT NULL.");
        cells[i] = cell;
      }
      return cells;
    } catch (error) {
      throw aboutColumn(name, error);
    }
  });
}

/** A STRING would take a number as its text, so that change must be caught here. */
function holds(type: DataType, value: unknown, nullable: boolean): boolean {
  return value === null || value === undefined ? nullable : type !== "string" || typeof value === "string";
}

function fitted(record: unknown, schema: Schema): unknown[] | Record<string, unknown> {
  if (Array.isArray(record) || !isRecord(record)) {
    const values: unknown[] = Array.isArray(record) ? record : [record];
    if (values.length === schema.length) return values;
    throw new ShufflescopeError(
      `The schema has ${countOf(schema.length, "column")}, and a record has ${countOf(values.length, "value")}.`,
    );
  }
  checkSpelling(record, schema);
  return record;
}
