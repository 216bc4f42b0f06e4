import { resolve } from "node:path";
import { asSpeltOnDisk } from "../formats/spelling";
import { type Place, ShufflescopeError } from "../runs/problem";
import { callSite } from "./call-site";
import type { Context } from "./context";
import type { Lineage } from "./lineage/lineage";
import { collect, countEach, eachPartition, take } from "./operations/actions";
import {
  copier,
  foldAll,
  foldFromCopy,
  leading,
  mergeSums,
  once,
  reduceAll,
  serializeZero,
  sumAll,
  tally,
} from "./operations/folding";
import { seedOr } from "./operations/positions";
import { map, mapPartitions } from "./operations/records";
import { saveAsTextFile } from "./operations/saving";
import { combineByKey } from "./operations/shuffling";
import { keyOf, keysOf, sampleKeys, valueOf } from "./operations/sorting";
import { checkCount, takeSample } from "./operations/take-sample";
import { checkFunction, checkSortKey, checkUnary, settled } from "./operations/user-functions";
import { asPair, type Pair } from "./shuffle/keys";
import { mapByValue } from "./shuffle/value-map";

/** The methods of an RDD that run jobs. */
export class RddActions<T> {
  /** @internal */
  constructor(
    /** @internal */ readonly context: Context,
    /** @internal */ readonly lineage: Lineage<T[]>,
  ) {
    context.cleaner.watch(this);
  }

  /** All the records, partition by partition. It is refused if they are too much for the driver. */
  collect(): Promise<T[]> {
    return collect(this, "collect", (records) => records);
  }

  /** Of pairs with one key, the last stands. The map compares its keys by value. */
  collectAsMap<K, V>(this: RddActions<Pair<K, V>>): Promise<Map<K, V>> {
    return collect(this, "collectAsMap", (pairs) => mapByValue(pairs.map(asPair)));
  }

  async count(): Promise<number> {
    return (await countEach(this, "count")).reduce((a, b) => a + b);
  }

  countByKey<K>(this: RddActions<Pair<K, unknown>>): Promise<Map<K, number>> {
    return eachPartition(this, "countByKey", [(pairs) => tally(once(pairs, keyOf))], (parts) =>
      mapByValue(tally(parts.flat())),
    );
  }

  countByValue(): Promise<Map<T, number>> {
    const counts = (records: Iterable<T>): [T, number][] => tally(once(records, (record) => record));
    return eachPartition(this, "countByValue", [counts], (parts) => mapByValue(tally(parts.flat())));
  }

  async first(): Promise<T> {
    const place = callSite();
    return only(await take(this, "first", 1), "first", place);
  }

  /** The first records. It reads only as many partitions as it needs. */
  take(count: number): Promise<T[]> {
    return take(this, "take", checkCount("take", count));
  }

  /** The least records, or those with the least `key`, in ascending order. */
  takeOrdered(count: number, key?: (record: T) => unknown): Promise<T[]> {
    return this.leading("takeOrdered", count, 1, key);
  }

  /** The greatest records, or those with the greatest `key`, in descending order. */
  top(count: number, key?: (record: T) => unknown): Promise<T[]> {
    return this.leading("top", count, -1, key);
  }

  /** Exactly `count` records, or all that there are, in random order. */
  takeSample(withReplacement: boolean, count: number, seed?: number): Promise<T[]> {
    return takeSample(this, "takeSample", withReplacement, count, seedOr(seed, this.context));
  }

  reduce(f: (a: T, b: T) => T): Promise<T> {
    checkFunction("reduce", f);
    const place = callSite();
    return eachPartition(this, "reduce", [reduceAll<T>, f], (parts) =>
      only(reduceAll(parts.flat(), f), "reduce", place),
    );
  }

  /** As in Spark, `zero` goes in once for each partition, and once more on the driver. */
  fold(zero: T, f: (a: T, b: T) => T): Promise<T> {
    return this.aggregateAs("fold", zero, f, f);
  }

