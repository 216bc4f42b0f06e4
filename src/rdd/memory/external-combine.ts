/**
 * Folds the values of each key within the task's memory. Keys leave in the order of their hashes whether or not
 * anything spilled, so a partition that is computed again, under other pressure, has the same records in the
 * same order. Samples and indexes rely on that.
 */
import type { TaskResources } from "../lineage/computation";
import { asPair, hashKey, KeyIndex, type Pair } from "../shuffle/keys";
import { estimateSize } from "./size";
import { SortedRuns } from "./sorted-runs";

/** Spark's three functions of `combineByKey`. */
export interface Combiner<V, C> {
  readonly create: (value: V) => C;
  readonly add: (combined: C, value: V) => C;
  readonly merge: (a: C, b: C) => C;
}

type Entry<K, C> = readonly [hash: number, key: K, combined: C];

/** A hash-map entry and a slot in each of the table's arrays. */
const KEY_OVERHEAD = 96;
/** A JavaScript Map holds at most 2^24 entries, whatever the budget. */
const MOST_KEYS = 2 ** 23;
/** A combined value is measured again each time that it has taken this many times more values. */
const REMEASURE = 1.25;

export function* combineExternally<K, V, C>(
  chunks: Iterable<readonly Pair<K, V>[]>,
  combiner: Combiner<V, C>,
  task: TaskResources,
): Generator<[K, C]> {
  const claim = task.memory.claim();
  const runs = new SortedRuns<Entry<K, C>>(task, (a, b) => a[0] - b[0]);
  let table = new CombiningTable<K, V, C>(combiner);
  try {
    for (const chunk of chunks) {
      for (const pair of chunk) {
        const grown = table.add(asPair(pair)[0], pair[1]);
        if (grown === 0 || (!claim.grow(grown) && table.size < MOST_KEYS)) continue;
        runs.spill(table.drain());
        table = new CombiningTable(combiner);
        claim.release();
      }
    }
    if (runs.isEmpty) for (const [, key, combined] of table.drain()) yield [key, combined];
    else yield* mergeEqualKeys(runs.merge(table.drain()), combiner);
  } finally {
    claim.release();
  }
}

/** Equal keys have equal hashes, so only the keys of one hash are in memory at a time. */
function* mergeEqualKeys<K, C>(
  entries: Iterable<Entry<K, C>>,
  { merge }: Combiner<never, C>,
): Generator<[K, C]> {
  let current: number | undefined;
  let pairs: [K, C][] = [];
  let index: KeyIndex<K> | undefined;
  for (const [hash, key, combined] of entries) {
    if (hash !== current) {
      yield* pairs;
      [current, pairs, index] = [hash, [[key, combined]], undefined];
      continue;
    }
    if (!index) (index = new KeyIndex<K>()).indexOf(pairs[0]![0]);
    const pair = pairs[index.indexOf(key)];
    if (pair) pair[1] = merge(pair[1], combined);
    else pairs.push([key, combined]);
  }
  yield* pairs;
}

class CombiningTable<K, V, C> {
  private readonly index = new KeyIndex<K>();
  private readonly combined: (C | undefined)[] = [];
  /** By key: how many values it has taken, at how many it is next measured, and its size when it last was. */
  private readonly counts: number[] = [];
  private readonly due: number[] = [];
  private readonly sizes: number[] = [];

  constructor(private readonly combiner: Combiner<V, C>) {}

  get size(): number {
    return this.combined.length;
  }

  /** Gives the bytes by which the table is now known to have grown. */
  add(key: K, value: V): number {
    const { combined, counts, due, sizes } = this;
    const at = this.index.indexOf(key);
    if (at === combined.length) {
      combined.push(this.combiner.create(value));
      counts.push(1);
      due.push(2);
      sizes.push(estimateSize(combined[at]));
      // A composite key is also held as text.
      return KEY_OVERHEAD + estimateSize(key) * (typeof key === "object" ? 2 : 1) + sizes[at]!;
    }
    combined[at] = this.combiner.add(combined[at] as C, value);
    if (++counts[at]! < due[at]!) return 0;
    due[at] = Math.ceil(counts[at]! * REMEASURE);
    const before = sizes[at]!;
    return (sizes[at] = Math.ceil(estimateSize(combined[at]) * REMEASURE)) - before;
  }

  /** By hash, and then by arrival. It lets go of each value as it gives it. */
  *drain(): Generator<Entry<K, C>> {
    const { keys } = this.index;
    // Each 64-bit word is a hash above an index, so the native sort of numbers does the work.
    const words = new BigInt64Array(keys.length);
    const halves = new Int32Array(words.buffer);
    keys.forEach((key, at) => {
      halves[2 * at] = at;
      halves[2 * at + 1] = hashKey(key);
    });
    words.sort();
    for (let i = 0; i < keys.length; i++) {
      const at = halves[2 * i]!;
      const combined = this.combined[at] as C;
      if (typeof combined === "object") this.combined[at] = undefined;
      yield [halves[2 * i + 1]!, keys[at] as K, combined];
    }
  }
}
