import { totalmem } from "node:os";
import { getHeapStatistics } from "node:v8";
import { formatBytes } from "../../runs/format";
import { ShufflescopeError } from "../../runs/problem";

import { estimateSize } from "./size";

const MIB = 2 ** 20;
const DEFAULT_FOR_EACH_THREAD = 512 * MIB;
/** A small budget is for showing spills, and should not get an ordinary `collect` refused. */
const LEAST_FOR_RESULTS = 256 * MIB;

/** Shares a session's budget out. No share may be so large that its thread's heap would run out first. */
export function limitsFor(
  memoryMb: number | undefined,
  threads: number,
): { executor: number; results: number } {
  if (memoryMb !== undefined && !(memoryMb > 0)) {
    throw new ShufflescopeError(`The memory budget must be a number of MiB above 0, not ${memoryMb}.`);
  }
  const budget =
    memoryMb === undefined ? Math.min(DEFAULT_FOR_EACH_THREAD * threads, totalmem() / 4) : memoryMb * MIB;
  const halfOfHeap = getHeapStatistics().heap_size_limit / 2;
  return {
    executor: Math.min(budget / threads, halfOfHeap),
    results: Math.min(Math.max(budget, LEAST_FOR_RESULTS), halfOfHeap),
  };
}

export function tooLargeForDriver(limit: number): string {
  return (
    `The result would take more than the ${formatBytes(limit)} that the driver may hold. ` +
    "Aggregate it first, look at a part with take(), write it out with saveAsTextFile(), or raise the memory budget."
  );
}

/** For chunks on their way to the driver: gives up as soon as they alone are too much for it. */
export function* withinLimit<C>(chunks: Iterable<C>, limit: number): Generator<C> {
  let bytes = 0;
  for (const chunk of chunks) {
    if ((bytes += estimateSize(chunk)) > limit) throw new ShufflescopeError(tooLargeForDriver(limit));
    yield chunk;
  }
}
