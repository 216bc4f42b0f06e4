/** Finds the streamed keys of a hash join in its table. */
import type { Batch } from "../../columnar/batch";
import { narrow } from "../../columnar/narrow-longs";
import { halvesOf, type Vector } from "../../columnar/vector";
import type { Comparator } from "../expressions/comparator";
import { flattened } from "../functions/aggregate/updates";
import { Candidates } from "./candidates";
import { entriesOf } from "./hash-slots";
import type { HashTable } from "./hash-table";
import { IntKeys } from "./int-keys";
import { findMembers } from "./key-bitmap";
import { findSeconds } from "./key-pairs";

/** From a batch of keys to the table's rows that have them. What it gives is valid until its next call. */
export function compileLookup(
  { index, starts }: HashTable,
  compare: Comparator,
): (keys: Batch) => Candidates {
  const found = new Candidates();
  const ints = new IntKeys();
  return (keys) => {
    // A search leaves the number of a group in `found.starts`.
    found.reset(keys.length);
    if ("slots" in index) {
      listEntries(entriesOf(keys, index, compare, "find"), found);
    } else {
      const [first, second] = keys.columns.map((column) => flattened(column, keys.length));
      const bitmap = "firsts" in index ? index.firsts : index;
      searchInts(
        first!,
        ints,
        found,
        (own) => (found.count = findMembers(bitmap, own, found.rows, found.starts)),
      );
      if ("firsts" in index) searchInts(second!, ints, found, (own) => findSeconds(index, own, found));
    }
    if (starts) toRanges(starts, found);
    else found.areSingle = true;
    return found;
  };
}

/** Has `search` go by 32 bits of each key, and then drops what it found for a null or for a wider number. */
function searchInts(
  key: Vector,
  ints: IntKeys,
  found: Candidates,
  search: (keys: Int32Array) => unknown,
): void {
  const { values, nulls } = key;
  const narrowed = ints.read([key]);
  if (narrowed) {
    search(narrowed);
  } else {
    const [halves, lows] = [halvesOf(values as BigInt64Array), new Int32Array(values.length)];
    narrow(halves, lows);
    search(lows);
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
