/** Finds the equal keys of two sorted batches, by walking both once. */
import type { Batch } from "../../columnar/batch";
import type { Comparator } from "../expressions/comparator";
import { firstPassing, nullKeysOf, slice } from "./batches";
import { Candidates } from "./candidates";
import { IntKeys } from "./int-keys";

/** For each streamed key, the built rows that have it. What it gives is valid until its next call. */
export function compileMerge(compare: Comparator): (streamed: Batch, built: Batch) => Candidates {
  const found = new Candidates();
  const [ownInts, otherInts] = [new IntKeys(), new IntKeys()];
  return (streamed, built) => {
    found.reset(streamed.length);
    const against = (row: number, other: number): number =>
      compare(streamed.columns, row, built.columns, other);
    const start = firstPassing(0, built.length, (row) => against(0, row) <= 0);
    const end = firstPassing(start, built.length, (row) => against(streamed.length - 1, row) < 0);
    const nulls = nullKeysOf(streamed);
    const own = nulls ? undefined : ownInts.read(streamed.columns);
    // With no null among the streamed keys, the built ones that are null lie before `start`.
    const others = own && otherInts.read(slice(built, start, end).columns);
    if (others) mergeInts(own, others, start, found);
    else mergeCompared(streamed.length, nulls, start, end, against, found);
    return found;
  };
}

/** `others` are the built keys from row `offset` on. */
function mergeInts(own: Int32Array, others: Int32Array, offset: number, found: Candidates): void {
  const { rows, starts, ends } = found;
  let count = 0;
  let start = 0;
  let end = 0;
  for (let row = 0; row < own.length; row++) {
    const key = own[row]!;
    if (start === end || others[start] !== key) {
      start = end;
      while (start < others.length && others[start]! < key) start++;
      end = start;
      while (end < others.length && others[end] === key) end++;
      if (start === end) continue;
    }
    rows[count] = row;
    starts[count] = offset + start;
    ends[count++] = offset + end;
  }
  found.count = count;
}

function mergeCompared(
  length: number,
  nulls: Uint8Array | undefined,
  start: number,
  limit: number,
  against: (row: number, other: number) => number,
  found: Candidates,
): void {
  const { rows, starts, ends } = found;
  let end = start;
  for (let row = 0; row < length; row++) {
    if (nulls?.[row]) continue;
    if (start === end || against(row, start) !== 0) {
      start = end;
      while (start < limit && against(row, start) > 0) start++;
      end = start;
      while (end < limit && against(row, end) === 0) end++;
      if (start === end) continue;
    }
    rows[found.count] = row;
    starts[found.count] = start;
    ends[found.count++] = end;
  }
}
