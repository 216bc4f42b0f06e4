/**
 * Combined keys leave a task in hash order: by `hashKey`, and keys of one hash by arrival. Runs of pairs in that order
 * can be merged as they stream by, with no table. That is how spills, map outputs and the sides of a join meet.
 */
import { ShufflescopeError } from "../../runs/problem";
import { KeyIndex } from "./key-index";
import { briefly, hashKey, isSameKey, type Pair } from "./keys";

export type Run<K, V> = Iterable<readonly Pair<K, V>[]>;

/** Folds the values of a key, and is told which run each is from. */
export interface Fold<V, C> {
  readonly create: (value: V, run: number) => C;
  readonly add: (combined: C, value: V, run: number) => C;
}

/** Gives each key of the runs once, in hash order, with its values folded in the order of the runs. */
export class HashMerge<K, V, C> {
  private readonly cursors: Cursor<K, V>[];
  /** Those that have a pair left, as a binary heap. */
  private heap: Cursor<K, V>[] | undefined;
  /** Further keys of the last hash, the next one last. */
  private waiting: [K, C][] = [];

  constructor(
    runs: readonly Run<K, V>[],
    private readonly fold: Fold<V, C>,
  ) {
    this.cursors = runs.map((run, i) => new Cursor(run[Symbol.iterator](), i));
  }

  next(): [K, C] | undefined {
    if (this.waiting.length > 0) return this.waiting.pop();
    const heap = (this.heap ??= this.cursors.filter((cursor) => cursor.advance()).sort(compare));
    if (heap.length === 0) return undefined;
    const { hash, key, value, run } = heap[0]!;
    let combined = this.fold.create(value, run);
    for (let top = advance(heap); top?.hash === hash; top = advance(heap)) {
      if (!isSameKey(key, top.key)) return this.withTwins(heap, [key, combined]);
      combined = this.fold.add(combined, top.value, top.run);
    }
    return [key, combined];
  }

  close(): void {
    for (const { chunks } of this.cursors) chunks.return?.();
  }

  /** The slow way, for the rest of a hash that several keys share. */
  private withTwins(heap: Cursor<K, V>[], first: [K, C]): [K, C] {
    const pairs = [first];
    const index = new KeyIndex<K>();
    index.indexOf(first[0]);
    const { hash } = heap[0]!;
    for (let top = heap[0]; top?.hash === hash; top = advance(heap)) {
      const pair = pairs[index.indexOf(top.key)];
      if (pair) pair[1] = this.fold.add(pair[1], top.value, top.run);
      else pairs.push([top.key, this.fold.create(top.value, top.run)]);
    }
    this.waiting = pairs.reverse();
    return this.waiting.pop()!;
  }
}

class Cursor<K, V> {
  hash = -(2 ** 31);
  key = undefined as K;
  value = undefined as V;
  private chunk: readonly Pair<K, V>[] = [];
  private row = 0;

  constructor(
    readonly chunks: Iterator<readonly Pair<K, V>[]>,
    readonly run: number,
  ) {}

  /** Whether there was another pair. */
  advance(): boolean {
    while (this.row === this.chunk.length) {
      const next = this.chunks.next();
      if (next.done) return false;
      this.chunk = next.value;
      this.row = 0;
    }
    const pair = this.chunk[this.row++]!;
    this.key = pair.at(0) as K;
    this.value = pair.at(1) as V;
    const hash = hashKey(this.key);
    if (hash < this.hash)
      throw new ShufflescopeError(
        `A key near ${briefly(this.key)} was changed in place. Make a new key with map().`,
      );
    this.hash = hash;
    return true;
  }
}

function compare<K, V>(a: Cursor<K, V>, b: Cursor<K, V>): number {
  return a.hash === b.hash ? a.run - b.run : a.hash < b.hash ? -1 : 1;
}

/** Moves the first cursor on, and gives the one that is then first. */
function advance<K, V>(heap: Cursor<K, V>[]): Cursor<K, V> | undefined {
  const moved = heap[0]!.advance() ? heap[0]! : heap.pop()!;
  if (heap.length === 0) return undefined;
  let hole = 0;
  for (let child = 1; child < heap.length; child = 2 * hole + 1) {
    if (child + 1 < heap.length && compare(heap[child + 1]!, heap[child]!) < 0) child++;
    if (compare(moved, heap[child]!) < 0) break;
    heap[hole] = heap[child]!;
    hole = child;
  }
  heap[hole] = moved;
  return heap[0];
}
