import type { Batch } from "../../columnar/batch";
import { constantVector } from "../../columnar/vector";
import type { Input } from "../../rdd/lineage/computation";
import { compileExpressions } from "../expressions/evaluator";
import type { Attribute, Expression } from "../expressions/expression";
import { firstRows, rowsFlagged } from "./batches";

/** From a batch of `input` to the batch of the expressions' values. */
export function compileProjection(
  expressions: readonly Expression[],
  input: readonly Attribute[],
  partition: number,
): (batch: Batch) => Batch {
  const evaluators = compileExpressions(expressions, input, partition);
  return (batch) => ({ length: batch.length, columns: evaluators.map((evaluate) => evaluate(batch)) });
}

export function* projectRows(
  { chunks, partition }: Pick<Input<Batch>, "chunks" | "partition">,
  input: readonly Attribute[],
  expressions: readonly Expression[],
  mostRows = Infinity,
): Generator<Batch> {
  const project = compileProjection(expressions, input, partition);
  for (const batch of firstRows(chunks, mostRows, 0)) yield project(batch);
}

export function* expandRows(
  { chunks, partition }: Input<Batch>,
  input: readonly Attribute[],
  rows: readonly (readonly Expression[])[],
): Generator<Batch> {
  const projections = rows.map((row) => compileProjection(row, input, partition));
  for (const batch of chunks) for (const project of projections) yield project(batch);
}

/** The columns with the ids in `unread` are not copied, and come out as nulls. */
export function* filterRows(
  { chunks, partition }: Input<Batch>,
  input: readonly Attribute[],
  condition: Expression,
  unread: readonly number[] = [],
): Generator<Batch> {
  const evaluate = compileExpressions([condition], input, partition)[0]!;
  const blanks = input.map(({ id, type }) => (unread.includes(id) ? constantVector(type, null) : undefined));
  for (const batch of chunks) {
    // A null is stored as 0, so it fails the test as SQL requires.
    const { values, constant } = evaluate(batch);
    const columns = batch.columns.map((column, i) => blanks[i] ?? column);
    if (!constant) yield rowsFlagged({ length: batch.length, columns }, values as Uint8Array);
    else if (values[0] === 1) yield batch;
  }
}
