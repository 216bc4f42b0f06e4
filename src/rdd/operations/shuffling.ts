/** Steps that bring the records of a key together. */
import { ShufflescopeError } from "../../runs/problem";
import { type Computation, computation, freeze, type Input } from "../lineage/computation";
import type { Dealt, ShuffleDependency } from "../lineage/lineage";
import type { Combiner } from "../memory/combining-table";
import { combineExternally, mergeRuns } from "../memory/external-combine";
import { deserialize } from "../shipping/codec";
import { dealRecords } from "../shuffle/dealing";
import { asPair, briefly, type Pair } from "../shuffle/keys";
import { keysOfPairs } from "../shuffle/pair-keys";
import {
  checkPartitions,
  frozenForm,
  hashesByValue,
  HashPartitioner,
  type Partitioner,
  type Partitioning,
  samePartitioner,
} from "../shuffle/partitioner";
import { preparationOf } from "../shuffle/range-partitioner";
import { create, type Dataset, inHashOrder, narrow } from "./dataset";
import { passThrough } from "./records";

/** By default, the placing that an input already has, so that it need not move; or else as many partitions as the widest. */
export function choosePartitioner(
  wanted: Partitioning | undefined,
  inputs: readonly Dataset<unknown>[],
): Partitioner {
  if (typeof wanted === "object" && "getPartition" in Object(wanted)) {
    checkPartitions(wanted.numPartitions);
    return wanted;
  }
  if (wanted !== undefined) return new HashPartitioner(wanted as number);
  const widestFirst = inputs
    .map(({ lineage }) => lineage)
    .sort((a, b) => b.partitionCount - a.partitionCount);
  return (
    widestFirst.find(({ partitioner }) => partitioner)?.partitioner ??
    new HashPartitioner(widestFirst[0]!.partitionCount)
  );
}

/** `compute` gets the pairs of each partition once they have been moved, and combined first by `mapSide` if given. */
export function shuffle<K, V, C, U>(
  { context, lineage: parent }: Dataset<Pair<K, V>>,
  name: string,
  partitioner: Partitioner,
  compute: Computation<Iterable<U[]>>,
  mapSide?: Combiner<V, C>,
): Dataset<U> {
  const partitionCount = partitioner.numPartitions;
  const prepare = preparationOf(partitioner);
  const deal = (): ShuffleDependency["deal"] => {
    // A range partitioner captures nothing, and is not whole until it has been prepared.
    const placing = prepare ? freeze(partitioner) : frozenForm(partitioner);
    const { bytes, broadcasts, unset } = computation(dealPairs<K, V, C>, placing.bytes, mapSide);
    return { bytes, broadcasts: [...broadcasts, ...placing.broadcasts], unset: [...unset, ...placing.unset] };
  };
  const kind =
    partitioner.constructor === Object ? "Partitioner" : partitioner.constructor.name.replace(/^_|\d+$/g, "");
  const dependency: ShuffleDependency = {
    ...{ kind: "shuffle", id: context.nextId("shuffle"), parent, partitionCount, deal: deal() },
    ...{ partitioner: `${kind}(${partitionCount})`, mapSideCombine: mapSide !== undefined },
  };
  const shuffled = create(context, {
    name,
    partitionCount,
    dependencies: [dependency],
    compute,
    partitioner,
  });
  if (prepare)
    context.jobs.prepareWith(shuffled.lineage, () => prepare().then(() => void (dependency.deal = deal())));
  return shuffled;
}

export function partitionBy<K, V>(data: Dataset<Pair<K, V>>, partitioner: Partitioner): Dataset<[K, V]> {
  if (samePartitioner(data.lineage.partitioner, partitioner)) return data as Dataset<[K, V]>;
  return shuffle(data, "partitionBy", partitioner, computation(passThrough<[K, V]>));
}

