import { type Batch, BATCH_ROWS } from "../../columnar/batch";
import { concat, take } from "../../columnar/selection";
import type { Input } from "../../rdd/lineage/computation";
import { compileComparator } from "../expressions/comparator";
import type { Attribute, SortOrder } from "../expressions/expression";

/** Sorts one partition, in memory. Rows that tie keep their order. */
export function* sortRows(
  { chunks }: Input<Batch>,
  input: readonly Attribute[],
  orders: readonly SortOrder[],
): Generator<Batch> {
  const batches = [...chunks];
  if (batches.length === 0) return;
  const all = concat(batches);
  const compare = compileComparator(orders, input);
  // A plain array: its sort is stable, and fast on the sorted runs that a shuffle delivers.
  const rows = Array.from({ length: all.length }, (_, row) => row).sort((a, b) =>
    compare(all.columns, a, all.columns, b),
  );
  for (let start = 0; start < rows.length; start += BATCH_ROWS)
    yield take(all, rows.slice(start, start + BATCH_ROWS));
}
