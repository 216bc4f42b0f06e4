/** Hash aggregation in two phases: each partition folds its own rows, then one task merges a group's states. */
import { type Batch, BATCH_ROWS } from "../../columnar/batch";
import { flatVector, cellAt, type Vector, vectorOf } from "../../columnar/vector";
import type { Input } from "../../rdd/lineage/computation";
import { compileExpressions } from "../expressions/evaluator";
import type { Attribute } from "../expressions/expression";
import { AGGREGATE_FUNCTIONS, type Aggregator } from "../functions/aggregates";
import type { AggregateCall } from "../logical-plan";
import { Grouper } from "./grouper";

/** Gives the keys, then the state columns of each call. */
export function* partialAggregate(
  { chunks }: Input<Batch>,
  input: readonly Attribute[],
  keys: readonly Attribute[],
  calls: readonly AggregateCall[],
): Generator<Batch> {
  const table = new GroupTable(input, keys, calls);
  const evaluators = compileExpressions(
    calls.map(({ arguments: [argument] }) => argument),
    input,
  );
  for (const batch of chunks) {
    const groups = table.groupsOf(batch);
    table.calls.forEach(({ aggregator, states }, call) => {
      const { values, nulls, constant } = evaluators[call]!(batch);
      for (let row = 0; row < batch.length; row++) {
        const at = constant ? 0 : row;
        if (!nulls?.[at]) aggregator.add(states[groups[row]!], values[at]!);
      }
    });
  }
  yield* table.batches((aggregator, states) => {
    const saved = states.map((state) => aggregator.save(state));
    return aggregator.stateTypes.map((type, i) =>
      vectorOf(
        type,
        saved.map((cells) => cells[i]!),
      ),
    );
  });
}

/** Takes what `partialAggregate` gives, and gives the keys, then the result of each call. */
export function* finalAggregate(
  { chunks }: Input<Batch>,
  input: readonly Attribute[],
  keys: readonly Attribute[],
  calls: readonly AggregateCall[],
): Generator<Batch> {
  const table = new GroupTable(input, keys, calls);
  for (const batch of chunks) {
    const groups = table.groupsOf(batch);
    const remaining = batch.columns.slice(keys.length);
    for (const { aggregator, states } of table.calls) {
      const columns = remaining.splice(0, aggregator.stateTypes.length);
      for (let row = 0; row < batch.length; row++) {
        aggregator.merge(
          states[groups[row]!],
          columns.map((column) => cellAt(column, row)),
        );
      }
    }
  }
  yield* table.batches((aggregator, states) => [
    vectorOf(
      aggregator.result,
      states.map((state) => aggregator.finish(state)),
    ),
  ]);
}

/** The groups seen so far, each with a state for each call. */
class GroupTable {
  readonly calls: readonly { readonly aggregator: Aggregator; readonly states: unknown[] }[];
  private readonly grouper: Grouper;

  constructor(input: readonly Attribute[], keys: readonly Attribute[], calls: readonly AggregateCall[]) {
    this.grouper = new Grouper(keys, input);
    this.calls = calls.map(({ name, arguments: [argument] }) => ({
      aggregator: AGGREGATE_FUNCTIONS.get(name)!(argument.type)!,
      states: [],
    }));
    // With no keys there is one group even when there are no rows: count(*) of nothing is 0.
    if (keys.length === 0) this.groupsOf({ length: 1, columns: [] });
  }

  groupsOf(batch: Batch): Int32Array {
    const groups = this.grouper.groupsOf(batch);
    for (const { aggregator, states } of this.calls) {
      while (states.length < this.grouper.size) states.push(aggregator.start());
    }
    return groups;
  }

  *batches(columnsOf: (aggregator: Aggregator, states: readonly unknown[]) => Vector[]): Generator<Batch> {
    for (let start = 0; start < this.grouper.size; start += BATCH_ROWS) {
      const length = Math.min(BATCH_ROWS, this.grouper.size - start);
      const keys = this.grouper.keys.take(Int32Array.from({ length }, (_, i) => start + i)).columns;
      const results = this.calls.flatMap(({ aggregator, states }) =>
        columnsOf(aggregator, states.slice(start, start + length)),
      );
      yield { length, columns: [...keys.map(withoutNegativeZero), ...results] };
    }
  }
}

/** 0 and -0 are one group, whose key must not depend on which came first. */
function withoutNegativeZero(key: Vector): Vector {
  return key.type === "double"
    ? flatVector(
        "double",
        (key.values as Float64Array).map((value) => value + 0),
        key.nulls,
      )
    : key;
}
