import type { Batch } from "../../columnar/batch";
import type { Schema } from "../../columnar/types";
import { isStoredAsValue, type Value, valueAt } from "../../columnar/value";
import type { Vector } from "../../columnar/vector";
import type { Input } from "../../rdd/lineage/computation";
import { ShufflescopeError } from "../../runs/problem";
import { generate } from "../expressions/generate";

/** The cells of a row, by the names of their columns. */
export type Row = Readonly<Record<string, Value>>;

const isPlain = ({ type, nulls, constant }: Vector): boolean => !nulls && !constant && isStoredAsValue(type);

/** Turns batches into rows: plain objects keyed by column name. One object literal makes them all, in one shape. */
export function rowMaker(names: readonly string[]): (batch: Batch) => Row[] {
  const fields = names.map((name, i) => {
    // Computed keys are many times slower, but only a computed `__proto__` is an ordinary field.
    const key = name === "__proto__" ? '["__proto__"]' : JSON.stringify(name);
    return `${key}: plain${i} ? c${i}.values[row] : valueAt(c${i}, row)`;
  });
  const source = `({ length, columns }) => {
    const [valueAt, isPlain] = constants, [${names.map((_, i) => `c${i}`).join()}] = columns, rows = [];
    const [${names.map((_, i) => `plain${i}`).join()}] = columns.map(isPlain);
    for (let row = 0; row < length; row++) rows.push({ ${fields.join(", ")} });
    return rows;
  }`;
  return generate(source, [valueAt, isPlain]) as (batch: Batch) => Row[];
}

export function* batchesToRows({ chunks }: Input<Batch>, names: readonly string[]): Generator<Row[]> {
  const toRows = rowMaker(names);
  for (const batch of chunks) yield toRows(batch);
}

export function distinctNames(schema: Schema): string[] {
  const names = new Set<string>();
  for (const { name } of schema) {
    if (names.has(name))
      throw new ShufflescopeError(
        `A row cannot hold two columns named "${name}". Rename one with alias() or toDF().`,
      );
    names.add(name);
  }
  return [...names];
}
