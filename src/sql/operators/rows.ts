import type { Batch } from "../../columnar/batch";
import { valueAt } from "../../columnar/value";
import type { Input } from "../../rdd/lineage/computation";
import type { Row } from "../analysis/syntax";
import { generate } from "../expressions/generate";

/** Turns batches into rows: plain objects keyed by column name. One object literal makes them all, in one shape. */
export function rowMaker(names: readonly string[]): (batch: Batch) => Row[] {
  const fields = names.map((name, i) => {
    // Computed keys are many times slower, but only a computed `__proto__` is an ordinary field.
    const key = name === "__proto__" ? '["__proto__"]' : JSON.stringify(name);
    return `${key}: c${i}.nulls || c${i}.constant || c${i}.type === "boolean" ? valueAt(c${i}, row) : c${i}.values[row]`;
  });
  const source = `({ length, columns }) => {
    const [valueAt] = constants, [${names.map((_, i) => `c${i}`).join()}] = columns, rows = [];
    for (let row = 0; row < length; row++) rows.push({ ${fields.join(", ")} });
    return rows;
  }`;
  return generate(source, [valueAt]) as (batch: Batch) => Row[];
}

export function* batchesToRows({ chunks }: Input<Batch>, names: readonly string[]): Generator<Row[]> {
  const toRows = rowMaker(names);
  for (const batch of chunks) yield toRows(batch);
}
