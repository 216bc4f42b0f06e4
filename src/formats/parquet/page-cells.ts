/** From the values of a page to cells. The common encodings go straight into a vector's array, a batch at a time. */
import type { Encoding } from "hyparquet";
import { BATCH_ROWS } from "../../columnar/batch";
import { take } from "../../columnar/selection";
import { stringCodes } from "../../columnar/string-codes";
import { allocate, type Cells, flatVector, storageOf } from "../../columnar/vector";
import { check } from "./damage";
import { decodeValues } from "./encodings";
import type { Leaf } from "./layout";
import { leafTypeOf } from "./leaf-types";
import { plainTexts } from "./plain-texts";
import { Runs } from "./runs";

/** Gives the next so many cells at each call. */
export type NextCells = (count: number) => Cells;

/** For a page of `total` values that has no dictionary, and for a dictionary itself. */
export function storedCells(bytes: Uint8Array, encoding: Encoding, total: number, leaf: Leaf): NextCells {
  const { element } = leaf;
  const { type, toCell, isText } = leafTypeOf(element);
  if (encoding === "PLAIN" && isText) return plainTexts(bytes, total);
  if (encoding === "PLAIN" && !toCell && element.type !== "FLOAT" && storageOf(type) !== "bigints")
    return plainNumbers(bytes, total, leaf);
  const stored = decodeValues(bytes, encoding, total, element);
  let at = 0;
  return (count) => cellsOf(stored.slice(at, (at += count)), leaf);
}

/** They are stored as a typed array holds them. */
function plainNumbers(bytes: Uint8Array, total: number, { type }: Leaf): NextCells {
  const width = storageOf(type) === "int32" ? 4 : 8;
  check(total >= 0 && total * width <= bytes.length, "a page is too short for its values");
  let at = 0;
  return (count) => {
    const cells = allocate(type, count) as Float64Array;
    new Uint8Array(cells.buffer, cells.byteOffset, cells.byteLength).set(
      bytes.subarray(at, (at += count * width)),
    );
    return cells;
  };
}

const scratch = new Int32Array(BATCH_ROWS);

/** Strings keep their indices as codes. */
export function dictionaryCells(
  bytes: Uint8Array,
  total: number,
  dictionary: Cells,
  { type }: Leaf,
): NextCells {
  const indices = new Runs(bytes.subarray(1), bytes[0]!, total);
  const entries = { length: dictionary.length, columns: [flatVector(type, dictionary)] };
  return (count) => {
    const codes = indices.next(
      type === "string" || count > BATCH_ROWS ? new Int32Array(count) : scratch.subarray(0, count),
    );
    check(areBelow(codes, dictionary.length), "a value is not in its dictionary");
    const { values } = take(entries, codes).columns[0]!;
    if (type === "string") stringCodes.set(values, { texts: dictionary as string[], codes });
    return values;
  };
}

function areBelow(codes: Int32Array, bound: number): boolean {
  for (let i = 0; i < codes.length; i++) if (codes[i]! >= bound) return false;
  return true;
}

export function cellsOf(stored: ArrayLike<unknown>, { element }: Leaf): Cells {
  const { type, toCell } = leafTypeOf(element);
  const cells = allocate(type, stored.length);
  // Every typed array has `set`; Float64Array stands for them all.
  if (!toCell && !Array.isArray(cells)) (cells as Float64Array).set(stored as Float64Array);
  else
    for (let i = 0; i < stored.length; i++)
      cells[i] = toCell ? toCell(stored[i] as never) : (stored[i] as bigint);
  return cells;
}
