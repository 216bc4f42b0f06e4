import { ShufflescopeError } from "../runs/problem";
import { suggest } from "../runs/suggestion";
import { debugString } from "./lineage/debug-string";

import { checkpoint } from "./operations/checkpoint";
import * as cogrouping from "./operations/cogrouping";
import type { Dataset } from "./operations/dataset";
import { copier } from "./operations/folding";
import { cogroup } from "./operations/joining";
import { randomSplit, sample, seedOr, zipWithIndex } from "./operations/positions";
import { cartesian, coalesce, union } from "./operations/rearranging";
import { filter, flatMap, flatMapValues, keyBy, map, mapPartitions, mapValues } from "./operations/records";
import { choosePartitioner, combineByKey, GROUPING, partitionBy, repartition } from "./operations/shuffling";
import { keyOf, keysOf, sortByKey, valueOf } from "./operations/sorting";
import { checkFunction, checkSortKey, checkUnary } from "./operations/user-functions";
import { RddActions } from "./rdd-actions";
import { DRIVER_ONLY } from "./shipping/pack";
import { briefly, type Pair } from "./shuffle/keys";
import { HashPartitioner, type Partitioner, type Partitioning } from "./shuffle/partitioner";

import { StorageLevel } from "./storage/level";

const STORAGE_LEVELS = Object.keys(StorageLevel);

/**
 * A lazy, partitioned collection. Transformations only describe work; an action runs it as a job.
 * The methods by key need `[key, value]` records, and compare keys by value.
 */
export class Rdd<T> extends RddActions<T> {
  /** @internal */
  static readonly [DRIVER_ONLY] =
    "An RDD cannot be used inside another's function: join it, or broadcast its records.";

  /** @internal */
  static of<T>({ context, lineage }: Dataset<T>): Rdd<T> {
    return new Rdd(context, lineage);
  }

  getNumPartitions(): number {
    return this.lineage.partitionCount;
  }

  /** How the keys are placed, if that is known. */
  get partitioner(): Partitioner | undefined {
    return this.lineage.partitioner;
  }

  /** Gives this step a caption in the DAG. */
  setName(name: string): this {
    this.lineage.detail = name;
    return this;
  }

  /** The lineage, a line for each step, indented at each shuffle. */
  toDebugString(): string {
    return debugString(this.lineage);
  }

  /** Keeps each partition in memory once it has been computed, as far as the memory budget allows. */
  cache(): this {
    return this.persist();
  }

  persist(level: StorageLevel = this.lineage.storage ?? "MEMORY_ONLY"): this {
    if (!STORAGE_LEVELS.includes(level)) {
      throw new ShufflescopeError(
        `There is no storage level ${briefly(level)}. ${suggest(briefly(level).replaceAll("'", ""), STORAGE_LEVELS)}`,
      );
    }
    if ((this.lineage.storage ?? level) !== level)
      throw new ShufflescopeError("This RDD already has a storage level. Call unpersist() first.");
    this.lineage.storage = level;
    return this;
  }

  unpersist(): this {
    const { id } = this.lineage;
    this.lineage.storage = undefined;
    void this.context.cleaner.uncache((other) => other !== id);
    return this;
  }

  /** After the next action, writes the records to disk and forgets how they were made. Cache it first, or it is computed twice. */
  checkpoint(): this {
    checkpoint(this);
    return this;
  }

  map<K, V>(f: (record: T) => [K, V]): Rdd<[K, V]>;
  map<U>(f: (record: T) => U): Rdd<U>;
  map<U>(f: (record: T) => U): Rdd<U> {
    return Rdd.of(map(this, "map", f));
  }

  flatMap<K, V>(f: (record: T) => Iterable<[K, V]>): Rdd<[K, V]>;
  flatMap<U>(f: (record: T) => Iterable<U>): Rdd<U>;
  flatMap<U>(f: (record: T) => Iterable<U>): Rdd<U> {
    return Rdd.of(flatMap(this, "flatMap", f));
  }

