/**
 * A stable sort of the rows of a batch that hardly ever compares two of them. It orders them by the first 32-bit
 * word of their keys with a radix sort, and then each stretch of ties by the next word.
 */
import type { Batch } from "../../columnar/batch";
import { type ColumnOrder, compareColumns } from "../expressions/comparator";
import { flagWords, type WordReader, wordReaderOf } from "./sort-words";
import { WordSorter } from "./word-sorter";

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