/** With `combinesEarly`, each key leaves each map task once: the map-side combine. */
export function combineByKey<K, V, C>(
  data: Dataset<Pair<K, V>>,
  name: string,
  combiner: Combiner<V, C>,
  partitioning: Partitioning | undefined,
  combinesEarly = true,
): Dataset<[K, C]> {
  const partitioner = choosePartitioner(partitioning, [data]);
  const combine = (): Computation<Iterable<[K, C][]>> => computation(combineValues<K, V, C>, combiner);
  if (samePartitioner(data.lineage.partitioner, partitioner))
    return inHashOrder(narrow(data, name, combine(), { keys: true }));
  if (!combinesEarly) return inHashOrder(shuffle(data, name, partitioner, combine()));
  return inHashOrder(
    shuffle(data, name, partitioner, computation(mergeCombined<K, C>, combiner.merge), combiner),
  );
}

export function combineValues<K, V, C>(
  { chunks, task }: Input<Pair<K, V>[]>,
  combiner: Combiner<V, C>,
): Iterable<[K, C][]> {
  return combineExternally(chunks, combiner, task);
}

/** A merge holds a block of every map output, outside the task's account. */
const MOST_MERGED = 32;

/** Each map task wrote its keys in hash order, so a few outputs are merged as they are read. */
export function mergeCombined<K, C>(
  input: Input<Pair<K, C>[]>,
  merge: (a: C, b: C) => C,
): Iterable<[K, C][]> {
  const { mapOutputs } = input;
  if (mapOutputs && mapOutputs.length <= MOST_MERGED) return mergeRuns(mapOutputs, merge);
  return combineValues(input, { create: (combined: C) => combined, add: merge, merge });
}

export const GROUPING: Combiner<unknown, unknown[]> = {
  create: (value) => [value],
  add: (values, value) => (values.push(value), values),
  merge: (values, more) => {
    for (const value of more) values.push(value);
    return values;
  },
};

export function dealPairs<K, V, C>(
  input: Input<Pair<K, V>[]>,
  frozenPartitioner: Uint8Array,
  mapSide: Combiner<V, C> | undefined,
): Iterable<Dealt> {
  const partitioner = deserialize(frozenPartitioner) as Partitioner;
  const pairs: Iterable<Pair<K, unknown>[]> = mapSide ? combineValues(input, mapSide) : input.chunks;
  const { numPartitions } = partitioner;
  const placesByHash = hashesByValue(partitioner);
  return dealRecords(pairs, input.task, (chunk) => {
    const keys = keysOfPairs(chunk, placesByHash);
    if (keys) input.task.keys.add(keys);
    if (!keys || !placesByHash) return chunk.map((pair) => reducerOf(asPair(pair)[0], partitioner));
    const reducers = new Int32Array(chunk.length);
    for (let row = 0; row < reducers.length; row++) {
      const rest = (keys.hashes[row]! % numPartitions) | 0;
      reducers[row] = rest < 0 ? rest + numPartitions : rest;
    }
    return reducers;
  });
}

function reducerOf(key: unknown, partitioner: Partitioner): number {
  const reducer = partitioner.getPartition(key as never);
  if (Number.isInteger(reducer) && reducer >= 0 && reducer < partitioner.numPartitions) return reducer;
  throw new ShufflescopeError(
    `The partitioner put the key ${briefly(key)} in partition ${briefly(reducer)}, and has only 0 to ${partitioner.numPartitions - 1}.`,
  );
}

/** Deals the records out in turn, so that the partitions come out even. */
export function repartition<T>({ context, lineage: parent }: Dataset<T>, count: number): Dataset<T> {
  const partitionCount = checkPartitions(count);
  const dependency: ShuffleDependency = {
    ...{
      kind: "shuffle",
      id: context.nextId("shuffle"),
      parent,
      partitionCount,
      deal: computation(dealInTurn, partitionCount, parent.partitionCount),
    },
    ...{ partitioner: `RoundRobinPartitioning(${partitionCount})`, mapSideCombine: false },
  };
  return create(context, {
    name: "repartition",
    partitionCount,
    dependencies: [dependency],
    compute: computation(passThrough<T>),
  });
}

export function dealInTurn(input: Input<unknown[]>, partitions: number, dealers: number): Iterable<Dealt> {
  // Each task starts elsewhere, or a few records from each would all land in the first partitions.
  let turn = input.partition * Math.ceil(partitions / dealers);
  return dealRecords(input.chunks, input.task, (chunk) => Array.from(chunk, () => turn++ % partitions));
}
