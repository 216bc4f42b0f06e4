import type { TaskResources } from "../lineage/computation";
import { SizeSampler } from "./size";
import { SortedRuns } from "./sorted-runs";

/** A stable sort of any number of records, within the task's memory. */
export function* sortExternally<T>(
  chunks: Iterable<readonly T[]>,
  compare: (a: T, b: T) => number,
  task: TaskResources,
): Generator<T> {
  const claim = task.memory.claim();
  const runs = new SortedRuns(task, compare);
  const sampler = new SizeSampler();
  let held: T[] = [];
  try {
    for (const chunk of chunks) {
      for (const record of chunk) {
        held.push(record);
        if (!claim.grow(sampler.next(record))) continue;
        runs.spill(held.sort(compare));
        held = [];
        claim.release();
      }
    }
    held.sort(compare);
    yield* runs.isEmpty ? held : runs.merge(held);
  } finally {
    claim.release();
  }
}
