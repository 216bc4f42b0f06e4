import { KeyIndex } from "../shuffle/key-index";
import { asPair, hashKey, type Pair } from "../shuffle/keys";
import type { Claim } from "./account";
import { Chunker, listOfAnything } from "./chunks";
import { orderOf } from "./radix-sort";
import { estimateSize } from "./size";
import { UnboxedValues } from "./unboxed-values";

/** Spark's three functions of `combineByKey`. */
export interface Combiner<V, C> {
  readonly create: (value: V) => C;
  readonly add: (combined: C, value: V) => C;
  readonly merge: (a: C, b: C) => C;
}

/** An entry of the index and a slot in each of the table's arrays. */
const KEY_OVERHEAD = 96;
const PAIR_OVERHEAD = 72;
/** A JavaScript Map holds at most 2^24 entries, whatever the budget. */
const MOST_KEYS = 2 ** 23;
/** A value is measured again when it has taken twice as many values, or from this size on, a quarter more. */
const LARGE = 512;
/** Until it has so many keys a table stays in the cache, and gains nothing by unboxing. */
const FEW_KEYS = 4096;
/** So many keys are looked up before any is folded, so that their misses in the cache overlap. */
const LOOKUPS = 32;

/** Folds the values of each key in memory, and tells a claim how it grows. */
export class CombiningTable<K, V, C> {
  isFull = false;
  /** How many keys have a value. */
  private size = 0;
  private readonly places = new Int32Array(LOOKUPS);
  private readonly index = new KeyIndex<K>();
  /** By key. It ends at FEW_KEYS while the values of the later keys are all unboxed. */
  private readonly combined: (C | undefined)[] = listOfAnything();
  private unboxed: UnboxedValues<C> | undefined;
  /** Three numbers for each of `combined`: how many more values it takes until it is measured, how many it has then, and its size. */
  private measures = new Float64Array(3 * 16);

  constructor(
    private readonly combiner: Combiner<V, C>,
    private readonly claim: Claim,
  ) {}

  /** Adds the pairs from `row` on, until they end or the table is full. Gives the row after the last. */
  addFrom(pairs: readonly Pair<K, V>[], row: number): number {
    const { combined, places } = this;
    const { create, add } = this.combiner;
    while (row < pairs.length && !this.isFull) {
      const count = Math.min(LOOKUPS, pairs.length - row);
      this.lookUp(pairs, row, count);
      for (let i = 0; i < count; i++) {
        const at = places[i]!;
        const given = pairs[row++]!.at(1) as V;
        if (at === this.size) {
          this.insert(create(given));
        } else if (at >= combined.length) {
          this.setUnboxed(at, add(this.unboxed!.get(at), given));
        } else {
          const value = (combined[at] = add(combined[at] as C, given));
          if (typeof value !== "number" && --this.measures[3 * at]! === 0) this.remeasure(at, value);
        }
      }
    }
    return row;
  }

  /** In hash order. It lets go of each value as it gives it. */
  *drain(): Generator<[K, C][]> {
    const { combined, index } = this;
    const { keys } = index;
    const hashes = new Int32Array(keys.length);
    for (let at = 0; at < keys.length; at++) hashes[at] = hashKey(keys[at]);
    const order = orderOf(hashes);
    const output = new Chunker<[K, C]>();
    for (let i = 0; i < order.length; i++) {
      const at = order[i]!;
      const isBoxed = at < combined.length;
      const value = isBoxed ? (combined[at] as C) : this.unboxed!.get(at);
      if (isBoxed && typeof value === "object") combined[at] = undefined;
      const size = PAIR_OVERHEAD + (isBoxed ? this.measures[3 * at + 2]! : this.unboxed!.bytesEach);
      if (output.add([keys[at] as K, value], size)) yield output.take();
    }
    if (output.bytes > 0) yield output.take();
  }

  /** Leaves in `places` the numbers of the keys of some pairs. */
  private lookUp(pairs: readonly Pair<K, V>[], first: number, count: number): void {
    const { index, places } = this;
    if (this.size > FEW_KEYS && typeof index.keys[0] === "number") {
      for (let i = 0; i < count; i++) {
        const key = asPair(pairs[first + i]!).at(0);
        places[i] = typeof key === "number" ? key : 0;
      }
      index.prefetch(places, count);
    }
    for (let i = 0; i < count; i++) places[i] = index.indexOf(asPair(pairs[first + i]!).at(0) as K);
    this.unboxed?.prefetch(places, count);
  }

  private insert(value: C): void {
    const at = this.size++;
    const key = this.index.keys[at];
    if (at === FEW_KEYS) this.unboxed = UnboxedValues.like(value);
    // A composite key is also held as text.
    this.grow(
      KEY_OVERHEAD + estimateSize(key) * (typeof key === "object" ? 2 : 1) + (this.unboxed?.bytesEach ?? 0),
    );
    if (this.unboxed) this.setUnboxed(at, value);
    else this.append(value);
    this.isFull ||= at >= MOST_KEYS;
  }

  /** One value of another shape puts them all back on the heap. */
  private setUnboxed(at: number, value: C): void {
    const unboxed = this.unboxed!;
    if (unboxed.set(at, value)) return;
    this.unboxed = undefined;
    for (let next = FEW_KEYS; next < this.size; next++) this.append(next === at ? value : unboxed.get(next));
  }

  private append(value: C): void {
    const first = 3 * this.combined.length;
    if (first === this.measures.length) {
      const larger = new Float64Array(2 * first);
      larger.set(this.measures);
      this.measures = larger;
    }
    this.combined.push(value);
    this.measures[first] = 1;
    this.measures[first + 1] = 2;
    this.grow((this.measures[first + 2] = estimateSize(value)));
  }

  private grow(bytes: number): void {
    if (bytes !== 0 && this.claim.grow(bytes)) this.isFull = true;
  }

  /** The size that it notes allows for growth until the next time. */
  private remeasure(at: number, value: C): void {
    const { measures } = this;
    const size = estimateSize(value);
    const count = measures[3 * at + 1]!;
    const more = size < LARGE ? count : Math.ceil(count / 4);
    const allowed = Math.ceil(size * (size < LARGE ? 1.5 : 1.25));
    const grown = allowed - measures[3 * at + 2]!;
    measures[3 * at] = more;
    measures[3 * at + 1] = count + more;
    measures[3 * at + 2] = allowed;
    this.grow(grown);
  }
}
