/**
 * Finds a batch of keys in the slots of a join's hash table. It first goes by the hashes alone, and then checks those
 * guesses a column at a time. So only the few keys that share a hash with another need the comparator.
 */
import type { Batch } from "../../columnar/batch";
import { hashRows } from "../../columnar/hash";
import { type Cells, halvesOf, type Vector } from "../../columnar/vector";
import type { Comparator } from "../expressions/comparator";
import { nullKeysOf } from "./batches";

export interface KeySlots {
  /** Open addressing, at most half full. A slot is two numbers: a hash, and a row of `keys` plus 1, or 0 if it is empty. */
  readonly slots: Int32Array;
  readonly keys: Batch;
}

export function slotsFor(keys: number): Int32Array {
  return new Int32Array(2 * 2 ** Math.ceil(Math.log2(2 * keys + 2)));
}

/**
 * For each key, its row in `known` plus 1, or 0 if it is not there or has a null.
 * To add keys, give them as `known` too: one that is not there then takes a slot, with its own row.
 */
export function entriesOf(
  keys: Batch,
  { slots, keys: known }: KeySlots,
  compare: Comparator,
  purpose: "find" | "add",
): Int32Array {
  const { length, columns } = keys;
  const hashes = hashRows(columns, length);
  const entries = guess(hashes, nullKeysOf(keys), slots, purpose === "add");
  const doubts = new Uint8Array(length);
  columns.forEach((column, i) => doubt(column, known.columns[i]!, entries, doubts));
  for (let row = doubts.indexOf(1); row !== -1; row = doubts.indexOf(1, row + 1)) {
    const hash = hashes[row]!;
    let at = homeOf(hash, slots);
    while (
      slots[at + 1] !== 0 &&
      (slots[at] !== hash || compare(columns, row, known.columns, slots[at + 1]! - 1) !== 0)
    )
      at = (at + 2) & (slots.length - 1);
    if (purpose === "add" && slots[at + 1] === 0) slots.set([hash, row + 1], at);
    entries[row] = slots[at + 1]!;
  }
  return entries;
}

/** It follows from the high bits: after a shuffle, the low ones are alike. */
function homeOf(hash: number, slots: Int32Array): number {
  return (hash >>> (Math.clz32(slots.length) + 1)) & ~1;
}

function guess(
  hashes: Int32Array,
  nulls: Uint8Array | undefined,
  slots: Int32Array,
  adds: boolean,
): Int32Array {
  const entries = new Int32Array(hashes.length);
  for (let row = 0; row < hashes.length; row++) {
    if (nulls?.[row]) continue;
    const hash = hashes[row]!;
    let at = homeOf(hash, slots);
    while (slots[at + 1] !== 0 && slots[at] !== hash) at = (at + 2) & (slots.length - 1);
    if (adds && slots[at + 1] === 0) {
      slots[at] = hash;
      slots[at + 1] = row + 1;
    }
    entries[row] = slots[at + 1]!;
  }
  return entries;
}

/** Flags each row whose cell is not the very same as that of its guess. It may still be equal, as 0 is to -0. */
function doubt(own: Vector, known: Vector, entries: Int32Array, doubts: Uint8Array): void {
  const [ours, theirs] = [own.values, known.values];
  if (own.constant || known.constant) entries.forEach((entry, row) => (doubts[row] = Math.sign(entry)));
  else if (ours instanceof Int32Array) doubtWords(ours, theirs as Int32Array, 1, entries, doubts);
  else if (ours instanceof BigInt64Array || ours instanceof Float64Array)
    doubtWords(halvesOf(ours), halvesOf(theirs as Float64Array), 2, entries, doubts);
  else doubtCells(ours, theirs, entries, doubts);
}

function doubtWords(
  own: Int32Array,
  known: Int32Array,
  width: 1 | 2,
  entries: Int32Array,
  doubts: Uint8Array,
): void {
  for (let row = 0; row < entries.length; row++) {
    const end = entries[row]! * width;
    if (end === 0) continue;
    if (own[row * width] !== known[end - width] || own[(row + 1) * width - 1] !== known[end - 1])
      doubts[row] = 1;
  }
}

function doubtCells(own: Cells, known: Cells, entries: Int32Array, doubts: Uint8Array): void {
  for (let row = 0; row < entries.length; row++)
    if (entries[row] !== 0 && own[row] !== known[entries[row]! - 1]) doubts[row] = 1;
}
