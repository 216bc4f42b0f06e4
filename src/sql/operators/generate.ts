import { type Batch, BATCH_ROWS } from "../../columnar/batch";
import { take } from "../../columnar/selection";
import { type Cell, cellAt, flatVector, type Vector, vectorOf } from "../../columnar/vector";
import type { Input } from "../../rdd/lineage/computation";
import { compileExpressions } from "../expressions/evaluator";
import type { Attribute } from "../expressions/expression";
import { rowMakerOf } from "../functions/generator";
import type { Generation } from "../logical-plan";
import { compileElements } from "./array-elements";
import { cut } from "./batches";
import { pickColumns } from "./grouper";

/** The position of the row of nulls that an outer generator gives for no items. */
const PADDING = -1;

/** From a batch to the generated columns of its new rows, beside the row that each comes from. */
type Expansion = (batch: Batch) => Iterable<{ sources: Int32Array; columns: readonly Vector[] }>;

/** Gives batches of the usual size, however many rows one row makes. */
export function* generateRows(
  { chunks, partition }: Input<Batch>,
  input: readonly Attribute[],
  generation: Generation,
): Generator<Batch> {
  const keptOf = pickColumns(generation.kept, input);
  const expand = withoutArrays(generation, input, partition) ?? rowByRow(generation, input, partition);
  for (const batch of chunks) {
    const kept = { length: batch.length, columns: keptOf(batch) };
    for (const { sources, columns } of expand(batch))
      yield* cut({ length: sources.length, columns: [...take(kept, sources).columns, ...columns] });
  }
}

/** For an array that would be made only to be exploded. */
function withoutArrays(
  { generator, outer }: Generation,
  input: readonly Attribute[],
  partition: number,
): Expansion | undefined {
  if (outer || (generator.name !== "explode" && generator.name !== "posexplode")) return undefined;
  const elementsOf = compileElements(generator.arguments[0]!, input, partition);
  if (!elementsOf) return undefined;
  return function* (batch) {
    for (const { sources, elements } of elementsOf(batch))
      yield {
        sources,
        columns: generator.name === "explode" ? [elements] : [positionsOf(sources), elements],
      };
  };
}

function positionsOf(sources: Int32Array): Vector {
  const positions = new Int32Array(sources.length);
  for (let i = 1; i < sources.length; i++)
    if (sources[i] === sources[i - 1]) positions[i] = positions[i - 1]! + 1;
  return flatVector("int", positions);
}

function rowByRow(
  { generator, outer }: Generation,
  input: readonly Attribute[],
  partition: number,
): Expansion {
  const maker = rowMakerOf(generator);
  const evaluators = compileExpressions(maker.inputs, input, partition);
  const [sources, positions] = [new Int32Array(BATCH_ROWS), new Int32Array(BATCH_ROWS)];
  const items: (Cell | null)[] = [];

  function flush(): { sources: Int32Array; columns: Vector[] } {
    const columns = maker.getters.map((get, ordinal) =>
      vectorOf(
        maker.fields[ordinal]!.type,
        items.map((item, i) => (positions[i] === PADDING ? null : get(item, positions[i]!))),
      ),
    );
    return { sources: sources.subarray(0, items.splice(0).length), columns };
  }

  return function* (batch) {
    const inputs = evaluators.map((evaluate) => evaluate(batch));
    for (let row = 0; row < batch.length; row++) {
      const list = maker.itemsOf(inputs.map((vector) => cellAt(vector, row))) ?? [];
      for (let position = outer && list.length === 0 ? PADDING : 0; position < list.length; position++) {
        sources[items.length] = row;
        positions[items.length] = position;
        if (items.push(list[position] ?? null) === BATCH_ROWS) yield flush();
      }
    }
    if (items.length > 0) yield flush();
  };
}
