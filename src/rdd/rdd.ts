import { ShufflescopeError } from "../runs/problem";
import type { Context } from "./context";
import { type Computation, computation } from "./lineage/computation";
import { type Lineage, oneToOne } from "./lineage/lineage";
import * as pairRecords from "./pair-records";
import * as records from "./records";
import { serialize } from "./shipping/codec";
import { DRIVER_ONLY } from "./shipping/pack";
import { combinePairs, dealPairs, type Fold, type Pair } from "./shuffle/pairs";
import { HashPartitioner, type Partitioner } from "./shuffle/partitioner";

/** A lazy, partitioned collection. Transformations only describe work; an action runs it as a job. */
export class Rdd<T> {
  /** @internal */
  static readonly [DRIVER_ONLY] =
    "An RDD cannot be used inside another's function: join it, or broadcast its records.";

  /** @internal */
  constructor(
    private readonly context: Context,
    private readonly lineage: Lineage<T[]>,
  ) {}

  getNumPartitions(): number {
    return this.lineage.partitionCount;
  }

  /** Gives this step a caption in the DAG. */
  setName(name: string): this {
    this.lineage.detail = name;
    return this;
  }

  /** Keeps each partition on the thread that first computes it. */
  cache(): this {
    this.lineage.cached = true;
    return this;
  }

  map<U>(f: (record: T) => U): Rdd<U> {
    return this.narrow("map", computation(records.map<T, U>, f));
  }

  flatMap<U>(f: (record: T) => Iterable<U>): Rdd<U> {
    return this.narrow("flatMap", computation(records.flatMap<T, U>, f));
  }

  filter(f: (record: T) => unknown): Rdd<T> {
    return this.narrow("filter", computation(records.filter<T>, f), this.lineage.partitioner);
  }

  mapPartitions<U>(f: (records: IterableIterator<T>) => Iterable<U>): Rdd<U> {
    return this.narrow("mapPartitions", computation(records.mapPartitions<T, U>, f));
  }

  mapValues<K, V, U>(this: Rdd<Pair<K, V>>, f: (value: V) => U): Rdd<[K, U]> {
    return this.narrow("mapValues", computation(pairRecords.mapValues<K, V, U>, f), this.lineage.partitioner);
  }

  /** Merges the values of each key, first within each partition and then across the shuffle. */
  reduceByKey<K, V>(this: Rdd<Pair<K, V>>, f: (a: V, b: V) => V, numPartitions?: number): Rdd<[K, V]> {
    const fold: Fold<V, V> = { first: (value) => value, next: f };
    return this.shuffled("reduceByKey", numPartitions, fold, fold);
  }

  /** Gathers the values of each key. Every record crosses the shuffle. */
  groupByKey<K, V>(this: Rdd<Pair<K, V>>, numPartitions?: number): Rdd<[K, V[]]> {
    const fold: Fold<V, V[]> = {
      first: (value) => [value],
      next: (values, value) => (values.push(value), values),
    };
    return this.shuffled("groupByKey", numPartitions, undefined, fold);
  }

  collect(): Promise<T[]> {
    return this.context.runJob("collect", this.lineage, computation(records.collect<T>), (parts) =>
      parts.flat(),
    );
  }

  count(): Promise<number> {
    const total = (counts: number[]): number => counts.reduce((a, b) => a + b, 0);
    return this.context.runJob("count", this.lineage, computation(records.count), total);
  }

  private narrow<U>(name: string, compute: Computation<Iterable<U[]>>, partitioner?: Partitioner): Rdd<U> {
    const { context, lineage } = this;
    const { partitionCount } = lineage;
    return new Rdd(
      context,
      context.lineage({ name, partitionCount, dependencies: [oneToOne(lineage)], compute, partitioner }),
    );
  }

  private shuffled<K, V, C>(
    name: string,
    numPartitions: number | undefined,
    mapSide: Fold<V, V> | undefined,
    reduceSide: Fold<V, C>,
  ): Rdd<[K, C]> {
    const { context, lineage } = this;
    const partitionCount = checkPartitions(numPartitions ?? lineage.partitionCount);
    const partitioner = new HashPartitioner(partitionCount);
    const compute = computation(combinePairs<K, V, C>, reduceSide) as Computation<Iterable<[K, C][]>>;
    if (lineage.partitioner?.equals?.(partitioner)) return this.narrow(name, compute, partitioner);
    const shuffle = {
      kind: "shuffle",
      id: context.nextId("shuffle"),
      parent: lineage,
      partitionCount,
      deal: computation(dealPairs<K, V, V>, partitioner, mapSide),
      partitioner: `HashPartitioner(${partitionCount})`,
      mapSideCombine: mapSide !== undefined,
    } as const;
    return new Rdd(
      context,
      context.lineage({ name, partitionCount, dependencies: [shuffle], compute, partitioner }),
    );
  }
}

/** Slices as Spark does: 1 to 5 in three partitions is [1], [2, 3], [4, 5]. */
export function slices<T>(items: readonly T[], count: number): T[][] {
  const boundary = (slice: number): number => Math.floor((slice * items.length) / count);
  return Array.from({ length: count }, (_, slice) => items.slice(boundary(slice), boundary(slice + 1)));
}

export function parallelize<T>(
  context: Context,
  items: Iterable<T>,
  partitionCount = context.partitions,
): Rdd<T> {
  const splits = slices(Array.from(items), checkPartitions(partitionCount)).map((slice) => serialize(slice));
  const compute = computation(records.readSplit<T>);
  return new Rdd(
    context,
    context.lineage({ name: "parallelize", partitionCount, dependencies: [], compute, splits }),
  );
}

export function checkPartitions(count: number): number {
  if (Number.isInteger(count) && count >= 1) return count;
  throw new ShufflescopeError(`The number of partitions must be a whole number, at least 1, not ${count}.`);
}
