/** Hash aggregation. A table that outgrows its memory goes to disk sorted by key, and the runs are merged at the end. */
import type { Batch } from "../../columnar/batch";
import { take } from "../../columnar/selection";
import type { Input } from "../../rdd/lineage/computation";
import { ascending, type ColumnOrder, columnOrdersOf, compareColumns } from "../expressions/comparator";
import { compileExpressions } from "../expressions/evaluator";
import type { Attribute } from "../expressions/expression";
import { aggregateOf } from "../functions/aggregate";
import type { Accumulator, Aggregate, Updates } from "../functions/aggregate/accumulator";
import { flattened, nullMaskOf } from "../functions/aggregate/updates";
import type { AggregateCall } from "../logical-plan";
import { GroupTable } from "./aggregate-table";
import { firstPassing, slice } from "./batches";
import { pickColumns } from "./grouper";
import { SpilledRuns } from "./spill-runs";

/**
 * One phase of one call.
 *
 *                    gives a state   gives the result
 *     reads rows     Partial         Complete
 *     reads states   PartialMerge    Final
 */
export interface AggregateStep {
  readonly call: AggregateCall;
  readonly mode: "Partial" | "PartialMerge" | "Final" | "Complete";
  readonly state: readonly Attribute[];
}

type Feed = (accumulator: Accumulator, batch: Batch, updates: Updates) => void;

/** Gives each group once: its keys, and then the state or the result of each step. */
export function* hashAggregate(
  { chunks, partition, task }: Input<Batch>,
  input: readonly Attribute[],
  keys: readonly Attribute[],
  steps: readonly AggregateStep[],
): Generator<Batch> {
  const { newTable, add, finishes } = compileSteps(input, keys, steps, partition);
  const orders = columnOrdersOf(ascending(keys), keys);
  const claim = task.memory.claim();
  const runs = new SpilledRuns(orders, task);
  let [table, claimed] = [newTable(), 0];
  const spillTable = (): void => {
    runs.add(table.rows(0, table.size));
    [table, claimed] = [newTable(), 0];
    claim.release();
  };
  try {
    for (const batch of chunks) {
      add(table, batch);
      const { bytes } = table;
      // One group must fit in memory in the end, so to spill it would gain nothing.
      if (claim.grow(bytes - claimed) && table.size > 1) spillTable();
      else claimed = bytes;
    }
    if (runs.isEmpty) {
      yield* table.batches(finishes);
      return;
    }
    if (table.size > 0) spillTable();
    const merge = (part: GroupTable, states: Batch): void => part.merge(states);
    for (const part of groupSorted(runs.merged(), orders, newTable, merge)) yield* part.batches(finishes);
  } finally {
    claim.release();
  }
}

/** As `hashAggregate`, of rows that are sorted by the keys. It keeps their order, and holds one batch of groups. */
export function* sortAggregate(
  { chunks, partition }: Input<Batch>,
  input: readonly Attribute[],
  keys: readonly Attribute[],
  steps: readonly AggregateStep[],
): Generator<Batch> {
  const { newTable, add, finishes } = compileSteps(input, keys, steps, partition);
  const orders = columnOrdersOf(ascending(keys), input);
  for (const part of groupSorted(chunks, orders, newTable, add)) yield* part.batches(finishes);
}

type Add = (table: GroupTable, batch: Batch) => void;

function compileSteps(
  input: readonly Attribute[],
  keys: readonly Attribute[],
  steps: readonly AggregateStep[],
  partition: number,
): { newTable: () => GroupTable; add: Add; finishes: boolean[] } {
  const aggregates = steps.map(({ call }) => aggregateOf(call));
  const feeds = steps.map(({ call, mode, state }, i) =>
    mode === "Partial" || mode === "Complete"
      ? rowFeed(aggregates[i]!, call, input, partition)
      : stateFeed(state, input),
  );
  const keysOf = pickColumns(keys, input);
  const keyTypes = keys.map(({ type }) => type);
  return {
    newTable: () => new GroupTable(keyTypes, aggregates),
    add(table, batch) {
      const updates = table.place(keysOf(batch), batch.length);
      feeds.forEach((feed, i) => feed(table.accumulators[i]!, batch, updates));
    },
    finishes: steps.map(({ mode }) => mode === "Final" || mode === "Complete"),
  };
}

/** Tables that share no key. Only the last key of a batch can go on in the next. */
function* groupSorted(
  batches: Iterable<Batch>,
  orders: readonly ColumnOrder[],
  newTable: () => GroupTable,
  add: Add,
): Generator<GroupTable> {
  const compare = compareColumns(orders);
  let table = newTable();
  for (const batch of batches) {
    const { length, columns } = batch;
    const lastKey = firstPassing(0, length, (row) => compare(columns, row, columns, length - 1) === 0);
    if (lastKey > 0) {
      add(table, slice(batch, 0, lastKey));
      yield table;
      table = newTable();
    }
    add(table, slice(batch, lastKey, length));
  }
  yield table;
}

function stateFeed(state: readonly Attribute[], input: readonly Attribute[]): Feed {
  const stateOf = pickColumns(state, input);
  return (accumulator, batch, updates) =>
    accumulator.merge(
      stateOf(batch).map((column) => flattened(column, batch.length)),
      updates,
    );
}

function rowFeed(
  aggregate: Aggregate,
  { filter }: AggregateCall,
  input: readonly Attribute[],
  partition: number,
): Feed {
  const evaluators = compileExpressions(aggregate.inputs, input, partition, aggregate.prefersLongs);
  const [condition] = compileExpressions(filter ? [filter] : [], input, partition);
  const isComputed = aggregate.inputs.some(({ kind }) => kind !== "attribute" && kind !== "literal");
  return (accumulator, batch, updates) => {
    if (condition) {
      // A null is stored as false.
      updates = keep(updates, flattened(condition(batch), batch.length).values as Uint8Array, 1);
      if (updates.count === 0) return;
      // An argument must not fail on a row that the filter leaves out, as in sum(1 / x) FILTER (WHERE x <> 0).
      if (isComputed) {
        batch = take(batch, updates.rows.subarray(0, updates.count));
        updates = { ...updates, rows: updates.rows.map((_, i) => i) };
      }
    }
    const inputs = evaluators.map((evaluate) => flattened(evaluate(batch), batch.length));
    const nulls = nullMaskOf(aggregate, inputs);
    accumulator.add(inputs, nulls ? keep(updates, nulls, 0) : updates);
  };
}

/** The updates of the rows whose flag, 0 or 1, is `wanted`. */
function keep({ rows, groups, count }: Updates, flags: Uint8Array, wanted: number): Updates {
  const kept = { rows: new Int32Array(count), groups: new Int32Array(count), count: 0 };
  for (let i = 0; i < count; i++) {
    kept.rows[kept.count] = rows[i]!;
    kept.groups[kept.count] = groups[i]!;
    kept.count += flags[rows[i]!]! ^ wanted ^ 1;
  }
  return kept;
}
