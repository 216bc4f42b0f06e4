import type { Batch } from "../../columnar/batch";
import type { DataType } from "../../columnar/types";
import { flatVector, type Vector } from "../../columnar/vector";
import type { Attribute } from "../expressions/expression";
import { grown } from "../functions/aggregate/accumulator";
import { codecOf, type KeyCodec, type Words } from "./grouper-keys";
import { KeyTable } from "./key-table";

export function pickColumns(
  wanted: readonly Attribute[],
  input: readonly Attribute[],
): (batch: Batch) => Vector[] {
  const ordinals = wanted.map((column) => input.findIndex(({ id }) => id === column.id));
  return ({ columns }) => ordinals.map((ordinal) => columns[ordinal]!);
}

interface KeyColumn {
  readonly type: DataType;
  readonly codec: KeyCodec;
  /** The place of its first word. After the codec's words comes one that is 1 for a null. */
  readonly offset: number;
}

/** Numbers the distinct keys from 0 in order of arrival. */
export class Grouper {
  private readonly columns: readonly KeyColumn[];
  private readonly table = new KeyTable();
  /** For the batch in hand, an array for each word. */
  private readonly spare: Int32Array[] = [];
  private groups = new Int32Array(0);

  constructor(types: readonly DataType[]) {
    this.columns = types.map((type) => {
      const [codec, offset] = [codecOf(type), this.spare.length];
      for (let i = 0; i <= codec.width; i++) this.spare.push(new Int32Array(0));
      return { type, codec, offset };
    });
  }

  /** With no columns there is one key, even when there are no rows. */
  get size(): number {
    return this.columns.length === 0 ? 1 : this.table.size;
  }

  get bytes(): number {
    return this.columns.reduce((sum, { codec }) => sum + codec.bytes, this.table.bytes);
  }

  /** The group of each row, valid until the next call. Constant keys cost one lookup for the whole batch. */
  groupsOf(keys: readonly Vector[], length: number): Int32Array {
    const groups = (this.groups = grown(this.groups, length));
    if (length === 0 || keys.length === 0) return groups;
    const distinctRows = keys.every(({ constant }) => constant) ? 1 : length;
    const words = this.columns.flatMap((column, i) => this.encode(column, keys[i]!, distinctRows));
    this.table.assign(words, groups.subarray(0, distinctRows));
    return groups.fill(groups[0]!, distinctRows, length);
  }

  /** The keys of the groups from `start` to before `end`. */
  keysOf(start: number, end: number): Vector[] {
    return this.columns.map(({ type, codec, offset }) => {
      const words = Array.from({ length: codec.width + 1 }, (_, i) =>
        this.table.wordsOf(offset + i, start, end),
      );
      const nulls = words.pop();
      return flatVector(
        type,
        codec.decode(words, end - start),
        nulls?.includes(1) ? new Uint8Array(nulls) : undefined,
      );
    });
  }

  private encode({ codec, offset }: KeyColumn, { values, nulls, constant }: Vector, length: number): Words[] {
    const spareOf = (word: number, size: number): Int32Array =>
      (this.spare[offset + word] = grown(this.spare[offset + word]!, length)).subarray(0, size);
    const own = codec.encode(
      values,
      Array.from({ length: codec.width }, (_, word) => spareOf(word, values.length)),
    );
    const flags = nulls && spareOf(codec.width, values.length);
    if (flags) {
      flags.set(nulls);
      own.forEach(
        (words, word) => words && (own[word] = zeroWhere(nulls, words, spareOf(word, values.length))),
      );
    }
    const words = [...own, flags];
    return constant ? words.map((one, word) => one && spareOf(word, length).fill(one[0]!)) : words;
  }
}

/** All nulls are one key, whatever their cells hold. */
function zeroWhere(nulls: Uint8Array, words: Int32Array, target: Int32Array): Int32Array {
  for (let row = 0; row < target.length; row++) target[row] = words[row]! & (nulls[row]! - 1);
  return target;
}
