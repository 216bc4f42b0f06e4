/** Whether a row group can hold a wanted row, going by its statistics. In doubt it can. */
import { orderOf } from "../../columnar/ordering";
import { type DataType, isFloating } from "../../columnar/types";
import type { Cell } from "../../columnar/vector";
import type { Predicate } from "../table";
import { decodeValues } from "./encodings";
import type { RowGroup } from "./footer";
import type { FileColumn, Leaf } from "./layout";
import { cellsOf } from "./page-cells";
import type { Statistics } from "./statistics";
import { widening } from "./widening";

/** What a column may hold in a row group. */
export interface Extent {
  readonly type: DataType;
  readonly hasNulls: boolean;
  readonly hasValues: boolean;
  /** NaN is above every number in SQL, and outside the bounds. */
  readonly hasNaN: boolean;
  /** Text is bounded by bytes, since a shortened bound may end inside a character. */
  readonly bounds?: readonly [Cell, Cell];
}

/** `column` is undefined where the file lacks it. */
export function extentOf(column: FileColumn | undefined, type: DataType, group: RowGroup): Extent {
  if (!column) return { type, hasNulls: true, hasValues: false, hasNaN: false };
  const { node } = column;
  if (node.kind !== "leaf") return { type, hasNulls: true, hasValues: true, hasNaN: false };
  const statistics = group.statistics[node.index]!;
  return {
    type,
    hasNulls: node.definition > 0 && statistics.nulls !== 0,
    hasValues: statistics.nulls !== group.rowCount,
    hasNaN: isFloating(node.type) && statistics.nans !== 0,
    bounds: boundsOf(statistics, node, column.type, type),
  };
}

const isBytes = (type: DataType): boolean => type === "string" || type === "binary";
const isNaN = (cell: Cell): boolean => Number.isNaN(cell);

function boundsOf(
  { min, max }: Statistics,
  leaf: Leaf,
  stored: DataType,
  type: DataType,
): [Cell, Cell] | undefined {
  if (!min || !max) return undefined;
  if (isBytes(type)) return Buffer.compare(min, max) <= 0 ? [min, max] : undefined;
  const cellOf = (bytes: Uint8Array): Cell => {
    const values = leaf.element.type!.endsWith("BYTE_ARRAY")
      ? [bytes]
      : decodeValues(new Uint8Array(bytes), "PLAIN", 1, leaf.element);
    return widening(stored, type)!(cellsOf(values, leaf)[0]!);
  };
  try {
    const [low, high] = [cellOf(min), cellOf(max)];
    // Older writers let a NaN into a bound, which spoils both.
    return isNaN(low) || isNaN(high) || orderOf(type)(low, high) > 0 ? undefined : [low, high];
  } catch {
    // The values may be sound though their bounds are not.
    return undefined;
  }
}

export function mayMatch(predicates: readonly Predicate[], extentOf: (column: number) => Extent): boolean {
  // In `x >= 5 AND x < 7` no NaN is wanted, so the upper bound counts for the first half too.
  const capped = new Set(
    predicates.flatMap((p) => ((p.kind === "<" || p.kind === "<=") && !isNaN(p.cell) ? [p.column] : [])),
  );
  const holds = (predicate: Predicate): boolean => {
    if ("operands" in predicate)
      return predicate.kind === "and" ? predicate.operands.every(holds) : predicate.operands.some(holds);
    const extent = extentOf(predicate.column);
    if (predicate.kind === "isNull") return extent.hasNulls;
    if (!extent.hasValues) return false;
    if (extent.hasNaN && !capped.has(predicate.column) && admits(predicate, [NaN, NaN], extent.type))
      return true;
    return !extent.bounds || admits(predicate, extent.bounds, extent.type);
  };
  return predicates.every(holds);
}

/** Whether some value between the bounds meets the predicate. */
function admits(predicate: Predicate, [min, max]: readonly [Cell, Cell], type: DataType): boolean {
  const order = orderOf(isBytes(type) ? "binary" : type);
  const compare = (bound: Cell, cell: Cell): number =>
    order(bound, typeof cell === "string" ? Buffer.from(cell) : cell);
  const within = (cell: Cell): boolean => compare(min, cell) <= 0 && compare(max, cell) >= 0;
  switch (predicate.kind) {
    case "=":
      return within(predicate.cell);
    case "in":
      return predicate.cells.some(within);
    case "!=":
      return compare(min, predicate.cell) !== 0 || compare(max, predicate.cell) !== 0;
    case "<":
      return compare(min, predicate.cell) < 0;
    case "<=":
      return compare(min, predicate.cell) <= 0;
    case ">":
      return compare(max, predicate.cell) > 0;
    case ">=":
      return compare(max, predicate.cell) >= 0;
    case "startsWith": {
      const start = (min as Uint8Array).subarray(0, Buffer.byteLength(predicate.cell));
      return compare(start, predicate.cell) <= 0 && compare(max, predicate.cell) >= 0;
    }
    default:
      return true;
  }
}
