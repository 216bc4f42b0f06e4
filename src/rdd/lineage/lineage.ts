/**
 * The engine's model of a dataset. Five properties are the whole contract, as in Spark: its partitions, its
 * dependencies, how to compute a partition from theirs, how its keys are partitioned, and whether it is
 * cached. `Rdd` and `DataFrame` are two ways to build a lineage; the scheduler knows nothing else of them.
 *
 * A partition is a lazy sequence of chunks: arrays of records in an RDD, column batches in a DataFrame.
 * Calls, clocks and counters then cost once a chunk, not once a record.
 */
import type { Place } from "../../runs/problem";
import type { Partitioner } from "../shuffle/partitioner";
import type { StorageLevel } from "../storage/level";
import type { Chunk, Computation } from "./computation";

export interface Lineage<C extends Chunk = Chunk> {
  readonly id: number;
  /** Spark's name for the step. */
  readonly name: string;
  detail?: string;
  /** The line of the program that made it. */
  readonly place: Place | undefined;
  /** The query that it is an operator of. */
  query?: QueryOrigin;
  readonly partitionCount: number;
  /** In the order in which `compute` gets their data. This and the next two change only in a preparation or at a checkpoint. */
  dependencies: readonly Dependency[];
  compute: Computation<Iterable<C>>;
  /** What tells each partition from the others, serialized, such as a byte range of a file. */
  splits?: readonly Uint8Array[];
  readonly partitioner?: Partitioner;
  /** Whether each partition holds pairs in hash order: see `shuffle/hash-order.ts`. */
  inHashOrder?: boolean;
  /** The number of records in each partition, where that is known without a job. */
  readonly sizes?: readonly number[];
  storage: StorageLevel | undefined;
}

export interface QueryOrigin {
  readonly id: number;
  /** The line of the action. A failure is reported there, since the optimizer merges the steps of several lines. */
  readonly place: Place | undefined;
}

type Dependency = NarrowDependency | ShuffleDependency;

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
  deal: Computation<Iterable<Dealt>>;
  readonly partitioner: string;
  readonly mapSideCombine: boolean;
  /** That of the lineage which reads it. */
  place?: Place;
}

export type Dealt<C extends Chunk = Chunk> = readonly [reducer: number, chunk: C];

export function oneToOne(parent: Lineage): NarrowDependency {
  return { kind: "narrow", parent, parentsOf: (partition) => [partition] };
}

export function failurePlaceOf({ query, place }: Lineage): Place | undefined {
  return query?.place ?? place;
}

export function parentsOf({ dependencies }: Lineage): Lineage[] {
  return dependencies.map(({ parent }) => parent);
}

export function narrowParentsOf({ dependencies }: Lineage): Lineage[] {
  return dependencies.filter(({ kind }) => kind === "narrow").map(({ parent }) => parent);
}

export function shufflesOf({ dependencies }: Lineage): ShuffleDependency[] {
  return dependencies.filter((dependency) => dependency.kind === "shuffle");
}

/** All that `root` reaches, each once and after its own inputs. No recursion: a lineage can be thousands of steps long. */
export function inputsFirst<T>(root: T, inputsOf: (node: T) => readonly T[]): T[] {
  const order: T[] = [];
  const seen = new Set([root]);
  const path = [{ node: root, inputs: inputsOf(root), next: 0 }];
  for (let top = path.at(-1); top; top = path.at(-1)) {
    if (top.next === top.inputs.length) {
      order.push(path.pop()!.node);
      continue;
    }
    const node = top.inputs[top.next++] as T;
    if (!seen.has(node)) path.push({ node, inputs: inputsOf(node), next: 0 });
    seen.add(node);
  }
  return order;
}
