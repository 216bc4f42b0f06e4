/** From rows that a program made to typed column batches. */
import type { Batch } from "../../columnar/batch";
import type { DataType, Field } from "../../columnar/types";
import type { Value } from "../../columnar/value";
import { vectorOf } from "../../columnar/vector";
import { ShufflescopeError } from "../../runs/problem";
import { typeOfValue } from "../analysis/resolve";
import type { Row } from "../analysis/syntax";
import { widest } from "../functions/definition";

/** What some rows hold: for each column the types of its values, and how many there are. */
export interface Census {
  rows: number;
  readonly columns: Map<string, { readonly types: Set<DataType>; values: number }>;
}

/** An object is a row as it is. As in Spark, an array has the columns `_1`, `_2`, …, and a lone value the column `value`. */
export function asRow(record: unknown): Row {
  if (Array.isArray(record)) return Object.fromEntries(record.map((cell: Value, i) => [`_${i + 1}`, cell]));
  const isOpaque = record instanceof Date || record instanceof Map || record instanceof Set;
  return typeof record === "object" && record !== null && !isOpaque
    ? (record as Row)
    : { value: record as Value };
}

export function takeCensus(records: Iterable<unknown>): Census {
  const census: Census = { rows: 0, columns: new Map() };
  for (const record of records) {
    census.rows++;
    for (const [name, cell] of Object.entries<Value | undefined>(asRow(record))) {
      const column = columnOf(census, name);
      if (cell === null || cell === undefined) continue;
      if (typeof cell === "object")
        throw new ShufflescopeError(
          `The column "${name}" holds an object. A cell must be null, a boolean, a number, a bigint or a string.`,
        );
      column.types.add(typeOfValue(cell));
      column.values++;
    }
  }
  return census;
}

/** A field that a row lacks is null there. */
export function inferSchema(parts: readonly Census[]): Field[] {
  const all: Census = { rows: 0, columns: new Map() };
  for (const { rows, columns } of parts) {
    all.rows += rows;
    for (const [name, { types, values }] of columns) {
      const column = columnOf(all, name);
      for (const type of types) column.types.add(type);
      column.values += values;
    }
  }
  return Array.from(all.columns, ([name, { types, values }]) => {
    const type = types.size === 0 ? "string" : widest([...types]);
    // A double cannot hold every BIGINT, so that widening would lose digits in silence.
    if (!type || (types.has("bigint") && types.has("double"))) {
      throw new ShufflescopeError(
        `The column "${name}" mixes types: ${[...types].join(", ").toUpperCase()}.`,
      );
    }
    return { name, type, nullable: values < all.rows };
  });
}

export function toBatch(records: readonly unknown[], fields: readonly Field[]): Batch {
  const rows = records.map(asRow);
  const columns = fields.map(({ name, type, nullable }) => {
    const cells = rows.map((row) => {
      const cell = Object.hasOwn(row, name) ? (row[name] ?? null) : null;
      if (cell === null ? !nullable : widest([type, typeOfValue(cell)]) !== type) {
        throw new ShufflescopeError(
          `The column "${name}" was ${type.toUpperCase()} on the first pass, and now holds ${String(cell)}. Cache the RDD.`,
        );
      }
      if (typeof cell === "boolean") return Number(cell);
      return cell !== null && type === "bigint" ? BigInt(cell) : cell;
    });
    return vectorOf(type, cells);
  });
  return { length: rows.length, columns };
}

function columnOf({ columns }: Census, name: string): { readonly types: Set<DataType>; values: number } {
  if (!columns.has(name)) columns.set(name, { types: new Set(), values: 0 });
  return columns.get(name)!;
}