  aggregate<U>(zero: U, add: (folded: U, record: T) => U, merge: (a: U, b: U) => U): Promise<U> {
    return this.aggregateAs("aggregate", zero, add, merge);
  }

  /** Like `aggregate`, but when there are many partitions their results are merged in rounds on the executors. */
  treeAggregate<U>(
    zero: U,
    add: (folded: U, record: T) => U,
    merge: (a: U, b: U) => U,
    depth = 2,
  ): Promise<U> {
    if (!(depth >= 1))
      throw new ShufflescopeError(`The depth of treeAggregate must be at least 1, not ${depth}.`);
    [add, merge].forEach((f) => checkFunction("treeAggregate", f));
    const fresh = copier(zero);
    let partial = mapPartitions(this, "treeAggregate", (records) => [foldAll(records, fresh(), add)]);
    const scale = Math.max(2, Math.ceil(this.lineage.partitionCount ** (1 / depth)));
    for (let width = this.lineage.partitionCount; width > scale + width / scale;) {
      const count = Math.floor((width /= scale));
      const keyed = mapPartitions(partial, "mapPartitionsWithIndex", (results, index) =>
        Array.from(results, (result): [number, U] => [index % count, result]),
      );
      partial = map(
        combineByKey(keyed, "reduceByKey", { create: (result: U) => result, add: merge, merge }, count),
        "values",
        valueOf<U>,
      );
    }
    return collect(partial, "treeAggregate", (results) => reduceAll(results, merge)[0] as U);
  }

  sum(this: RddActions<number>): Promise<number> {
    return eachPartition(this, "sum", [sumAll], (parts) => mergeSums(parts).total);
  }

  /** NaN for no records. */
  async mean(this: RddActions<number>): Promise<number> {
    const { total, count } = await eachPartition(this, "mean", [sumAll], mergeSums);
    return total / count;
  }

  async min(key?: (record: T) => unknown): Promise<T> {
    const place = callSite();
    return only(await this.leading("min", 1, 1, key), "min", place);
  }

  async max(key?: (record: T) => unknown): Promise<T> {
    const place = callSite();
    return only(await this.leading("max", 1, -1, key), "max", place);
  }

  /** Runs on the executors: to get anything back, add to an accumulator. */
  foreach(f: (record: T) => unknown): Promise<void> {
    checkUnary("foreach", f);
    const each = (records: Iterable<T>): void => {
      for (const record of records) settled(f(record));
    };
    return eachPartition(this, "foreach", [each], () => undefined);
  }

  /** Writes a folder of part files, a line for each record: a string as it is, anything else as JSON. */
  saveAsTextFile(path: string): Promise<void> {
    return saveAsTextFile(this, asSpeltOnDisk(resolve(this.context.folder, path)));
  }

  /** @internal For `RangePartitioner`. */
  sampleKeys(count: number): Promise<unknown[]> {
    return sampleKeys(
      keysOf(this as unknown as RddActions<Pair<unknown, unknown>>),
      count,
      this.lineage.place,
    );
  }

  private aggregateAs<U>(
    name: string,
    zero: U,
    add: (folded: U, record: T) => U,
    merge: (a: U, b: U) => U,
  ): Promise<U> {
    [add, merge].forEach((f) => checkFunction(name, f));
    const frozen = serializeZero(zero);
    return eachPartition(this, name, [foldFromCopy<T, U>, frozen, add], (parts) =>
      foldFromCopy(parts, frozen, merge),
    );
  }

  private leading(
    name: string,
    count: number,
    sign: number,
    key: ((record: T) => unknown) | undefined,
  ): Promise<T[]> {
    checkCount(name, count);
    if (key !== undefined) checkSortKey(name, key);
    return eachPartition(this, name, [leading<T>, count, sign, key], (parts) =>
      leading(parts.flat(), count, sign, key),
    );
  }
}

function only<T>(results: readonly T[], action: string, place: Place | undefined): T {
  if (results.length === 0)
    throw new ShufflescopeError(`${action} needs at least one record, and the RDD is empty.`, place);
  return results[0] as T;
}
