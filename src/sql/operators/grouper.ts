import type { Batch } from "../../columnar/batch";
import { hashRows } from "../../columnar/hash";
import { RowBuffer } from "../../columnar/row-buffer";
import type { Vector } from "../../columnar/vector";
import { ascending, type Comparator, compileComparator } from "../expressions/comparator";
import type { Attribute } from "../expressions/expression";

const EMPTY = -1;

export function pickColumns(
  wanted: readonly Attribute[],
  input: readonly Attribute[],
): (batch: Batch) => Vector[] {
  const ordinals = wanted.map((column) => input.findIndex(({ id }) => id === column.id));
  return ({ columns }) => ordinals.map((ordinal) => columns[ordinal]!);
}

/** Numbers the distinct keys from 0 in order of arrival: a hash table with open addressing, at most half full. */
export class Grouper {
  /** The key of group `n` is in slot `n`. */
  readonly keys: RowBuffer;
  private readonly hashes: number[] = [];
  private bits = 6;
  private table = new Int32Array(2 ** this.bits).fill(EMPTY);
  private groups = new Int32Array(0);
  private readonly keysOf: (batch: Batch) => Vector[];
  private readonly compare: Comparator;

  constructor(keys: readonly Attribute[], input: readonly Attribute[]) {
    this.keys = new RowBuffer(keys.map(({ type }) => type));
    this.keysOf = pickColumns(keys, input);
    this.compare = compileComparator(ascending(keys), keys);
  }

  get size(): number {
    return this.hashes.length;
  }

  /** The group of each row, valid until the next call. Constant keys cost one lookup for the whole batch. */
  groupsOf(batch: Batch): Int32Array {
    const columns = this.keysOf(batch);
    if (this.groups.length < batch.length) this.groups = new Int32Array(batch.length);
    if (columns.every(({ constant }) => constant)) {
      return this.groups.fill(this.find(columns, 0, hashRows(columns, 1)[0]!), 0, batch.length);
    }
    const hashes = hashRows(columns, batch.length);
    for (let row = 0; row < batch.length; row++) this.groups[row] = this.find(columns, row, hashes[row]!);
    return this.groups;
  }

  private find(columns: readonly Vector[], row: number, hash: number): number {
    let at = this.home(hash);
    for (let group = this.table[at]!; group !== EMPTY; group = this.table[at]!) {
      if (this.hashes[group] === hash && this.compare(columns, row, this.keys.columns, group) === 0)
        return group;
      at = (at + 1) & (this.table.length - 1);
    }
    const group = this.keys.add(columns, row);
    this.table[at] = group;
    if (this.hashes.push(hash) * 2 > this.table.length) this.grow();
    return group;
  }

  /** By the high bits: after a shuffle on these keys, the low bits of all the hashes in a partition are alike. */
  private home(hash: number): number {
    return hash >>> (32 - this.bits);
  }

  private grow(): void {
    this.table = new Int32Array(2 ** ++this.bits).fill(EMPTY);
    this.hashes.forEach((hash, group) => {
      let at = this.home(hash);
      while (this.table[at] !== EMPTY) at = (at + 1) & (this.table.length - 1);
      this.table[at] = group;
    });
  }
}
