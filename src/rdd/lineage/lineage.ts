/**
 * The engine's model of a dataset. Five properties are the whole contract, as in Spark: its partitions, its
 * dependencies, how to compute a partition from theirs, how its keys are partitioned, and whether it is
 * cached. `Rdd` and `DataFrame` are two ways to build a lineage; the scheduler knows nothing else of them.
 *
 * A partition is a lazy sequence of chunks: arrays of records in an RDD, column batches in a DataFrame.
 * Calls, clocks and counters then cost once a chunk, not once a record.
 */
import type { Partitioner } from "../shuffle/partitioner";
import type { Chunk, Computation } from "./computation";

export interface Lineage<C extends Chunk = Chunk> {
  readonly id: number;
  /** Spark's name for the step. */
  readonly name: string;
  detail?: string;
  readonly partitionCount: number;
  /** In the order in which `compute` gets their data. */
  readonly dependencies: readonly Dependency[];
  readonly compute: Computation<Iterable<C>>;
  /** For a source: what tells each partition from the others, serialized, such as its byte range. */
  readonly splits?: readonly Uint8Array[];
  readonly partitioner?: Partitioner;
  cached: boolean;
}

export type Dependency = NarrowDependency | ShuffleDependency;

/** Each partition reads a few whole partitions of the parent, in the same task. */
export interface NarrowDependency {
  readonly kind: "narrow";
  readonly parent: Lineage;
  readonly parentsOf: (partition: number) => readonly number[];
}

/** Each partition reads a share of every partition of the parent. This is where stages are cut. */
export interface ShuffleDependency {
  readonly kind: "shuffle";
  readonly id: number;
  readonly parent: Lineage;
  readonly partitionCount: number;
  /** Deals a partition of the parent out to the reducers. */
  readonly deal: Computation<Iterable<Dealt>>;
  readonly partitioner: string;
  readonly mapSideCombine: boolean;
}

export type Dealt<C extends Chunk = Chunk> = readonly [reducer: number, chunk: C];

export function oneToOne(parent: Lineage): NarrowDependency {
  return { kind: "narrow", parent, parentsOf: (partition) => [partition] };
}
