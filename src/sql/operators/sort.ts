import type { Batch } from "../../columnar/batch";
import { concat } from "../../columnar/selection";
import type { Input, TaskResources } from "../../rdd/lineage/computation";
import { type ColumnOrder, keyOrdersOf, type SortKey } from "../expressions/comparator";
import { compileExpressions } from "../expressions/evaluator";
import type { Attribute } from "../expressions/expression";
import { bytesOf, takeInBatches } from "./batches";
import { compileOrderCheck } from "./order-check";
import { sortedRows } from "./radix-sort";
import { SpilledRuns } from "./spill-runs";

/** A row's number and its word, twice each. */
const SORTER_BYTES_PER_ROW = 16;

/** A stable sort of any number of rows, within the task's memory. */
export function* sortBatches(
  batches: Iterable<Batch>,
  orders: readonly ColumnOrder[],
  task: TaskResources,
): Generator<Batch> {
  const claim = task.memory.claim();
  const runs = new SpilledRuns(orders, task);
  const held: Batch[] = [];
  const followsOn = compileOrderCheck(orders);
  let isSorted = true;
  try {
    for (const batch of batches) {
      isSorted &&= followsOn(batch);
      held.push(batch);
      if (!claim.grow(bytesOf(batch) + batch.length * SORTER_BYTES_PER_ROW)) continue;
      runs.add(concat(held.splice(0)));
      claim.release();
    }
    if (runs.isEmpty && isSorted) {
      for (held.reverse(); held.length > 0;) yield held.pop()!;
      return;
    }
    if (runs.isEmpty) {
      const all = concat(held.splice(0));
      yield* takeInBatches(all, sortedRows(all, orders));
      return;
    }
    if (held.length > 0) runs.add(concat(held.splice(0)));
    claim.release();
    yield* runs.merged();
  } finally {
    claim.release();
  }
}

/** Sorts one partition. */
export function* sortRows(
  { chunks, partition, task }: Pick<Input<Batch>, "chunks" | "partition" | "task">,
  input: readonly Attribute[],
  keys: readonly SortKey[],
): Generator<Batch> {
  const { orders, extend } = keyColumns(input, keys, partition);
  for (const { length, columns } of sortBatches(extend(chunks), orders, task))
    yield { length, columns: columns.slice(0, input.length) };
}

/** Keys that are not plain columns are computed once, and go along as columns after the others. */
export function keyColumns(
  input: readonly Attribute[],
  keys: readonly SortKey[],
  partition: number,
): { orders: ColumnOrder[]; extend: (batches: Iterable<Batch>) => Iterable<Batch> } {
  const computed = keys.map(({ expression }) => expression).filter(({ kind }) => kind !== "attribute");
  const evaluators = compileExpressions(computed, input, partition);
  return {
    orders: keyOrdersOf(keys).map((order, i) => {
      const { expression } = keys[i]!;
      const isColumn = expression.kind === "attribute";
      return {
        ...order,
        ordinal: isColumn
          ? input.findIndex(({ id }) => id === expression.id)
          : input.length + computed.indexOf(expression),
      };
    }),
    *extend(batches) {
      for (const batch of batches)
        yield {
          length: batch.length,
          columns: [...batch.columns, ...evaluators.map((evaluate) => evaluate(batch))],
        };
    },
  };
}