  filter<U extends T>(f: (record: T) => record is U): Rdd<U>;
  filter(f: (record: T) => unknown): Rdd<T>;
  filter(f: (record: T) => unknown): Rdd<T> {
    return Rdd.of(filter(this, f));
  }

  /** Say `preservesPartitioning` only if `f` leaves every key as it is. */
  mapPartitions<U>(f: (records: IterableIterator<T>) => Iterable<U>, preservesPartitioning = false): Rdd<U> {
    checkFunction("mapPartitions", f);
    return Rdd.of(mapPartitions(this, "mapPartitions", f, { keys: preservesPartitioning }, 1));
  }

  mapPartitionsWithIndex<U>(
    f: (index: number, records: IterableIterator<T>) => Iterable<U>,
    preservesPartitioning = false,
  ): Rdd<U> {
    checkFunction("mapPartitionsWithIndex", f);
    return Rdd.of(
      mapPartitions(this, "mapPartitionsWithIndex", (records, index) => f(index, records), {
        keys: preservesPartitioning,
      }),
    );
  }

  /** Each partition as one array. */
  glom(): Rdd<T[]> {
    return Rdd.of(mapPartitions(this, "glom", (records) => [[...records]]));
  }

  keyBy<K>(f: (record: T) => K): Rdd<[K, T]> {
    return Rdd.of(keyBy(this, f));
  }

  /** With more than one partition, a job counts the records first. */
  zipWithIndex(): Rdd<[T, number]> {
    return Rdd.of(zipWithIndex(this));
  }

  /** Draws each record on its own, so the size is near `fraction`, not exact. */
  sample(withReplacement: boolean, fraction: number, seed?: number): Rdd<T> {
    return Rdd.of(sample(this, withReplacement, fraction, seedOr(seed, this.context)));
  }

  randomSplit<const Weights extends readonly number[]>(
    weights: Weights,
    seed?: number,
  ): { -readonly [I in keyof Weights]: Rdd<T> } {
    return randomSplit(this, weights, seedOr(seed, this.context)).map((part) => Rdd.of(part)) as never;
  }

  union<U = T>(other: Rdd<U>): Rdd<T | U> {
    return Rdd.of(union([this, checkRdd(other)] as Dataset<T | U>[]));
  }

  cartesian<U>(other: Rdd<U>): Rdd<[T, U]> {
    return Rdd.of(cartesian(this, checkRdd(other)));
  }

  distinct(numPartitions?: number): Rdd<T> {
    const combiner = { create: nothing, add: nothing, merge: nothing };
    return Rdd.of(map(combineByKey(asKeys(this), "distinct", combiner, numPartitions), "keys", keyOf<T>));
  }

  /** The records that both have, each once. */
  intersection(other: Rdd<T>, numPartitions?: number): Rdd<T> {
    return Rdd.of(
      cogroup(
        [asKeys(this), asKeys(checkRdd(other))],
        "intersection",
        numPartitions,
        cogrouping.emitIfInBoth,
        false,
      ),
    ) as Rdd<T>;
  }

  /** The records that the other lacks, repeats included. */
  subtract(other: Rdd<T>, numPartitions?: number): Rdd<T> {
    return Rdd.of(
      cogroup(
        [asKeys(this), asKeys(checkRdd(other))],
        "subtract",
        numPartitions,
        cogrouping.emitIfOnlyLeft,
        false,
      ),
    ) as Rdd<T>;
  }

  repartition(numPartitions: number): Rdd<T> {
    return Rdd.of(repartition(this, numPartitions));
  }

  /** Fewer partitions, with no shuffle unless asked for. */
  coalesce(numPartitions: number, shuffle = false): Rdd<T> {
    return Rdd.of((shuffle ? repartition : coalesce)(this, numPartitions));
  }

