/** The build side of a hash join. It is plain data, so it can be broadcast. */
import type { Batch } from "../../columnar/batch";
import { concat, take } from "../../columnar/selection";
import { vectorOf } from "../../columnar/vector";
import { ascendingKeys, type Comparator, compareColumns, keyOrdersOf } from "../expressions/comparator";
import type { Attribute, Expression } from "../expressions/expression";
import { entriesOf, slotsFor } from "./hash-slots";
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
  const slots = slotsFor(all.length);
  const { groups, firsts } = numberGroups(entriesOf(keys, slots, keys, compare, "add"));
  const { rows, starts } = groupRows(groups, firsts.length + 1);
  if (firsts.length === all.length) return { rows: all, keys, starts, slots };
  const distinct = take(keys, firsts);
  const fewerSlots = slotsFor(distinct.length);
  entriesOf(distinct, fewerSlots, distinct, compare, "add");
  return { rows: take(all, rows), keys: distinct, starts, slots: fewerSlots };
}

/** From each row's first equal, plus 1, to its group. The rows that have none make one more group, after the others. */
function numberGroups(entries: Int32Array): { groups: Int32Array; firsts: Int32Array } {
  const [groups, firsts] = [new Int32Array(entries.length), new Int32Array(entries.length)];
  let count = 0;
  for (let row = 0; row < entries.length; row++)
    if (entries[row] === row + 1) firsts[(groups[row] = count++)] = row;
  for (let row = 0; row < entries.length; row++)
    groups[row] = entries[row] === 0 ? count : groups[entries[row]! - 1]!;
  return { groups, firsts: firsts.subarray(0, count) };
}

/** For each of the keys, the table's rows that have it. */
export function lookUp({ keys: known, starts, slots }: HashTable, keys: Batch, compare: Comparator): Ranges {
  const entries = entriesOf(keys, slots, known, compare, "find");
  const ranges = { starts: new Int32Array(keys.length), ends: entries };
  for (let row = 0; row < entries.length; row++) {
    const entry = entries[row]!;
    if (entry === 0) continue;
    ranges.starts[row] = starts[entry - 1]!;
    ranges.ends[row] = starts[entry]!;
  }
  return ranges;
}
