/** Three ways to number keys in order of arrival. The first two are the faster, and suit only some keys. */
import { grown } from "../functions/aggregate/accumulator";
import { HashIndex } from "./hash-index";

export interface GroupIndex {
  readonly size: number;
  readonly bytes: number;
  /**
   * Fills `groups` with the number of each row's key. `words` has an array for each word of the keys, as long as
   * `groups`. False if it cannot hold these keys, and it is then of no more use.
   */
  assign(words: readonly Int32Array[], groups: Int32Array): boolean;
}

/** For keys of one word that come in order, as ids often do. It need remember only the last. */
export class AscendingIndex implements GroupIndex {
  size = 0;
  readonly bytes = 0;
  private last = 0;

  assign(words: readonly Int32Array[], groups: Int32Array): boolean {
    const keys = words[0]!;
    if (this.size === 0 && keys.length > 0) [this.size, this.last] = [1, keys[0]!];
    let { size, last } = this;
    for (let row = 0; row < keys.length; row++) {
      const key = keys[row]!;
      if (key < last) return false;
      size += +(key !== last);
      groups[row] = size - 1;
      last = key;
    }
    this.size = size;
    this.last = last;
    return true;
  }
}

/** The `span` numbers from `least` on. */
export interface Range {
  readonly least: number;
  readonly span: number;
}

export const cellsOf = (ranges: readonly Range[]): number => ranges.reduce((all, { span }) => all * span, 1);

/** For keys whose words each lie in a narrow range: an array with a cell for every key that there could be. */
export class ArrayIndex implements GroupIndex {
  size = 0;
  /** A group plus 1, or 0. */
  private readonly cells: Int32Array;

  constructor(readonly ranges: readonly Range[]) {
    this.cells = new Int32Array(cellsOf(ranges));
  }

  get bytes(): number {
    return this.cells.byteLength;
  }

  assign(words: readonly Int32Array[], groups: Int32Array): boolean {
    groups.fill(0);
    if (!this.ranges.every(({ least, span }, i) => addDigit(words[i]!, least, span, groups))) return false;
    this.size = numberCells(this.cells, this.size, groups);
    return true;
  }
}

function addDigit(words: Int32Array, least: number, span: number, places: Int32Array): boolean {
  for (let row = 0; row < places.length; row++) {
    const digit = (words[row]! - least) | 0;
    if (digit < 0 || digit >= span) return false;
    places[row] = Math.imul(places[row]!, span) + digit;
  }
  return true;
}

/** Turns places into groups, and gives how many there are then. */
function numberCells(cells: Int32Array, size: number, groups: Int32Array): number {
  for (let row = 0; row < groups.length; row++) groups[row] = (cells[groups[row]!] ||= ++size) - 1;
  return size;
}

/** About what stays in the cache of one core. */
const CACHE_BYTES = 2 ** 19;

/**
 * For any keys. Each step of the hash is one to one, so keys that agree in their hash and in all their words but the
 * last agree in that too. It is not kept, and keys of one word are never compared.
 */
export class HashedIndex implements GroupIndex {
  private readonly index = new HashIndex();
  /** The other words, group after group. */
  private kept = new Int32Array(0);
  protected prefetched = 0;

  get size(): number {
    return this.index.size;
  }

  get bytes(): number {
    return this.index.bytes + this.kept.byteLength;
  }

  assign(words: readonly Int32Array[], groups: Int32Array): boolean {
    groups.fill(0);
    for (const word of words) mixIn(word, groups);
    this.kept = grown(this.kept, (this.size + groups.length) * (words.length - 1));
    if (this.index.bytes > CACHE_BYTES) this.prefetched = this.index.prefetch(groups);
    this.numberHashes(words, groups);
    return true;
  }

  private numberHashes(words: readonly Int32Array[], groups: Int32Array): void {
    const { index, kept } = this;
    const width = words.length - 1;
    for (let row = 0; row < groups.length; row++) {
      const hash = groups[row]!;
      for (let at = index.first(hash); ; at = index.next(hash, at)) {
        let group = index.numberAt(at);
        if (group === -1) {
          group = index.add(hash, at);
          for (let i = 0; i < width; i++) kept[group * width + i] = words[i]![row]!;
        } else {
          let same = 0;
          while (same < width && kept[group * width + same] === words[same]![row]) same++;
          if (same < width) continue;
        }
        groups[row] = group;
        break;
      }
    }
  }
}

/** Not the hash that partitions a shuffle, whose low bits are alike for all the keys of a task. */
function mixIn(words: Int32Array, hashes: Int32Array): void {
  for (let row = 0; row < hashes.length; row++) {
    const hash = Math.imul(hashes[row]! ^ words[row]!, 0x9e3779b1);
    hashes[row] = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
  }
}