  /** Stable. Keys can be numbers, strings, booleans, dates, and arrays of them. */
  sortBy(key: (record: T) => unknown, ascending = true, numPartitions?: number): Rdd<T> {
    return this.keyBy(checkSortKey("sortBy", key)).sortByKey(ascending, numPartitions).values();
  }

  groupBy<K>(key: (record: T) => K, partitioning?: Partitioning<K>): Rdd<[K, T[]]> {
    return this.keyBy(checkUnary("groupBy", key)).groupByKey(partitioning);
  }

  keys<K>(this: Rdd<Pair<K, unknown>>): Rdd<K> {
    return Rdd.of(keysOf(this));
  }

  values<V>(this: Rdd<Pair<unknown, V>>): Rdd<V> {
    return Rdd.of(map(this, "values", valueOf<V>));
  }

  /** Unlike `map`, it keeps the partitioner. */
  mapValues<K, V, A, B>(this: Rdd<Pair<K, V>>, f: (value: V) => [A, B]): Rdd<[K, [A, B]]>;
  mapValues<K, V, U>(this: Rdd<Pair<K, V>>, f: (value: V) => U): Rdd<[K, U]>;
  mapValues<K, V, U>(this: Rdd<Pair<K, V>>, f: (value: V) => U): Rdd<[K, U]> {
    return Rdd.of(mapValues(this, checkUnary("mapValues", f), 1));
  }

  /** `mapValues` for a function that also needs the key. */
  mapValuesWithKey<K, V, U>(this: Rdd<Pair<K, V>>, f: (value: V, key: K) => U): Rdd<[K, U]> {
    return Rdd.of(mapValues(this, checkFunction("mapValuesWithKey", f), 2));
  }

  flatMapValues<K, V, U>(this: Rdd<Pair<K, V>>, f: (value: V) => Iterable<U>): Rdd<[K, U]> {
    return Rdd.of(flatMapValues(this, f));
  }

  /** A number hashes the keys, with `hash` if it is given. */
  partitionBy<K, V>(
    this: Rdd<Pair<K, V>>,
    partitioning: Partitioning<K>,
    hash?: (key: K) => number,
  ): Rdd<[K, V]> {
    const partitioner =
      typeof partitioning === "object"
        ? choosePartitioner(partitioning, [this])
        : new HashPartitioner(partitioning, hash);
    return Rdd.of(partitionBy(this, partitioner));
  }

  sortByKey<K, V>(this: Rdd<Pair<K, V>>, ascending = true, numPartitions?: number): Rdd<[K, V]> {
    if (typeof ascending !== "boolean")
      throw new ShufflescopeError(`ascending must be true or false, not ${briefly(ascending)}.`);
    return Rdd.of(sortByKey(this, ascending, numPartitions));
  }

  /** Gathers the values of each key. Every record crosses the shuffle, and each group must fit in memory. */
  groupByKey<K, V>(this: Rdd<Pair<K, V>>, partitioning?: Partitioning<K>): Rdd<[K, V[]]> {
    return Rdd.of(combineByKey(this, "groupByKey", GROUPING, partitioning, false)) as Rdd<[K, V[]]>;
  }

  /** Merges the values of each key, first within each partition and then across the shuffle. */
  reduceByKey<K, V>(
    this: Rdd<Pair<K, V>>,
    f: (a: V, b: V) => V,
    partitioning?: Partitioning<K>,
  ): Rdd<[K, V]> {
    return combine(this, "reduceByKey", itself, f, f, partitioning);
  }

  foldByKey<K, V>(
    this: Rdd<Pair<K, V>>,
    zero: V,
    f: (a: V, b: V) => V,
    partitioning?: Partitioning<K>,
  ): Rdd<[K, V]> {
    const fresh = copier(zero);
    return combine(this, "foldByKey", (value) => f(fresh(), value), f, f, partitioning);
  }

