/** The build side of a hash join. It is plain data, so it can be broadcast. */
import type { Batch } from "../../columnar/batch";
import { hashRows } from "../../columnar/hash";
import { concat, take } from "../../columnar/selection";
import { vectorOf, type Vector } from "../../columnar/vector";
import { ascendingKeys, type Comparator, compareColumns, keyOrdersOf } from "../expressions/comparator";
import type { Attribute, Expression } from "../expressions/expression";
import type { Ranges } from "./joiner";
import { compileProjection } from "./project";

export interface HashTable {
  /** Rows of one key are next to each other. Those with a null in their key come last, and are never found. */
  readonly rows: Batch;
  /** The key of each group, and where its rows start. */
  readonly keys: Batch;
  readonly starts: Int32Array;
  /** Open addressing, at most half full. A slot is two numbers: a hash, and a group plus 1, or 0 if it is empty. */
  readonly slots: Int32Array;
}

export function compareKeys(keys: readonly Expression[]): Comparator {
  return compareColumns(keyOrdersOf(ascendingKeys(keys)));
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

/** A stable counting sort: the rows of group `g` are `rows[starts[g]]` to before `rows[starts[g + 1]]`. */
export function groupRows(groups: Int32Array, count: number): { rows: Int32Array; starts: Int32Array } {
  const starts = new Int32Array(count + 1);
  for (let row = 0; row < groups.length; row++) starts[groups[row]!]!++;
  for (let group = 0; group < count; group++) starts[group + 1]! += starts[group]!;
  const rows = new Int32Array(groups.length);
  for (let row = groups.length - 1; row >= 0; row--) rows[--starts[groups[row]!]!] = row;
  return { rows, starts };
}

export function buildHashTable(
  batches: readonly Batch[],
  input: readonly Attribute[],
  keyExpressions: readonly Expression[],
  partition: number,
): HashTable {
  const all = concat(
    batches.length > 0 ? batches : [{ length: 0, columns: input.map(({ type }) => vectorOf(type, [])) }],
  );
  const keys = compileProjection(keyExpressions, input, partition)(all);
  const compare = compareKeys(keyExpressions);
  const hashes = hashRows(keys.columns, keys.length);
  const nulls = nullKeysOf(keys);
  const slots = new Int32Array(2 * 2 ** Math.ceil(Math.log2(2 * all.length + 2)));
  const groups = new Int32Array(all.length);
  const firsts = new Int32Array(all.length);
  let count = 0;
  // While the table is built, a slot holds its group's first row.
  for (let row = 0; row < all.length; row++) {
    if (nulls?.[row]) continue;
    const at = slotOf(slots, hashes[row]!, compare, keys.columns, row, keys.columns);
    if (slots[at + 1] === 0) {
      slots[at] = hashes[row]!;
      slots[at + 1] = row + 1;
      groups[row] = count;
      firsts[count++] = row;
    } else {
      groups[row] = groups[slots[at + 1]! - 1]!;
    }
  }
  if (count === all.length)
    return { rows: all, keys, starts: new Int32Array(count + 1).map((_, i) => i), slots };
  for (let at = 1; at < slots.length; at += 2) if (slots[at] !== 0) slots[at] = groups[slots[at]! - 1]! + 1;
  nulls?.forEach((isNull, row) => isNull && (groups[row] = count));
  const { rows, starts } = groupRows(groups, count + 1);
  return { rows: take(all, rows), keys: take(keys, firsts.subarray(0, count)), starts, slots };
}

/** For each of the keys, the table's rows that have it. */
export function lookUp({ keys: known, starts, slots }: HashTable, keys: Batch, compare: Comparator): Ranges {
  const { length, columns } = keys;
  const hashes = hashRows(columns, length);
  const ranges = { starts: new Int32Array(length), ends: new Int32Array(length) };
  for (let row = 0; row < length; row++) {
    const entry = slots[slotOf(slots, hashes[row]!, compare, columns, row, known.columns) + 1]!;
    if (entry === 0) continue;
    ranges.starts[row] = starts[entry - 1]!;
    ranges.ends[row] = starts[entry]!;
  }
  return ranges;
}

/** The slot of a key, or the empty one where it belongs. It starts from the high bits: after a shuffle, the low ones are alike. */
function slotOf(
  slots: Int32Array,
  hash: number,
  compare: Comparator,
  keys: readonly Vector[],
  row: number,
  known: readonly Vector[],
): number {
  let at = (hash >>> (Math.clz32(slots.length) + 1)) & ~1;
  while (slots[at + 1] !== 0 && (slots[at] !== hash || compare(keys, row, known, slots[at + 1]! - 1) !== 0))
    at = (at + 2) & (slots.length - 1);
  return at;
}
