/** Spark's orderings where JavaScript's differ. Each gives a negative number, zero or a positive number. */
import { type DataType, innerTypes, perType, shapeOf } from "./types";
import { type Cell, type NestedCell, storageOf } from "./vector";

export type CellOrder = (a: Cell, b: Cell) => number;

/** NaN equals itself and is above everything else; 0 equals -0. */
export function compareDoubles(a: number, b: number): number {
  if (a < b) return -1;
  if (a > b) return 1;
  return a === b ? 0 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

/** By code point, which is the order of the UTF-8 bytes. JavaScript's `<` puts an emoji below U+E000. */
export function compareStrings(a: string, b: string): number {
  if (a === b) return 0;
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    if (a.charCodeAt(i) !== b.charCodeAt(i)) return a.codePointAt(i)! - b.codePointAt(i)!;
  }
  return a.length - b.length;
}

/** Inside an array or a struct a null comes first. Maps are ordered by their entries, which SQL never asks for. */
export const orderOf: (type: DataType) => CellOrder = perType((type) => order(type) as CellOrder);

function order(type: DataType): (a: never, b: never) => number {
  switch (storageOf(type)) {
    case "float64":
      return compareDoubles;
    case "strings":
      return compareStrings;
    case "bytes":
      return (a: Uint8Array, b: Uint8Array) => Buffer.compare(a, b);
    case "nested": {
      const parts = lexically(innerTypes(type).map(orderOf));
      return shapeOf(type).kind === "map" ? lexically([parts as CellOrder]) : parts;
    }
    default:
      return (a: number | bigint, b: number | bigint) => (a < b ? -1 : a > b ? 1 : 0);
  }
}

/** `orders` has one for each place, or one for them all. */
function lexically(orders: readonly CellOrder[]): (a: NestedCell, b: NestedCell) => number {
  return (a, b) => {
    for (let i = 0; i < a.length && i < b.length; i++) {
      const [x, y] = [a[i] as Cell | null, b[i] as Cell | null];
      const order =
        x === null || y === null ? Number(y === null) - Number(x === null) : (orders[i] ?? orders[0]!)(x, y);
      if (order !== 0) return order;
    }
    return a.length - b.length;
  };
}