  /** Each key starts from its own copy of `zero` in each partition. */
  aggregateByKey<K, V, U>(
    this: Rdd<Pair<K, V>>,
    zero: U,
    add: (folded: U, value: V) => U,
    merge: (a: U, b: U) => U,
    partitioning?: Partitioning<K>,
  ): Rdd<[K, U]> {
    const fresh = copier(zero);
    return combine(this, "aggregateByKey", (value) => add(fresh(), value), add, merge, partitioning);
  }

  combineByKey<K, V, C>(
    this: Rdd<Pair<K, V>>,
    create: (value: V) => C,
    add: (combined: C, value: V) => C,
    merge: (a: C, b: C) => C,
    partitioning?: Partitioning<K>,
  ): Rdd<[K, C]> {
    return combine(this, "combineByKey", create, add, merge, partitioning);
  }

  /** For each key of either, its values here and its values there. */
  cogroup<K, V, W>(
    this: Rdd<Pair<K, V>>,
    other: Rdd<Pair<K, W>>,
    partitioning?: Partitioning<K>,
  ): Rdd<[K, [V[], W[]]]> {
    return joined(this, other, "cogroup", partitioning, cogrouping.emitGroups);
  }

  /** Sides that are already partitioned alike are not shuffled. */
  join<K, V, W>(
    this: Rdd<Pair<K, V>>,
    other: Rdd<Pair<K, W>>,
    partitioning?: Partitioning<K>,
  ): Rdd<[K, [V, W]]> {
    return joined(this, other, "join", partitioning, cogrouping.join);
  }

  leftOuterJoin<K, V, W>(
    this: Rdd<Pair<K, V>>,
    other: Rdd<Pair<K, W>>,
    partitioning?: Partitioning<K>,
  ): Rdd<[K, [V, W | null]]> {
    return joined(this, other, "leftOuterJoin", partitioning, cogrouping.leftOuterJoin);
  }

  rightOuterJoin<K, V, W>(
    this: Rdd<Pair<K, V>>,
    other: Rdd<Pair<K, W>>,
    partitioning?: Partitioning<K>,
  ): Rdd<[K, [V | null, W]]> {
    return joined(this, other, "rightOuterJoin", partitioning, cogrouping.rightOuterJoin);
  }

  fullOuterJoin<K, V, W>(
    this: Rdd<Pair<K, V>>,
    other: Rdd<Pair<K, W>>,
    partitioning?: Partitioning<K>,
  ): Rdd<[K, [V | null, W | null]]> {
    return joined(this, other, "fullOuterJoin", partitioning, cogrouping.fullOuterJoin);
  }
}

function checkRdd<T>(other: Rdd<T>): Rdd<T> {
  if (other instanceof Rdd) return other;
  throw new ShufflescopeError(`The other side must be an RDD, not ${briefly(other)}.`);
}

function asKeys<T>(rdd: Rdd<T>): Dataset<[T, null]> {
  return map(rdd, "map", asKey<T>);
}

function combine<K, V, C>(
  rdd: Rdd<Pair<K, V>>,
  name: string,
  create: (value: V) => C,
  add: (combined: C, value: V) => C,
  merge: (a: C, b: C) => C,
  partitioning: Partitioning | undefined,
): Rdd<[K, C]> {
  for (const f of [create, add, merge]) checkFunction(name, f);
  return Rdd.of(combineByKey(rdd, name, { create, add, merge }, partitioning));
}

function joined<K, Record>(
  left: Rdd<Pair<K, unknown>>,
  right: Rdd<Pair<K, unknown>>,
  name: string,
  partitioning: Partitioning | undefined,
  emit: cogrouping.Emit<K, unknown>,
): Rdd<Record> {
  return Rdd.of(cogroup([left, checkRdd(right)], name, partitioning, emit)) as Rdd<Record>;
}

// At the top level, these are looked into once, and not each time that they are shipped.
const itself = <T>(value: T): T => value;
const asKey = <T>(record: T): [T, null] => [record, null];
const nothing = (): null => null;
