/**
 * Folds the values of each key within the task's memory. Keys leave in hash order whether or not anything spilled,
 * so a partition that is computed again, under other pressure, has the same records in the same order. Samples and
 * indexes rely on that.
 */
import type { TaskResources } from "../lineage/computation";
import { HashMerge, type Run } from "../shuffle/hash-order";
import { Chunker } from "./chunks";
import { type Combiner, CombiningTable } from "./combining-table";
import { estimateElement } from "./size";
import { spill } from "./sorted-runs";

export function* combineExternally<K, V, C>(
  chunks: Run<K, V>,
  combiner: Combiner<V, C>,
  task: TaskResources,
): Generator<[K, C][]> {
  const claim = task.memory.claim();
  const runs: Run<K, C>[] = [];
  let table = new CombiningTable<K, V, C>(combiner, claim);
  try {
    for (const chunk of chunks) {
      for (let row = 0; row < chunk.length;) {
        row = table.addFrom(chunk, row);
        if (!table.isFull) continue;
        runs.push(spill(table.drain(), task));
        table = new CombiningTable(combiner, claim);
        claim.release();
      }
    }
    yield* runs.length === 0 ? table.drain() : mergeRuns([...runs, table.drain()], combiner.merge);
  } finally {
    claim.release();
  }
}

/** Merges the values of equal keys of runs that are in hash order. It holds a chunk of each. */
export function* mergeRuns<K, C>(runs: readonly Run<K, C>[], merge: (a: C, b: C) => C): Generator<[K, C][]> {
  const pairs = new HashMerge<K, C, C>(runs, { create: (first) => first, add: (a, b) => merge(a, b) });
  const output = new Chunker<[K, C]>();
  try {
    // Groups are too uneven to sample: the next may be a million times the last.
    for (let pair; (pair = pairs.next());)
      if (output.add(pair, 64 + estimateElement(pair[1]))) yield output.take();
    if (output.bytes > 0) yield output.take();
  } finally {
    pairs.close();
  }
}
