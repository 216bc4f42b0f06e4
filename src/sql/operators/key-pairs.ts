/**
 * An index of distinct pairs of whole numbers, of which few share their first, as the lines of an order do. A bitmap
 * finds the first, and a short search the second. It takes a quarter of the room of hash slots and their keys.
 */
import type { Candidates } from "./candidates";
import { groupRows } from "./group-rows";
import type { KeyBitmap } from "./key-bitmap";

export interface KeyPairs {
  readonly firsts: KeyBitmap;
  /** By member of `firsts`, where its pairs start. A pair's number is its place in `seconds`. */
  readonly starts: Int32Array;
  readonly seconds: Int32Array;
}

const MOST_SHARING = 16;

/**
 * `groups` has the member of `firsts` for each row, and gets the number of its pair instead.
 * Undefined if a pair repeats, or too many share their first.
 */
export function pairsOf(firsts: KeyBitmap, groups: Int32Array, keys: Int32Array): KeyPairs | undefined {
  const { rows, starts } = groupRows(groups, firsts.size);
  const seconds = new Int32Array(rows.length);
  for (let member = 0; member < firsts.size; member++) {
    const start = starts[member]!;
    if (starts[member + 1]! - start > MOST_SHARING) return undefined;
    for (let pair = start; pair < starts[member + 1]!; pair++) {
      const second = (seconds[pair] = keys[rows[pair]!]!);
      for (let other = start; other < pair; other++) if (seconds[other] === second) return undefined;
      groups[rows[pair]!] = pair;
    }
  }
  return { firsts, starts, seconds };
}

/** Of the rows that have found their first, keeps those whose second is there too, each with the number of its pair. */
export function findSeconds({ starts, seconds }: KeyPairs, keys: Int32Array, found: Candidates): void {
  const { rows, starts: numbers, count } = found;
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const second = keys[rows[i]!]!;
    const end = starts[numbers[i]! + 1]!;
    let pair = starts[numbers[i]!]!;
    while (pair < end && seconds[pair] !== second) pair++;
    if (pair === end) continue;
    rows[kept] = rows[i]!;
    numbers[kept++] = pair;
  }
  found.count = kept;
}
