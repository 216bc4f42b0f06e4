/** Cutting, padding and measuring batches. */
import { type Batch, BATCH_ROWS } from "../../columnar/batch";
import { concat, take } from "../../columnar/selection";
import { stringCodes } from "../../columnar/string-codes";
import type { Schema } from "../../columnar/types";
import { allocate, constantVector, flatVector, type Vector } from "../../columnar/vector";
import { estimateSize } from "../../rdd/memory/size";

/** The rows from `start` to before `end`. Typed arrays are shared, not copied. */
export function slice(batch: Batch, start: number, end: number): Batch {
  if (start === 0 && end === batch.length) return batch;
  const columns = batch.columns.map((column) => {
    if (column.constant) return column;
    const all = column.values as Float64Array | string[];
    const nulls = column.nulls?.subarray(start, end);
    const values = Array.isArray(all) ? all.slice(start, end) : all.subarray(start, end);
    const coded = column.type === "string" && stringCodes.get(all);
    if (coded) stringCodes.set(values, { texts: coded.texts, codes: coded.codes.subarray(start, end) });
    return flatVector(column.type, values, nulls?.includes(1) ? nulls : undefined);
  });
  return { length: end - start, columns };
}

export function* cut(batch: Batch, rows = BATCH_ROWS): Generator<Batch> {
  for (let start = 0; start < batch.length; start += rows)
    yield slice(batch, start, Math.min(start + rows, batch.length));
}

/** The given rows, a batch at a time. */
export function* takeInBatches(batch: Batch, rows: Int32Array, size = BATCH_ROWS): Generator<Batch> {
  for (let start = 0; start < rows.length; start += size)
    yield take(batch, rows.subarray(start, start + size));
}

const flagged = new Int32Array(2 * BATCH_ROWS);

/** The rows whose flag, 0 or 1, is `wanted`. */
export function rowsFlagged(batch: Batch, flags: Uint8Array, wanted = 1): Batch {
  const rows = batch.length <= flagged.length ? flagged : new Int32Array(batch.length);
  const kept = listFlagged(flags, batch.length, wanted ^ 1, rows);
  return kept === batch.length ? batch : take(batch, rows.subarray(0, kept));
}

function listFlagged(flags: Uint8Array, length: number, flip: number, rows: Int32Array): number {
  let kept = 0;
  for (let row = 0; row < length; row++) {
    rows[kept] = row;
    kept += flags[row]! ^ flip;
  }
  return kept;
}

/** 1 for each row that has a null among its keys. Undefined if none has. */
export function nullKeysOf({ length, columns }: Batch): Uint8Array | undefined {
  let flags: Uint8Array | undefined;
  for (const { nulls, constant } of columns) {
    if (!nulls) continue;
    flags ??= new Uint8Array(length);
    for (let row = 0; row < length; row++) flags[row]! |= nulls[constant ? 0 : row]!;
  }
  return flags;
}

/** Columns of nulls, which fit a batch of any length. */
export function nullColumns(schema: Schema): Vector[] {
  return schema.map(({ type }) => constantVector(type, null));
}

/** As `take`, where the row -1 stands for a row of nulls. */
export function takeOrNulls(batch: Batch, rows: Int32Array): readonly Vector[] {
  if (!rows.includes(-1)) return take(batch, rows).columns;
  const gaps: number[] = [];
  const present = rows.slice();
  for (let i = 0; i < rows.length; i++) {
    if (rows[i] !== -1) continue;
    gaps.push(i);
    present[i] = 0;
  }
  if (gaps.length === rows.length) return batch.columns.map(({ type }) => constantVector(type, null));
  const taken = take(batch, present);
  const { columns } = taken.columns.some(({ constant }) => constant) ? concat([taken]) : taken;
  return columns.map(({ type, values, nulls = new Uint8Array(rows.length) }) => {
    const zero = allocate(type, 1)[0]!;
    stringCodes.delete(values);
    for (const gap of gaps) {
      values[gap] = zero;
      nulls[gap] = 1;
    }
    return flatVector(type, values, nulls);
  });
}

/** A guess at the memory that the rows take in flat vectors. */
export function bytesOf({ length, columns }: Batch): number {
  let bytes = 0;
  for (const { values, nulls, constant } of columns) {
    if (ArrayBuffer.isView(values)) bytes += length * (values as unknown as Float64Array).BYTES_PER_ELEMENT;
    else bytes += estimateSize(values) + (constant ? length * 8 : 0);
    if (nulls) bytes += length;
  }
  return bytes;
}

/** The first row from `start` on that passes a test which, once passed, all later rows pass too; or else `end`. */
export function firstPassing(start: number, end: number, passes: (row: number) => boolean): number {
  while (start < end) {
    const middle = (start + end) >>> 1;
    if (passes(middle)) end = middle;
    else start = middle + 1;
  }
  return start;
}

/** It asks for no batch after the one that completes it. */
export function* firstRows(batches: Iterable<Batch>, count: number, offset: number): Generator<Batch> {
  if (count === 0) return;
  let seen = 0;
  for (const batch of batches) {
    const [start, end] = [Math.max(offset - seen, 0), Math.min(offset + count - seen, batch.length)];
    if (start < end) yield slice(batch, start, end);
    if ((seen += batch.length) >= offset + count) return;
  }
}
