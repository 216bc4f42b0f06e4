import type { Cell, NestedCell } from "../../../columnar/vector";

/** What a `Set` or a `Map` takes for the same, exactly when two cells of one type are equal. */
export function keyOf(cell: Cell | null): string | number | bigint | null {
  if (typeof cell !== "object" || cell === null) return cell;
  if (cell instanceof Uint8Array) return cell.join();
  return `[${cell.map(partKey).join()}]`;
}

function partKey(cell: NestedCell[number]): string {
  return typeof cell === "string" || cell instanceof Uint8Array
    ? JSON.stringify(keyOf(cell))
    : String(keyOf(cell));
}

/** Where equal values count as one, Spark keeps 0.0 for -0.0. */
export function withoutNegativeZero(cell: Cell | null): Cell | null {
  if (cell === 0) return 0;
  return Array.isArray(cell) ? (cell as NestedCell).map(withoutNegativeZero) : cell;
}
