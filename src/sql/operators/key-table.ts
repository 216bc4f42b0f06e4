import { grown } from "../functions/aggregate/accumulator";
import { ArrayIndex, AscendingIndex, cellsOf, type GroupIndex, HashedIndex, type Range } from "./group-index";
import type { Words } from "./grouper-keys";
import { extentOf } from "./int-keys";

/** An array may take 64 bytes for each key, which is about twice what a hash table does. */
const MOST_CELLS_PER_KEY = 16;
const MOST_CELLS = 2 ** 26;

/**
 * Numbers keys of some words from 0 in order of arrival, and keeps them. It uses the fastest index that suits the keys
 * so far, and builds another when they outgrow it. That costs constant time a key, as each index has room to spare.
 */
export class KeyTable {
  size = 0;
  /** By place, that word of every key. It is undefined until a key uses it. */
  private readonly kept: Words[] = [];
  private used: number[] = [];
  private index: GroupIndex | undefined;
  /** The size at which an array may suit keys that were too few for their range. */
  private nextReview = Infinity;

  get bytes(): number {
    return this.kept.reduce((sum, words) => sum + (words?.byteLength ?? 0), this.index?.bytes ?? 0);
  }

  /** Fills `groups`, which is as long as the words. The first word is never undefined. */
  assign(all: readonly Words[], groups: Int32Array): void {
    all.forEach((words, place) => words && !this.kept[place] && this.use(place));
    const words = this.used.map((place) => all[place] ?? new Int32Array(groups.length));
    if (this.size >= this.nextReview || !this.index?.assign(words, groups)) this.reindex(words, groups);
    const { size } = this.index!;
    if (size === this.size) return;
    this.used.forEach((place, i) =>
      keepFirsts(words[i]!, groups, this.size, (this.kept[place] = grown(this.kept[place]!, size + 1))),
    );
    this.size = size;
  }

  /** One word of the keys from `start` to before `end`. */
  wordsOf(place: number, start: number, end: number): Words {
    return this.kept[place]?.subarray(start, end);
  }

  private use(place: number): void {
    this.kept[place] = new Int32Array(this.size);
    this.used = [...this.used, place];
    this.index = undefined;
  }

  private reindex(words: readonly Int32Array[], groups: Int32Array): void {
    const old = this.index;
    const kept = this.used.map((place) => this.wordsOf(place, 0, this.size)!);
    const ranges = words.map((own, i) =>
      rangeOf(kept[i]!, own, old instanceof ArrayIndex ? old.ranges[i] : undefined),
    );
    const fitsArray =
      cellsOf(ranges) <= Math.min(MOST_CELLS_PER_KEY * (this.size + groups.length), MOST_CELLS);
    this.nextReview = Infinity;
    if (this.size === 0 && words.length === 1 && (this.index = new AscendingIndex()).assign(words, groups))
      return;
    if (!fitsArray) this.nextReview = 2 * (this.size + groups.length);
    this.index = fitsArray ? new ArrayIndex(ranges) : old instanceof HashedIndex ? old : new HashedIndex();
    if (this.index !== old) this.index.assign(kept, new Int32Array(this.size));
    this.index.assign(words, groups);
  }
}

/** A range for all these words. Where they have left the `old` one, it has room for them to go on that way. */
function rangeOf(kept: Int32Array, fresh: Int32Array, old: Range | undefined): Range {
  const bounds = [kept, fresh].filter(({ length }) => length > 0).flatMap(extentOf);
  let [least, greatest] = [Math.min(...bounds), Math.max(...bounds)];
  if (old) {
    const [room, last] = [Math.ceil((greatest - least) / 2), old.least + old.span - 1];
    least = least < old.least ? Math.max(least - room, -(2 ** 31)) : old.least;
    greatest = greatest > last ? Math.min(greatest + room, 2 ** 31 - 1) : last;
  }
  return { least, span: greatest - least + 1 };
}

/** Copies the word of the first row of each group from `next` on. It may write one place too far, to spare a branch. */
function keepFirsts(words: Int32Array, groups: Int32Array, next: number, kept: Int32Array): void {
  for (let row = 0; row < groups.length; row++) {
    kept[next] = words[row]!;
    next += +(groups[row] === next);
  }
}
