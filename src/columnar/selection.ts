/** New batches from the rows of old ones. */
import type { Batch } from "./batch";
import { stringCodes } from "./string-codes";
import { allocate, type Cells, flatVector, type Vector } from "./vector";

/** The given rows, in the given order. */
export function take({ columns }: Batch, rows: ArrayLike<number>): Batch {
  const places = rows instanceof Int32Array ? rows : Int32Array.from(rows);
  return { length: rows.length, columns: columns.map((column) => takeCells(column, places)) };
}

function takeCells(vector: Vector, rows: Int32Array): Vector {
  if (vector.constant) return vector;
  const nulls = vector.nulls && gatherFlags(vector.nulls, rows);
  return flatVector(vector.type, gather(vector, rows), nulls?.includes(1) ? nulls : undefined);
}

/** A loop for each kind of array: one that met them all would box every number that it moves. */
function gather({ type, values: source }: Vector, rows: Int32Array): Cells {
  if (source instanceof Int32Array) return gatherInts(source, rows);
  if (source instanceof BigInt64Array) return gatherLongs(source, rows);
  if (source instanceof Float64Array) return gatherDoubles(source, rows);
  if (source instanceof Uint8Array) return gatherFlags(source, rows);
  const target = gatherObjects(source, rows, allocate(type, rows.length));
  const coded = stringCodes.get(source);
  if (coded) stringCodes.set(target, { texts: coded.texts, codes: gatherInts(coded.codes, rows) });
  return target;
}

function gatherObjects(source: Cells, rows: Int32Array, target: Cells): Cells {
  for (let i = 0; i < rows.length; i++) target[i] = source[rows[i]!]!;
  return target;
}

function gatherInts(source: Int32Array, rows: Int32Array): Int32Array {
  const target = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) target[i] = source[rows[i]!]!;
  return target;
}

function gatherLongs(source: BigInt64Array, rows: Int32Array): BigInt64Array {
  const target = new BigInt64Array(rows.length);
  for (let i = 0; i < rows.length; i++) target[i] = source[rows[i]!]!;
  return target;
}

function gatherDoubles(source: Float64Array, rows: Int32Array): Float64Array {
  const target = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) target[i] = source[rows[i]!]!;
  return target;
}

function gatherFlags(source: Uint8Array, rows: Int32Array): Uint8Array {
  const target = new Uint8Array(rows.length);
  for (let i = 0; i < rows.length; i++) target[i] = source[rows[i]!]!;
  return target;
}

/** One row's cells as constant vectors, which fit a batch of any length. */
export function constantRow({ columns }: Batch, row: number): Vector[] {
  return columns.map((column) => {
    if (column.constant) return column;
    const all = column.values as Float64Array | string[];
    const values = Array.isArray(all) ? [all[row]!] : all.subarray(row, row + 1);
    return {
      type: column.type,
      values,
      nulls: column.nulls?.[row] ? Uint8Array.of(1) : undefined,
      constant: true,
    };
  });
}

/** All the rows of one or more batches of one schema, in flat vectors. */
export function concat(batches: readonly Batch[]): Batch {
  const length = batches.reduce((sum, batch) => sum + batch.length, 0);
  const columns = batches[0]!.columns.map(({ type }, ordinal) => {
    // The state of a sum is in 64 bits where it fits, even if its type is a longer decimal.
    const areLongs = batches.every(({ columns }) => columns[ordinal]!.values instanceof BigInt64Array);
    const values: Cells = areLongs ? new BigInt64Array(length) : allocate(type, length);
    let nulls: Uint8Array | undefined;
    let start = 0;
    for (const batch of batches) {
      const part = batch.columns[ordinal]!;
      copyInto(values, start, part.values, batch.length, part.constant);
      if (part.nulls)
        copyInto((nulls ??= new Uint8Array(length)), start, part.nulls, batch.length, part.constant);
      start += batch.length;
    }
    if (type === "string") concatCodes(batches, ordinal, values);
    return flatVector(type, values, nulls);
  });
  return { length, columns };
}

/** Codes survive where those of all the batches refer to the same texts. */
function concatCodes(batches: readonly Batch[], ordinal: number, target: Cells): void {
  const parts = batches.map(({ columns }) => stringCodes.get(columns[ordinal]!.values));
  const texts = parts[0]?.texts;
  if (!texts || parts.some((part, i) => part?.texts !== texts || batches[i]!.columns[ordinal]!.constant))
    return;
  const codes = new Int32Array(target.length);
  let start = 0;
  batches.forEach(({ length }, i) => {
    codes.set(parts[i]!.codes.subarray(0, length), start);
    start += length;
  });
  stringCodes.set(target, { texts, codes });
}

function copyInto(target: Cells, start: number, source: Cells, length: number, constant: boolean): void {
  // Every typed array has `fill` and `set`; Float64Array stands for them all.
  if (constant) (target as Float64Array).fill(source[0] as number, start, start + length);
  else if (!Array.isArray(target)) (target as Float64Array).set(source as Float64Array, start);
  else for (let i = 0; i < length; i++) target[start + i] = source[i];
}

let counted = new Int32Array(0);

/** 0, 1, 2 and so on. All callers share the array, so none may write to it. */
export function rowNumbers(length: number): Int32Array {
  if (counted.length < length) counted = new Int32Array(length).map((_, row) => row);
  return counted.subarray(0, length);
}
