import type { Batch } from "../../columnar/batch";
import { flatVector, type Vector } from "../../columnar/vector";
import { ascending, compileComparator } from "../expressions/comparator";
import type { Attribute } from "../expressions/expression";
import { RANKINGS } from "../functions/window/ranking";
import type { WindowSpec } from "../logical-plan";

/** Adds a column for each ranking function. The input is sorted by window, so it remembers just one row. */
export function* rankRows(
  chunks: Iterable<Batch>,
  input: readonly Attribute[],
  { partitionBy, orderBy }: WindowSpec,
  names: readonly string[],
): Generator<Batch> {
  const compareWindows = compileComparator(ascending(partitionBy), input);
  const compareOrder = compileComparator(orderBy, input);
  const functions = names.map((name) => RANKINGS.get(name)!);
  const ranks = names.map(() => 0);
  let previous: readonly Vector[] | undefined;
  let previousRow = 0;
  let position = 0;

  for (const { length, columns } of chunks) {
    const outputs = names.map(() => new Int32Array(length));
    for (let row = 0; row < length; row++) {
      const continues = previous !== undefined && compareWindows(previous, previousRow, columns, row) === 0;
      const tied = continues && compareOrder(previous!, previousRow, columns, row) === 0;
      position = continues ? position + 1 : 1;
      for (let i = 0; i < functions.length; i++) {
        outputs[i]![row] = ranks[i] = continues ? functions[i]!(ranks[i]!, position, tied) : 1;
      }
      previous = columns;
      previousRow = row;
    }
    yield { length, columns: [...columns, ...outputs.map((values) => flatVector("int", values))] };
  }
}
