/** The keys of a batch, for the tally of a shuffle's heaviest keys. */
import { formatterOf } from "../../columnar/text";
import { cellAt, type Vector } from "../../columnar/vector";
import { type Keys, shortened } from "../../rdd/shuffle/key-tally";
import type { Comparator } from "../expressions/comparator";

export function keysOfBatch(columns: readonly Vector[], hashes: Int32Array, compare: Comparator): Keys {
  return {
    hashes,
    isSame: (row, other) => compare(columns, row, columns, other) === 0,
    textOf(row) {
      const values = columns.map((column) => textOf(column, row));
      return values.length === 1 ? values[0]! : `(${values.join(", ")})`;
    },
  };
}

function textOf(column: Vector, row: number): string {
  const cell = cellAt(column, row);
  if (cell === null) return "NULL";
  const text = shortened(formatterOf(column.type)(cell));
  return column.type === "string" ? JSON.stringify(text) : text;
}
