/** Steps that put whole partitions together, and so need no shuffle. */
import { ShufflescopeError } from "../../runs/problem";
import { computation, type Input } from "../lineage/computation";
import type { NarrowDependency } from "../lineage/lineage";
import { chunksOf } from "../memory/chunks";
import { estimateSize } from "../memory/size";
import { checkPartitions, samePartitioner } from "../shuffle/partitioner";
import { readBlocks, writeBlocks } from "../storage/block-file";
import { create, type Dataset } from "./dataset";
import { passThrough } from "./records";
import { slices } from "./sources";

export function checkSameSession(all: readonly Dataset<unknown>[]): void {
  if (all.some(({ context }) => context !== all[0]!.context))
    throw new ShufflescopeError("RDDs of different sessions cannot be combined.");
}

/** The partitions of one after those of the other; but partition by partition if their keys are already placed alike. */
export function union<T>(all: readonly Dataset<T>[]): Dataset<T> {
  checkSameSession(all);
  const parents = all.map(({ lineage }) => lineage);
  const { partitioner } = parents[0]!;
  const isAligned = parents.every((parent) => samePartitioner(parent.partitioner, partitioner));
  let total = 0;
  const dependencies = parents.map((parent): NarrowDependency => {
    const first = isAligned ? 0 : total;
    total = first + parent.partitionCount;
    return {
      kind: "narrow",
      parent,
      parentsOf: (i) => (i >= first && i < first + parent.partitionCount ? [i - first] : []),
    };
  });
  const compute = computation(passThrough<T>);
  return create(all[0]!.context, {
    name: "union",
    partitionCount: total,
    dependencies,
    compute,
    partitioner: isAligned ? partitioner : undefined,
  });
}

/** Neighbouring partitions become one. It cannot make more of them. */
export function coalesce<T>({ context, lineage }: Dataset<T>, count: number): Dataset<T> {
  const partitionCount = Math.min(checkPartitions(count), lineage.partitionCount);
  const groups = slices([...Array(lineage.partitionCount).keys()], partitionCount);
  const dependency: NarrowDependency = { kind: "narrow", parent: lineage, parentsOf: (i) => groups[i]! };
  return create(context, {
    name: "coalesce",
    partitionCount,
    dependencies: [dependency],
    compute: computation(passThrough<T>),
  });
}

/** A partition for each pair of partitions. */
export function cartesian<T, U>(left: Dataset<T>, right: Dataset<U>): Dataset<[T, U]> {
  checkSameSession([left, right]);
  const width = right.lineage.partitionCount;
  return create(left.context, {
    name: "cartesian",
    partitionCount: left.lineage.partitionCount * width,
    dependencies: [
      { kind: "narrow", parent: left.lineage, parentsOf: (i) => [Math.floor(i / width)] },
      { kind: "narrow", parent: right.lineage, parentsOf: (i) => [i % width] },
    ],
    compute: computation(pairUp<T, U>),
  });
}

/** The right side is computed once, and kept for each left record: in memory as far as it fits, and then on disk. */
export function* pairUp<T, U>({ dependencies: [left, right], task }: Input): Generator<[T, U][]> {
  const claim = task.memory.claim();
  const held: U[][] = [];
  const overflow = (function* (): Generator<U[]> {
    let isFull = false;
    for (const chunk of right as Iterable<U[]>) {
      if (isFull) yield chunk;
      else isFull = claim.grow(estimateSize(held[held.push(chunk) - 1]));
    }
  })();
  try {
    const spilled = writeBlocks(overflow, task.temporaryFile());
    for (const { bytes } of spilled.blocks) task.counters.spillBytes += bytes;
    const pairs = (function* (): Generator<[T, U]> {
      for (const chunk of left as Iterable<T[]>) {
        // Chunk by chunk, so that the spilled part is read once for a thousand left records, and not for each.
        for (const part of [held, readBlocks(spilled) as Iterable<U[]>]) {
          for (const others of part)
            for (const record of chunk) for (const other of others) yield [record, other];
        }
      }
    })();
    yield* chunksOf(pairs);
  } finally {
    claim.release();
  }
}
