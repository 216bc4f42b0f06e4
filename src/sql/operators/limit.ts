import { type Batch, BATCH_ROWS } from "../../columnar/batch";
import { concat, take } from "../../columnar/selection";
import type { Input } from "../../rdd/lineage/computation";
import { type ColumnOrder, compareColumns, type SortKey } from "../expressions/comparator";
import type { Attribute, Projection } from "../expressions/expression";
import { cut, firstRows } from "./batches";
import { projectRows } from "./project";
import { sortedRows } from "./radix-sort";
import { keyColumns, sortRows } from "./sort";

/** Of the rows in the order of `keys`, the `count` after the first `offset`. */
interface Top {
  readonly keys: readonly SortKey[];
  readonly projections: readonly Projection[];
  readonly count: number;
  readonly offset: number;
}

/** For more rows than this the whole input is sorted, which can spill. */
const MOST_LEADERS = 4 * BATCH_ROWS;

export function limitRows({ chunks }: Input<Batch>, count: number, offset: number): Iterable<Batch> {
  return firstRows(chunks, count, offset);
}

/** The first `count` rows of a partition, in order. */
export function topRows(
  input: Input<Batch>,
  layout: readonly Attribute[],
  keys: readonly SortKey[],
  count: number,
): Iterable<Batch> {
  if (count > MOST_LEADERS) return firstRows(sortRows(input, layout, keys), count, 0);
  return leaders(input.chunks, layout, keys, count, input.partition);
}

export function finishTop(input: Input<Batch>, layout: readonly Attribute[], top: Top): Iterable<Batch> {
  return project(topRows(input, layout, top.keys, top.offset + top.count), layout, top);
}

/** As `finishTop`, on the driver. */
export function mergeTops(batches: readonly Batch[], layout: readonly Attribute[], top: Top): Batch[] {
  return [...project(leaders(batches, layout, top.keys, top.offset + top.count, 0), layout, top)];
}

function project(
  sorted: Iterable<Batch>,
  layout: readonly Attribute[],
  { projections, count, offset }: Top,
): Iterable<Batch> {
  const expressions = projections.map(({ expression }) => expression);
  return projectRows({ chunks: firstRows(sorted, count, offset), partition: 0 }, layout, expressions);
}

/** Collects candidates until it has twice too many, and cuts back. The last to make the cut is the bar for later rows. */
function* leaders(
  batches: Iterable<Batch>,
  layout: readonly Attribute[],
  keys: readonly SortKey[],
  count: number,
  partition: number,
): Generator<Batch> {
  if (count === 0) return;
  const { orders, extend } = keyColumns(layout, keys, partition);
  const compare = compareColumns(orders);
  let candidates: Batch[] = [];
  let held = 0;
  let best: Batch | undefined;
  for (const batch of extend(batches)) {
    const rows: number[] = [];
    for (let row = 0; row < batch.length; row++)
      if (!best || compare(batch.columns, row, best.columns, count - 1) < 0) rows.push(row);
    if (rows.length > 0) candidates.push(take(batch, rows));
    if ((held += rows.length) < 2 * count) continue;
    best = firstInOrder(candidates, orders, count);
    [candidates, held] = [[best], count];
  }
  if (held === 0) return;
  const { length, columns } = firstInOrder(candidates, orders, count);
  yield* cut({ length, columns: columns.slice(0, layout.length) });
}

function firstInOrder(batches: readonly Batch[], orders: readonly ColumnOrder[], count: number): Batch {
  const all = concat(batches);
  return take(all, sortedRows(all, orders).subarray(0, count));
}
