/** Finds the streamed keys of a hash join in its table. */
import type { Batch } from "../../columnar/batch";
import { narrow } from "../../columnar/narrow-longs";
import { concat } from "../../columnar/selection";
import { halvesOf } from "../../columnar/vector";
import type { Comparator } from "../expressions/comparator";
import { Candidates } from "./candidates";
import { entriesOf } from "./hash-slots";
import type { HashTable } from "./hash-table";
import { IntKeys } from "./int-keys";
import { findMembers, type KeyBitmap } from "./key-bitmap";

/** From a batch of keys to the table's rows that have them. What it gives is valid until its next call. */
export function compileLookup(
  { index, starts }: HashTable,
  compare: Comparator,
): (keys: Batch) => Candidates {
  const found = new Candidates();
  const ints = new IntKeys();
  return (keys) => {
    found.reset(keys.length);
    if ("words" in index) findInBitmap(index, keys, ints, found);
    else listEntries(entriesOf(keys, index, compare, "find"), found);
    if (starts) toRanges(starts, found);
    else found.areSingle = true;
    return found;
  };
}

// Each of these leaves the number of a group in `found.starts`.

function findInBitmap(index: KeyBitmap, keys: Batch, ints: IntKeys, found: Candidates): void {
  const { columns } = keys.columns[0]!.constant ? concat([keys]) : keys;
  const { values, nulls } = columns[0]!;
  const narrowed = ints.read(columns);
  if (narrowed) {
    found.count = findMembers(index, narrowed, found.rows, found.starts);
  } else {
    // Some are beyond 32 bits, and only their low halves can be members.
    const [halves, lows] = [halvesOf(values as BigInt64Array), new Int32Array(keys.length)];
    narrow(halves, lows);
    found.count = findMembers(index, lows, found.rows, found.starts);
    keepRows(found, (row) => halves[2 * row + 1] === lows[row]! >> 31);
  }
  if (nulls) keepRows(found, (row) => nulls[row] === 0);
}

function keepRows(found: Candidates, passes: (row: number) => boolean): void {
  const { rows, starts, count } = found;
  let kept = 0;
  for (let i = 0; i < count; i++) {
    if (!passes(rows[i]!)) continue;
    rows[kept] = rows[i]!;
    starts[kept++] = starts[i]!;
  }
  found.count = kept;
}

function listEntries(entries: Int32Array, found: Candidates): void {
  const { rows, starts } = found;
  let count = 0;
  for (let row = 0; row < entries.length; row++) {
    if (entries[row] === 0) continue;
    rows[count] = row;
    starts[count++] = entries[row]! - 1;
  }
  found.count = count;
}

function toRanges(groupStarts: Int32Array, { starts, ends, count }: Candidates): void {
  for (let i = 0; i < count; i++) {
    const group = starts[i]!;
    starts[i] = groupStarts[group]!;
    ends[i] = groupStarts[group + 1]!;
  }
}
