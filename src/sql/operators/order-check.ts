import type { Batch } from "../../columnar/batch";
import { type ColumnOrder, compareColumns } from "../expressions/comparator";
import { IntKeys } from "./int-keys";

/** Says of each batch in turn whether its rows are in order, and come after those of the batch before. */
export function compileOrderCheck(orders: readonly ColumnOrder[]): (batch: Batch) => boolean {
  const compare = compareColumns(orders);
  const ints = new IntKeys();
  let previous: Batch | undefined;
  return (batch) => {
    const { length, columns } = batch;
    if (length === 0) return true;
    if (previous && compare(previous.columns, previous.length - 1, columns, 0) > 0) return false;
    previous = batch;
    const keys = orders.map(({ ordinal }) => columns[ordinal]!);
    const plain = !orders[0]?.descending && !keys[0]?.nulls && ints.read(keys);
    if (plain) return neverFalls(plain);
    for (let row = 1; row < length; row++) if (compare(columns, row - 1, columns, row) > 0) return false;
    return true;
  };
}

function neverFalls(keys: Int32Array): boolean {
  for (let row = 1; row < keys.length; row++) if (keys[row]! < keys[row - 1]!) return false;
  return true;
}
