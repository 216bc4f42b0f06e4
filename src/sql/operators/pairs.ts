/** Loops over the pairs of rows that a join has matched. */
import type { Batch } from "../../columnar/batch";

/** The streamed rows, in ascending order, and the built row of each. */
export type Pairs = readonly [streamed: Int32Array, built: Int32Array];

/** It moves them to the front of the same arrays. */
export function keepPassed([rows, others]: Pairs, passed: Uint8Array): Pairs {
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    rows[count] = rows[i]!;
    others[count] = others[i]!;
    count += passed[i]!;
  }
  return [rows.subarray(0, count), others.subarray(0, count)];
}

export function markRows(rows: Int32Array, matched: Uint8Array): void {
  for (let i = 0; i < rows.length; i++) matched[rows[i]!] = 1;
}

/** Puts each streamed row from `next` on that the matches pass over in its place, with -1 for its partner. */
export function withUnmatched(rows: Int32Array, others: Int32Array, next: number): Pairs {
  const most = rows.length + Math.max(rows.at(-1)! - next, 0);
  const [allRows, allOthers] = [new Int32Array(most), new Int32Array(most).fill(-1)];
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    while (next < rows[i]!) allRows[count++] = next++;
    allRows[count] = rows[i]!;
    allOthers[count++] = others[i]!;
    next = rows[i]! + 1;
  }
  return [allRows.subarray(0, count), allOthers.subarray(0, count)];
}

/** As when each fact has its one dimension row: the streamed columns then need no copy. */
export function isEveryRow(rows: Int32Array, { length }: Batch): boolean {
  if (rows.length !== length) return false;
  for (let row = 0; row < length; row++) if (rows[row] !== row) return false;
  return true;
}
