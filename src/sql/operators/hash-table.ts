/** The build side of a hash join. It is plain data, so it can be broadcast. */
import type { Batch } from "../../columnar/batch";
import { concat, take } from "../../columnar/selection";
import { constantVector, vectorOf } from "../../columnar/vector";
import { ascendingKeys, type Comparator, compareColumns, keyOrdersOf } from "../expressions/comparator";
import type { Attribute, Expression } from "../expressions/expression";
import { nullKeysOf, rowsFlagged } from "./batches";
import { groupRows } from "./group-rows";
import { entriesOf, type KeySlots, slotsFor } from "./hash-slots";
import { IntKeys } from "./int-keys";
import { bitmapOf, findMembers, type KeyBitmap } from "./key-bitmap";
import { type KeyPairs, pairsOf } from "./key-pairs";
import { compileProjection } from "./project";

export interface HashTable {
  /** Rows of one key are next to each other. Those with a null in their key come last, and are never found. */
  readonly rows: Batch;
  readonly hasNullKey: boolean;
  /** From a key to the number of its group. */
  readonly index: KeyBitmap | KeyPairs | KeySlots;
  /** Where the rows of each group start. Absent if no key repeats, so that a group's number is that of its row. */
  readonly starts: Int32Array | undefined;
}

/** An index of some keys, and the group of each of them. */
interface Indexed {
  readonly index: HashTable["index"];
  readonly groups: Int32Array;
  readonly size: number;
}

export function compareKeys(keys: readonly Expression[]): Comparator {
  return compareColumns(keyOrdersOf(ascendingKeys(keys)));
}

/** The columns whose ids are `unread` hold only null in its rows, which takes no room. */
export function buildHashTable(
  batches: readonly Batch[],
  input: readonly Attribute[],
  keyExpressions: readonly Expression[],
  partition: number,
  unread: readonly number[] = [],
): HashTable {
  const parts =
    batches.length > 0 ? batches : [{ length: 0, columns: input.map(({ type }) => vectorOf(type, [])) }];
  const whole = concat(parts);
  const keys = compileProjection(keyExpressions, input, partition)(whole);
  const all = {
    length: whole.length,
    columns: input.map(({ id, type }, place) =>
      unread.includes(id) ? constantVector(type, null) : whole.columns[place]!,
    ),
  };
  const nulls = nullKeysOf(keys);
  const present = nulls ? rowsFlagged(keys, nulls, 0) : keys;
  const { index, groups, size } = byBitmap(present) ?? byHash(present, compareKeys(keyExpressions));
  const hasNullKey = present.length < all.length;
  if (size === all.length && isAscending(groups)) return { rows: all, hasNullKey, index, starts: undefined };
  const { rows, starts } = groupRows(nulls ? withNullGroup(groups, nulls, size) : groups, size + 1);
  return { rows: take(all, rows), hasNullKey, index, starts: size === present.length ? undefined : starts };
}

/** For one or two whole numbers. */
function byBitmap({ columns, length }: Batch): Indexed | undefined {
  if (columns.length > 2) return undefined;
  const [keys, seconds] = columns.map((column) => new IntKeys().read([column]));
  const bitmap = keys && (seconds || columns.length === 1) ? bitmapOf(keys) : undefined;
  if (!keys || !bitmap) return undefined;
  const groups = new Int32Array(length);
  findMembers(bitmap, keys, new Int32Array(length), groups);
  const index = seconds ? pairsOf(bitmap, groups, seconds) : bitmap;
  return index && { index, groups, size: seconds ? length : bitmap.size };
}

function byHash(keys: Batch, compare: Comparator): Indexed {
  const all = { slots: slotsFor(keys.length), keys };
  const groups = entriesOf(keys, all, compare, "add");
  const firsts = numberGroups(groups);
  if (firsts.length === keys.length) return { index: all, groups, size: firsts.length };
  const index = { slots: slotsFor(firsts.length), keys: take(keys, firsts) };
  entriesOf(index.keys, index, compare, "add");
  return { index, groups, size: firsts.length };
}

/** Turns each row's first equal, plus 1, into its group. Gives the first row of each group. */
function numberGroups(entries: Int32Array): Int32Array {
  const firsts = new Int32Array(entries.length);
  let count = 0;
  for (let row = 0; row < entries.length; row++) {
    if (entries[row] === row + 1) firsts[(entries[row] = count++)] = row;
    else entries[row] = entries[entries[row]! - 1]!;
  }
  return firsts.subarray(0, count);
}

function isAscending(groups: Int32Array): boolean {
  for (let row = 0; row < groups.length; row++) if (groups[row] !== row) return false;
  return true;
}

/** `groups` are those of the rows that have no null. The others go to the group `last`. */
function withNullGroup(groups: Int32Array, nulls: Uint8Array, last: number): Int32Array {
  let next = 0;
  return Int32Array.from(nulls, (isNull) => (isNull ? last : groups[next++]!));
}
