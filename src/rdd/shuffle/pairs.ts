/** What executors do with `[key, value]` records on the two sides of a shuffle. */
import { inspect } from "node:util";
import { ShufflescopeError } from "../../runs/problem";
import type { Input } from "../lineage/computation";
import type { Dealt } from "../lineage/lineage";
import { CHUNK_RECORDS } from "../records";
import { KeyIndex } from "./keys";
import type { Partitioner } from "./partitioner";

export type Pair<K, V> = readonly [key: K, value: V];

/** How the values of one key fold into one result: start from the first value, then add each next one. */
export interface Fold<V, C> {
  readonly first: (value: V) => C;
  readonly next: (combined: C, value: V) => C;
}

/** The map side. With a fold, each key leaves the task once: the map-side combine. */
export function* dealPairs<K, V, C>(
  input: Input<Pair<K, V>[]>,
  partitioner: Partitioner,
  fold: Fold<V, C> | undefined,
): Generator<Dealt> {
  const waiting = new Map<number, Pair<K, unknown>[]>();
  for (const chunk of fold ? combinePairs(input, fold) : input.chunks) {
    for (const pair of chunk) {
      const reducer = partitioner.getPartition(asPair<K, unknown>(pair)[0]);
      let pairs = waiting.get(reducer);
      if (!pairs) waiting.set(reducer, (pairs = []));
      if (pairs.push(pair) < CHUNK_RECORDS) continue;
      waiting.delete(reducer);
      yield [reducer, pairs];
    }
  }
  yield* waiting;
}

/** One pair for each key of the partition, in order of first appearance. */
export function* combinePairs<K, V, C>(
  { chunks }: Input<Pair<K, V>[]>,
  fold: Fold<V, C>,
): Generator<Pair<K, C>[]> {
  const index = new KeyIndex<K>();
  const combined: C[] = [];
  for (const chunk of chunks) {
    for (const pair of chunk) {
      const at = index.indexOf(asPair(pair)[0]);
      combined[at] = at < combined.length ? fold.next(combined[at] as C, pair[1]) : fold.first(pair[1]);
    }
  }
  for (let start = 0; start < combined.length; start += CHUNK_RECORDS) {
    yield index.keys.slice(start, start + CHUNK_RECORDS).map((key, i) => [key, combined[start + i] as C]);
  }
}

/** Scripts need not be typed, and a string would pass for a pair of its first two letters. */
export function asPair<K, V>(record: Pair<K, V>): Pair<K, V> {
  if (Array.isArray(record) && (record as unknown[]).length === 2) return record;
  const shown = inspect(record, { depth: 1, maxArrayLength: 5, maxStringLength: 40, breakLength: Infinity });
  throw new ShufflescopeError(`An operation by key needs [key, value] records, and got ${shown}.`);
}
