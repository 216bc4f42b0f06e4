import { type Batch, BATCH_ROWS } from "../../columnar/batch";
import { concat } from "../../columnar/selection";
import type { Vector } from "../../columnar/vector";
import type { Input } from "../../rdd/lineage/computation";
import { ascending, type Comparator, compileComparator } from "../expressions/comparator";
import { compileExpressions } from "../expressions/evaluator";
import {
  type Attribute,
  type Expression,
  referencesOf,
  type SortOrder,
  uniqueColumns,
} from "../expressions/expression";
import { flattened } from "../functions/aggregate/updates";
import { cast } from "../functions/cast";
import { commonType } from "../functions/coercion";
import { analyticOf, RANKING_NAMES } from "../functions/window";
import type { Spans } from "../functions/window/definition";
import { columnsOfWindow, type Frame, type WindowCall, type WindowSpec } from "../logical-plan";
import { firstPassing, slice } from "./batches";
import { pickColumns } from "./grouper";
import { BatchStore } from "./spill";
import { rangeEdges, rowEdges, spansOf } from "./window-frames";
import { rankRows } from "./window-ranks";

/**
 * Adds a column for each call to rows that are sorted by window. Of the largest window, the columns that the calls
 * read must fit in memory; the others wait in a store that spills.
 */
export function* windowRows(
  { chunks, partition, task }: Input<Batch>,
  input: readonly Attribute[],
  spec: WindowSpec,
  calls: readonly WindowCall[],
): Generator<Batch> {
  const names = calls.map(({ name }) => name);
  if (names.every((name) => RANKING_NAMES.includes(name))) {
    yield* rankRows(chunks, input, spec, names);
    return;
  }

  const read = uniqueColumns([
    ...columnsOfWindow(spec),
    ...referencesOf(calls.flatMap((call) => [...call.arguments, ...computedBounds(call.frame)])),
  ]);
  const readOf = pickColumns(read, input);
  const compute = compileCalls(calls, spec, read, partition);
  const waiting = new BatchStore(task);
  const parts: Batch[] = [];
  try {
    for (const { batch, endsWindow } of cutAtWindows(
      chunks,
      compileComparator(ascending(spec.partitionBy), input),
    )) {
      waiting.add(batch);
      if (batch.length > 0) parts.push({ length: batch.length, columns: readOf(batch) });
      if (!endsWindow || parts.length === 0) continue;
      const results = compute(concat(parts.splice(0)));
      let done = 0;
      for (const { length, columns } of waiting)
        yield { length, columns: [...columns, ...slice(results, done, (done += length)).columns] };
      waiting.clear();
    }
  } finally {
    waiting.clear();
  }
}

function computedBounds({ start, end }: Frame): Expression[] {
  return [start, end].filter((bound) => typeof bound !== "number");
}

/** Marks the end of a window about once a batch, so that small windows are computed many at a time. */
function* cutAtWindows(
  batches: Iterable<Batch>,
  compare: Comparator,
): Generator<{ batch: Batch; endsWindow: boolean }> {
  let previous: Batch | undefined;
  let held = 0;
  for (const batch of batches) {
    const { length, columns } = batch;
    if (length === 0) continue;
    const last = previous ?? slice(batch, 0, 1);
    const edge = firstPassing(0, length, (row) => compare(last.columns, last.length - 1, columns, row) !== 0);
    const cuts = edge < length && held + edge >= BATCH_ROWS;
    if (cuts) yield { batch: slice(batch, 0, edge), endsWindow: true };
    yield { batch: cuts ? slice(batch, edge, length) : batch, endsWindow: false };
    held = cuts ? length - edge : held + length;
    previous = batch;
  }
  yield { batch: { length: 0, columns: [] }, endsWindow: true };
}

type Compile = (expressions: readonly Expression[]) => (rows: Batch) => Vector[];
type Edges = (rows: Batch, windows: Spans, peers: Spans) => Int32Array;

/** From some whole windows to the columns of the results. */
function compileCalls(
  calls: readonly WindowCall[],
  { partitionBy, orderBy }: WindowSpec,
  layout: readonly Attribute[],
  partition: number,
): (rows: Batch) => Batch {
  const compile: Compile = (expressions) => {
    const evaluators = compileExpressions(expressions, layout, partition);
    return (rows) => evaluators.map((evaluate) => flattened(evaluate(rows), rows.length));
  };
  const compareWindows = compileComparator(ascending(partitionBy), layout);
  const compareOrder = compileComparator(orderBy, layout);
  const compiled = calls.map((call) => {
    const analytic = analyticOf(call);
    const [startsOf, endsOf] = [false, true].map((isEnd) =>
      compileEdges(call.frame, isEnd, orderBy, compile),
    );
    return { analytic, inputsOf: compile(analytic.inputs), startsOf: startsOf!, endsOf: endsOf! };
  });
  return (rows) => {
    const { length, columns } = rows;
    const windows = spansOf(length, (row) => compareWindows(columns, row - 1, columns, row) !== 0);
    const peers = spansOf(
      length,
      (row) => windows.starts[row] === row || compareOrder(columns, row - 1, columns, row) !== 0,
    );
    const results = compiled.map(({ analytic, inputsOf, startsOf, endsOf }) => {
      const frames = (): Spans => ({
        starts: startsOf(rows, windows, peers),
        ends: endsOf(rows, windows, peers),
      });
      return analytic.compute(inputsOf(rows), { length, windows, peers, frames });
    });
    return { length, columns: results };
  };
}

function compileEdges(frame: Frame, isEnd: boolean, [order]: readonly SortOrder[], compile: Compile): Edges {
  const bound = isEnd ? frame.end : frame.start;
  if (typeof bound !== "number") {
    const type = commonType([order!.attribute.type, bound.type])!;
    const evaluate = compile([cast(order!.attribute, type), cast(bound, type)]);
    return (rows, windows) => rangeEdges(windows, ...(evaluate(rows) as [Vector, Vector]), order!, isEnd);
  }
  if (!Number.isFinite(bound)) return (_, windows) => (bound < 0 ? windows.starts : windows.ends);
  if (frame.unit === "range") return (_, __, peers) => (isEnd ? peers.ends : peers.starts);
  return (_, windows) => rowEdges(windows, bound + Number(isEnd));
}
