import type { Batch } from "../../columnar/batch";
import type { DataType } from "../../columnar/types";
import { flatVector, type Vector } from "../../columnar/vector";
import type { Attribute } from "../expressions/expression";
import { grown } from "../functions/aggregate/accumulator";
import { codecOf, type KeyCodec } from "./grouper-keys";
import { HashIndex } from "./hash-index";

export function pickColumns(
  wanted: readonly Attribute[],
  input: readonly Attribute[],
): (batch: Batch) => Vector[] {
  const ordinals = wanted.map((column) => input.findIndex(({ id }) => id === column.id));
  return ({ columns }) => ordinals.map((ordinal) => columns[ordinal]!);
}

/**
 * Numbers the distinct keys from 0 in order of arrival.
 * A key is a row of words: first a bit for each column, set where it is null, and then the columns' own words.
 */
export class Grouper {
  size = 0;
  private readonly columns: readonly { type: DataType; codec: KeyCodec; offset: number }[];
  private readonly width: number;
  /** The keys of the groups, and those of the batch in hand. */
  private keys = new Int32Array(0);
  private words = new Int32Array(0);
  private readonly index = new HashIndex();
  /** In place of the index, for a lone key that a dictionary has numbered: by that number plus 1, the group plus 1. */
  private byCode = new Int32Array(0);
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
      this.keys.byteLength + this.index.bytes + this.byCode.byteLength,
    );
  }

  /** The group of each row, valid until the next call. Constant keys cost one lookup for the whole batch. */
  groupsOf(keys: readonly Vector[], length: number): Int32Array {
    const groups = (this.groups = grown(this.groups, length));
    if (length === 0) return groups;
    const distinctRows = keys.every(({ constant }) => constant) ? 1 : length;
    this.encode(keys, distinctRows);
    if (keys.length === 1 && this.columns[0]!.codec.isDense) this.findByCode(distinctRows);
    else this.findByHash(distinctRows);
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

  /** A null has the code 0 and a flag of 1, which puts it in place 0. */
  private findByCode(length: number): void {
    const { words, groups } = this;
    for (let row = 0; row < length; row++) {
      const place = words[2 * row + 1]! + 1 - words[2 * row]!;
      if (place >= this.byCode.length) this.byCode = grown(this.byCode, place + 1);
      groups[row] = (this.byCode[place] ||= this.add(2 * row) + 1) - 1;
    }
  }

  private findByHash(length: number): void {
    const { groups, width } = this;
    for (let row = 0; row < length; row++) groups[row] = this.hashOf(row * width);
    for (let row = 0; row < length; row++) groups[row] = this.find(row * width, groups[row]!);
  }

  private find(start: number, hash: number): number {
    const { words, keys, index, width } = this;
    for (let at = index.first(hash); ; at = index.next(hash, at)) {
      const group = index.numberAt(at);
      if (group === -1) {
        index.add(hash, at);
        return this.add(start);
      }
      let same = 0;
      while (same < width && keys[group * width + same] === words[start + same]) same++;
      if (same === width) return group;
    }
  }

  private add(start: number): number {
    const { words, width } = this;
    const at = this.size * width;
    if (at + width > this.keys.length) this.keys = grown(this.keys, at + width);
    for (let i = 0; i < width; i++) this.keys[at + i] = words[start + i]!;
    return this.size++;
  }

  /** Not the hash that partitions a shuffle, whose low bits are alike for all the keys of a task. */
  private hashOf(start: number): number {
    let hash = 0;
    for (let i = start; i < start + this.width; i++) {
      hash = Math.imul(hash ^ this.words[i]!, 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return Math.imul(hash, 0x85ebca6b);
  }
}
