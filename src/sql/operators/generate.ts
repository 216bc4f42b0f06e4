import { type Batch, BATCH_ROWS } from "../../columnar/batch";
import { take } from "../../columnar/selection";
import { type Cell, cellAt, vectorOf } from "../../columnar/vector";
import type { Input } from "../../rdd/lineage/computation";
import { compileExpressions } from "../expressions/evaluator";
import type { Attribute } from "../expressions/expression";
import { rowMakerOf } from "../functions/generator";
import type { Generation } from "../logical-plan";
import { pickColumns } from "./grouper";

/** The position of the row of nulls that an outer generator gives for no items. */
const PADDING = -1;

/** Gives batches of the usual size, however many rows one row makes. */
export function* generateRows(
  { chunks, partition }: Input<Batch>,
  input: readonly Attribute[],
  { generator, outer, kept }: Generation,
): Generator<Batch> {
  const maker = rowMakerOf(generator);
  const evaluators = compileExpressions(maker.inputs, input, partition);
  const keptOf = pickColumns(kept, input);
  const sources = new Int32Array(BATCH_ROWS);
  const positions = new Int32Array(BATCH_ROWS);
  const items: (Cell | null)[] = [];

  function flush(batch: Batch): Batch {
    const { length, columns } = take({ ...batch, columns: keptOf(batch) }, sources.subarray(0, items.length));
    const generated = maker.getters.map((get, ordinal) =>
      vectorOf(
        maker.fields[ordinal]!.type,
        items.map((item, i) => (positions[i] === PADDING ? null : get(item, positions[i]!))),
      ),
    );
    items.length = 0;
    return { length, columns: [...columns, ...generated] };
  }

  for (const batch of chunks) {
    const inputs = evaluators.map((evaluate) => evaluate(batch));
    for (let row = 0; row < batch.length; row++) {
      const list = maker.itemsOf(inputs.map((vector) => cellAt(vector, row))) ?? [];
      for (let position = outer && list.length === 0 ? PADDING : 0; position < list.length; position++) {
        sources[items.length] = row;
        positions[items.length] = position;
        if (items.push(list[position] ?? null) === BATCH_ROWS) yield flush(batch);
      }
    }
    if (items.length > 0) yield flush(batch);
  }
}
