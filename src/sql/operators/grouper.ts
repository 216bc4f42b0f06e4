import type { Batch } from "../../columnar/batch";
import type { DataType } from "../../columnar/types";
import { flatVector, type Vector } from "../../columnar/vector";
import type { Attribute } from "../expressions/expression";
import { grown } from "../functions/aggregate/accumulator";
import { codecOf, type KeyCodec } from "./grouper-keys";

const EMPTY = -1;
const FIRST_BITS = 8;

export function pickColumns(
  wanted: readonly Attribute[],
  input: readonly Attribute[],
): (batch: Batch) => Vector[] {
  const ordinals = wanted.map((column) => input.findIndex(({ id }) => id === column.id));
  return ({ columns }) => ordinals.map((ordinal) => columns[ordinal]!);
}

/**
 * Numbers the distinct keys from 0 in order of arrival: a hash table with open addressing, at most half full.
 * A key is a row of words: first a bit for each column, set where it is null, and then the columns' own words.
 */
export class Grouper {
  size = 0;
  private readonly columns: readonly { type: DataType; codec: KeyCodec; offset: number }[];
  private readonly width: number;
  /** The keys of the groups, and those of the batch in hand. */
  private keys = new Int32Array(0);
  private words = new Int32Array(0);
  private bits = FIRST_BITS;
  private table = new Int32Array(2 ** FIRST_BITS).fill(EMPTY);
  private groups = new Int32Array(0);

  constructor(types: readonly DataType[]) {
    let width = Math.ceil(types.length / 32);
    this.columns = types.map((type) => {
      const codec = codecOf(type);
      return { type, codec, offset: (width += codec.width) - codec.width };
    });
    this.width = width;
  }

  get bytes(): number {
    return this.columns.reduce(
      (sum, { codec }) => sum + codec.bytes,
      this.keys.byteLength + this.table.byteLength,
    );
  }

  /** The group of each row, valid until the next call. Constant keys cost one lookup for the whole batch. */
  groupsOf(keys: readonly Vector[], length: number): Int32Array {
    const groups = (this.groups = grown(this.groups, length));
    if (length === 0) return groups;
    const distinctRows = keys.every(({ constant }) => constant) ? 1 : length;
    this.encode(keys, distinctRows);
    for (let row = 0; row < distinctRows; row++) groups[row] = this.find(row * this.width);
    return groups.fill(groups[0]!, distinctRows, length);
  }

  /** The keys of the groups from `start` to before `end`. */
  keysOf(start: number, end: number): Vector[] {
    const { keys, width } = this;
    return this.columns.map(({ type, codec, offset }, ordinal) => {
      const nulls = new Uint8Array(end - start);
      for (let group = start; group < end; group++)
        nulls[group - start] = (keys[group * width + (ordinal >> 5)]! >>> ordinal) & 1;
      const values = codec.decode(
        { words: keys, offset: start * width + offset, stride: width },
        end - start,
      );
      return flatVector(type, values, nulls.includes(1) ? nulls : undefined);
    });
  }

  private encode(keys: readonly Vector[], length: number): void {
    const { width } = this;
    const words = (this.words = grown(this.words, length * width)).fill(0, 0, length * width);
    this.columns.forEach(({ codec, offset }, ordinal) => {
      const { values, nulls, constant } = keys[ordinal]!;
      codec.encode(values, { words, offset, stride: width });
      if (!nulls && !constant) return;
      for (let row = 0, at = 0; row < length; row++, at += width) {
        const isNull = nulls?.[constant ? 0 : row] === 1;
        if (isNull) words[at + (ordinal >> 5)]! |= 1 << ordinal;
        else if (!constant) continue;
        for (let i = offset; i < offset + codec.width; i++) words[at + i] = isNull ? 0 : words[i]!;
      }
    });
  }

  private find(start: number): number {
    const { words, keys, table, width } = this;
    for (let at = this.home(words, start); ; at = (at + 1) & (table.length - 1)) {
      const group = table[at]!;
      if (group === EMPTY) return this.add(start, at);
      let same = 0;
      while (same < width && keys[group * width + same] === words[start + same]) same++;
      if (same === width) return group;
    }
  }

  private add(start: number, at: number): number {
    const { words, width } = this;
    const group = (this.table[at] = this.size++);
    const keys = (this.keys = grown(this.keys, this.size * width));
    for (let i = 0; i < width; i++) keys[group * width + i] = words[start + i]!;
    if (this.size * 2 > this.table.length) this.grow();
    return group;
  }

  /** Not the hash that partitions a shuffle, whose low bits are alike for all the keys of a task. */
  private home(words: Int32Array, start: number): number {
    let hash = 0;
    for (let i = start; i < start + this.width; i++) {
      hash = Math.imul(hash ^ words[i]!, 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return Math.imul(hash, 0x85ebca6b) >>> (32 - this.bits);
  }

  private grow(): void {
    const table = (this.table = new Int32Array(2 ** ++this.bits).fill(EMPTY));
    for (let group = 0; group < this.size; group++) {
      let at = this.home(this.keys, group * this.width);
      while (table[at] !== EMPTY) at = (at + 1) & (table.length - 1);
      table[at] = group;
    }
  }
}
