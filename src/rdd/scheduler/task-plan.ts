import { type CacheKey, cacheKey, type Step, type StepInput } from "../executor/messages";
import type { Executor } from "../executor/pool";
import type { Lineage, ShuffleDependency } from "../lineage/lineage";
import type { BlockTracker, CacheLocation } from "./block-tracker";

export interface TaskPlan {
  readonly steps: readonly Step[];
  /** The lineage of each step. */
  readonly lineages: readonly Lineage[];
  /** The executor whose memory it reads. */
  readonly executor: Executor | undefined;
  /** Shuffles that must be written before it can run. */
  readonly missing: ReadonlySet<ShuffleDependency>;
  /** Partitions that other executors must write to disk before it can run. */
  readonly remote: readonly CacheLocation[];
}

/**
 * Walks back from one partition to whatever already exists: a cached partition, shuffle blocks or a source.
 * Without an executor, it takes the one that holds the first cached partition that it meets.
 */
export function planTask(
  output: Lineage,
  outputPartition: number,
  tracker: BlockTracker,
  on?: Executor,
): TaskPlan {
  const wanted: [Lineage, number][] = [];
  const indexes = new Map<CacheKey, number>();
  const want = (lineage: Lineage, partition: number): number => {
    const key = cacheKey(lineage.id, partition);
    if (!indexes.has(key)) indexes.set(key, wanted.push([lineage, partition]) - 1);
    return indexes.get(key)!;
  };
  const missing = new Set<ShuffleDependency>();
  const remote: CacheLocation[] = [];
  const steps: Step[] = [];
  let executor = on;

  want(output, outputPartition);
  for (const [lineage, partition] of wanted) {
    const identity = { lineageId: lineage.id, partition };
    const location = lineage.storage && tracker.locate(cacheKey(lineage.id, partition));
    if (location) {
      const isLocal = location.inMemory && location.executor === (executor ??= location.executor);
      if (!isLocal && !location.onDisk) remote.push(location);
      steps.push(
        isLocal || !location.onDisk
          ? { kind: "memory", ...identity }
          : { kind: "disk", ...identity, blocks: location.onDisk },
      );
      continue;
    }
    const dependencies = lineage.dependencies.map((dependency): StepInput => {
      if (dependency.kind === "narrow") {
        return {
          kind: "narrow",
          steps: dependency.parentsOf(partition).map((parent) => want(dependency.parent, parent)),
        };
      }
      const sources = tracker.blocksFor(dependency, partition);
      if (!sources) missing.add(dependency);
      return { kind: "shuffle", sources: sources ?? [] };
    });
    const { compute, splits, storage } = lineage;
    steps.push({
      kind: "compute",
      ...identity,
      compute: compute.bytes,
      split: splits?.[partition],
      dependencies,
      storage,
    });
  }
  return { steps, lineages: wanted.map(([lineage]) => lineage), executor, missing, remote };
}
