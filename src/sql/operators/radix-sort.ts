/**
 * A stable sort of the rows of a batch that hardly ever compares two of them. It orders them by the first 32-bit
 * word of their keys with a radix sort, and then each stretch of ties by the next word.
 */
import type { Batch } from "../../columnar/batch";
import { type ColumnOrder, compareColumns } from "../expressions/comparator";
import { flagWords, type WordReader, wordReaderOf } from "./sort-words";

/** Up to this many rows are sorted by insertion. */
const FEW = 24;
const DIGIT_BITS = 8;
const DIGITS = 1 << DIGIT_BITS;

interface Level {
  readonly read: WordReader | undefined;
  readonly descending: boolean;
}

/** The numbers of the rows, in order. */
export function sortedRows({ length, columns }: Batch, orders: readonly ColumnOrder[]): Int32Array {
  const compare = compareColumns(orders);
  const levels = orders.flatMap(({ ordinal, descending, nullsFirst }): Level[] => {
    const column = columns[ordinal]!;
    if (column.constant) return [];
    const byValue = { read: wordReaderOf(column), descending };
    return column.nulls ? [{ read: flagWords(column.nulls), descending: nullsFirst }, byValue] : [byValue];
  });
  const sorter = new WordSorter(length);
  const { rows, words } = sorter;
  /** The stretches that are still to sort, as four numbers each: start, end, level and depth. */
  const pending = levels.length > 0 && length > 1 ? [0, length, 0, 0] : [];
  while (pending.length > 0) {
    const depth = pending.pop()!;
    const level = pending.pop()!;
    const end = pending.pop()!;
    const start = pending.pop()!;
    const { read, descending } = levels[level]!;
    if (!read) {
      rows.subarray(start, end).sort((a, b) => compare(columns, a, columns, b) || a - b);
      continue;
    }
    const goesOn = read(rows, words, start, end, depth);
    if (descending) for (let i = start; i < end; i++) words[i] = ~words[i]!;
    sorter.sort(start, end);
    if (!goesOn && level + 1 === levels.length) continue;
    for (let first = start, i = start + 1; i <= end; i++) {
      if (i < end && words[i] === words[first]) continue;
      if (i - first > 1) pending.push(first, i, goesOn ? level : level + 1, goesOn ? depth + 1 : 0);
      first = i;
    }
  }
  return rows;
}

/** Sorts stretches of `words`, and moves `rows` along with them. */
class WordSorter {
  readonly rows: Int32Array;
  readonly words: Uint32Array;
  private readonly spareRows: Int32Array;
  private readonly spareWords: Uint32Array;
  private readonly places = new Int32Array(DIGITS);

  constructor(length: number) {
    this.rows = new Int32Array(length);
    for (let row = 0; row < length; row++) this.rows[row] = row;
    this.words = new Uint32Array(length);
    this.spareRows = new Int32Array(length);
    this.spareWords = new Uint32Array(length);
  }

  sort(start: number, end: number): void {
    if (end - start <= FEW) {
      this.insert(start, end);
      return;
    }
    let { rows, words, spareRows, spareWords } = this;
    let varying = 0;
    let isSorted = true;
    for (let i = start + 1; i < end; i++) {
      varying |= words[i]! ^ words[i - 1]!;
      if (words[i]! < words[i - 1]!) isSorted = false;
    }
    if (isSorted) return;
    const { places } = this;
    for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
      if (((varying >>> shift) & (DIGITS - 1)) === 0) continue;
      places.fill(0);
      for (let i = start; i < end; i++) places[(words[i]! >>> shift) & (DIGITS - 1)]!++;
      for (let digit = 0, place = start; digit < DIGITS; digit++) {
        const count = places[digit]!;
        places[digit] = place;
        place += count;
      }
      for (let i = start; i < end; i++) {
        const place = places[(words[i]! >>> shift) & (DIGITS - 1)]!++;
        spareWords[place] = words[i]!;
        spareRows[place] = rows[i]!;
      }
      [rows, spareRows, words, spareWords] = [spareRows, rows, spareWords, words];
    }
    if (rows === this.rows) return;
    this.rows.set(rows.subarray(start, end), start);
    this.words.set(words.subarray(start, end), start);
  }

  private insert(start: number, end: number): void {
    const { rows, words } = this;
    for (let i = start + 1; i < end; i++) {
      const word = words[i]!;
      const row = rows[i]!;
      let at = i;
      for (; at > start && words[at - 1]! > word; at--) {
        words[at] = words[at - 1]!;
        rows[at] = rows[at - 1]!;
      }
      words[at] = word;
      rows[at] = row;
    }
  }
}
