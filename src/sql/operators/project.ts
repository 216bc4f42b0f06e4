import type { Batch } from "../../columnar/batch";
import { take } from "../../columnar/selection";
import type { Input } from "../../rdd/lineage/computation";
import { compileExpressions } from "../expressions/evaluator";
import type { Attribute, Expression } from "../expressions/expression";

export function* projectRows(
  { chunks }: Input<Batch>,
  input: readonly Attribute[],
  expressions: readonly Expression[],
): Generator<Batch> {
  const evaluators = compileExpressions(expressions, input);
  for (const batch of chunks)
    yield { length: batch.length, columns: evaluators.map((evaluate) => evaluate(batch)) };
}

export function* filterRows(
  { chunks }: Input<Batch>,
  input: readonly Attribute[],
  condition: Expression,
): Generator<Batch> {
  const evaluate = compileExpressions([condition], input)[0]!;
  for (const batch of chunks) {
    // A null is stored as 0, so it fails the test as SQL requires.
    const { values, constant } = evaluate(batch);
    if (constant) {
      if (values[0] === 1) yield batch;
      continue;
    }
    const rows = new Int32Array(batch.length);
    let kept = 0;
    for (let row = 0; row < batch.length; row++) {
      rows[kept] = row;
      kept += (values as Uint8Array)[row]!;
    }
    yield kept === batch.length ? batch : take(batch, rows.subarray(0, kept));
  }
}
