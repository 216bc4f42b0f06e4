import type { Place } from "../../runs/problem";
import { callSite } from "../call-site";
import { computation, type Input } from "../lineage/computation";
import { chunksOf } from "../memory/chunks";
import { sortExternally } from "../memory/external-sort";
import { compareKeys } from "../shuffle/key-order";
import { asPair, type Pair } from "../shuffle/keys";
import { RangePartitioner } from "../shuffle/range-partitioner";
import { type Dataset, narrow } from "./dataset";
import { coalesce } from "./rearranging";
import { map } from "./records";
import { shuffle } from "./shuffling";
import { takeSample } from "./take-sample";

/** Stable. As in PySpark, two jobs go first, to count and to sample the keys, unless all goes to one partition. */
export function sortByKey<K, V>(
  data: Dataset<Pair<K, V>>,
  ascending: boolean,
  partitions = data.lineage.partitionCount,
): Dataset<[K, V]> {
  const compute = computation(sortPairs<K, V>, ascending);
  if (partitions === 1)
    return narrow(data.lineage.partitionCount === 1 ? data : coalesce(data, 1), "sortByKey", compute);
  const place = callSite();
  const keys = keysOf(data);
  const partitioner = new RangePartitioner(
    partitions,
    { sampleKeys: (count) => sampleKeys(keys, count, place) },
    ascending,
  );
  return shuffle(data, "sortByKey", partitioner, compute);
}

export function keysOf<K>(data: Dataset<Pair<K, unknown>>): Dataset<K> {
  return map(data, "keys", keyOf<K>);
}

export function sampleKeys(
  keys: Dataset<unknown>,
  count: number,
  place: Place | undefined,
): Promise<unknown[]> {
  return takeSample(keys, "sample keys", false, count, 0, place);
}

export function keyOf<K>(pair: Pair<K, unknown>): K {
  return asPair(pair)[0];
}

export function valueOf<V>(pair: Pair<unknown, V>): V {
  return asPair(pair)[1];
}

export function sortPairs<K, V>({ chunks, task }: Input<[K, V][]>, ascending: boolean): Iterable<[K, V][]> {
  const checked = (function* (): Generator<[K, V][]> {
    for (const chunk of chunks) {
      chunk.forEach(asPair);
      yield chunk;
    }
  })();
  const sign = ascending ? 1 : -1;
  return chunksOf(sortExternally(checked, (a, b) => sign * compareKeys(a[0], b[0]), task));
}
