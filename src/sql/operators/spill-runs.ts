import { type Batch, BATCH_ROWS } from "../../columnar/batch";
import { concat } from "../../columnar/selection";
import type { TaskResources } from "../../rdd/lineage/computation";
import { type ColumnOrder, compareColumns } from "../expressions/comparator";
import { firstPassing, slice, takeInBatches } from "./batches";
import { mergeSmall } from "./merge-batches";
import { sortedRows } from "./radix-sort";
import { spill } from "./spill";

/** How many runs are merged at once. A run is cut in as many blocks, so a merge needs the memory of one run. */
const FAN_IN = 32;
const LEAST_BLOCK_ROWS = 64;

/** How sorts and groupings outgrow memory: sorted runs go to disk, and are merged a block of each at a time. */
export class SpilledRuns {
  private runs: Iterable<Batch>[] = [];
  private blockRows = BATCH_ROWS;

  constructor(
    private readonly orders: readonly ColumnOrder[],
    private readonly task: TaskResources,
  ) {}

  get isEmpty(): boolean {
    return this.runs.length === 0;
  }

  /** Sorts as many rows as filled the memory, and writes them out. */
  add(rows: Batch): void {
    if (this.isEmpty)
      this.blockRows = Math.min(BATCH_ROWS, Math.max(LEAST_BLOCK_ROWS, Math.ceil(rows.length / FAN_IN)));
    this.runs.push(spill(takeInBatches(rows, sortedRows(rows, this.orders), this.blockRows), this.task));
  }

  /** All the rows in order. Rows that tie stay in the order in which they were added. */
  merged(): Iterable<Batch> {
    const { orders, blockRows, task } = this;
    while (this.runs.length > FAN_IN) {
      const groups = Array.from({ length: Math.ceil(this.runs.length / FAN_IN) }, () =>
        this.runs.splice(0, FAN_IN),
      );
      this.runs = groups.map((group) => spill(mergeSmall(merge(group, orders, blockRows), blockRows), task));
    }
    return mergeSmall(merge(this.runs, orders, BATCH_ROWS));
  }
}

/**
 * The block that ends lowest bounds what is safe to give: no row still on disk comes before its last. Each step
 * sorts the rows up to there, which costs less than to take them from a heap one by one.
 */
function* merge(
  runs: readonly Iterable<Batch>[],
  orders: readonly ColumnOrder[],
  size: number,
): Generator<Batch> {
  const compare = compareColumns(orders);
  let heads = runs.map((run): { rest: Iterator<Batch>; block: Batch; at: number } => ({
    rest: run[Symbol.iterator](),
    block: { length: 0, columns: [] },
    at: 0,
  }));
  for (;;) {
    heads = heads.filter((head) => {
      if (head.at < head.block.length) return true;
      const next = head.rest.next();
      if (!next.done) [head.block, head.at] = [next.value, 0];
      return !next.done;
    });
    if (heads.length === 0) return;
    let lowest = 0;
    heads.forEach(({ block }, run) => {
      const best = heads[lowest]!.block;
      if (compare(block.columns, block.length - 1, best.columns, best.length - 1) < 0) lowest = run;
    });
    const bound = heads[lowest]!.block;
    const parts = heads.map((head, run) => {
      const { block, at } = head;
      head.at = firstPassing(at, block.length, (row) => {
        const order = compare(block.columns, row, bound.columns, bound.length - 1);
        return order > 0 || (order === 0 && run > lowest);
      });
      return slice(block, at, head.at);
    });
    const rows = concat(parts);
    yield* takeInBatches(rows, sortedRows(rows, orders), size);
  }
}
