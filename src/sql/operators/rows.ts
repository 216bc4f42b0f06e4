import type { Batch } from "../../columnar/batch";
import { valueAt } from "../../columnar/vector";
import type { Input } from "../../rdd/lineage/computation";
import type { Row } from "../analysis/syntax";
import { generate } from "../expressions/generate";

/** Turns batches into rows: plain objects keyed by column name. */
export function rowMaker(names: readonly string[]): (batch: Batch) => Row[] {
  // Computed keys keep the names out of the source, and make even `__proto__` an ordinary field.
  const fields = names.map((_, i) => `[names[${i}]]: valueAt(columns[${i}], row)`);
  const source = `({ length, columns }) => {
    const [names, valueAt] = constants, rows = [];
    for (let row = 0; row < length; row++) rows.push({ ${fields.join(", ")} });
    return rows;
  }`;
  return generate(source, [names, valueAt]) as (batch: Batch) => Row[];
}

export function* batchesToRows({ chunks }: Input<Batch>, names: readonly string[]): Generator<Row[]> {
  const toRows = rowMaker(names);
  for (const batch of chunks) yield toRows(batch);
}
