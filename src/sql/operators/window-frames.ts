/** Which rows are in each row's window, among its ties, and in its frame. */
import { orderOf } from "../../columnar/ordering";
import type { Vector } from "../../columnar/vector";
import type { SortOrder } from "../expressions/expression";
import type { Spans } from "../functions/window/definition";

/** Cuts the rows into runs. */
export function spansOf(length: number, startsRun: (row: number) => boolean): Spans {
  const starts = new Int32Array(length);
  const ends = new Int32Array(length).fill(length);
  for (let row = 1; row < length; row++) starts[row] = startsRun(row) ? row : starts[row - 1]!;
  for (let row = length - 2; row >= 0; row--)
    ends[row] = starts[row + 1] === row + 1 ? row + 1 : ends[row + 1]!;
  return { starts, ends };
}

/** The row so many after each row, but within its window or at its end. */
export function rowEdges({ starts, ends }: Spans, offset: number): Int32Array {
  return starts.map((start, row) => Math.min(Math.max(row + offset, start), ends[row]!));
}

/**
 * For each row, the first row of its window whose key has reached the row's bound, or with `isEnd` has passed it.
 * The bounds are in the order of the keys, so one pass finds them all.
 */
export function rangeEdges(
  { starts, ends }: Spans,
  keys: Vector,
  bounds: Vector,
  { descending, nullsFirst }: SortOrder,
  isEnd: boolean,
): Int32Array {
  const order = orderOf(keys.type);
  const compare = (other: number, row: number): number => {
    const isKeyNull = keys.nulls?.[other] ?? 0;
    const isBoundNull = bounds.nulls?.[row] ?? 0;
    if (isKeyNull || isBoundNull) return nullsFirst ? isBoundNull - isKeyNull : isKeyNull - isBoundNull;
    return (descending ? -1 : 1) * order(keys.values[other]!, bounds.values[row]!);
  };
  let edge = 0;
  return starts.map((start, row) => {
    edge = Math.max(edge, start);
    while (edge < ends[row]! && (isEnd ? compare(edge, row) <= 0 : compare(edge, row) < 0)) edge++;
    return edge;
  });
}
