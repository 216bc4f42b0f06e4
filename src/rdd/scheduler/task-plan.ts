import type { Step, StepInput } from "../executor/messages";
import type { Executor } from "../executor/pool";
import type { Lineage, ShuffleDependency } from "../lineage/lineage";
import type { BlockTracker } from "./block-tracker";

export interface TaskPlan {
  readonly steps: readonly Step[];
  /** The executor whose cache it reads. */
  readonly executor: Executor | undefined;
  /** Shuffles that must be written before it can run. */
  readonly missing: ReadonlySet<ShuffleDependency>;
}

/** Walks back from one partition to whatever already exists: a cached partition, shuffle blocks or a source. */
export function planTask(output: Lineage, partition: number, tracker: BlockTracker): TaskPlan {
  const wanted: [Lineage, number][] = [[output, partition]];
  const steps: Step[] = [];
  const missing = new Set<ShuffleDependency>();
  let executor: Executor | undefined;

  for (const [lineage, partition] of wanted) {
    const holder = tracker.holderOf(lineage, partition);
    if (holder && holder === (executor ??= holder)) {
      steps.push({ kind: "cached", lineageId: lineage.id, partition });
      continue;
    }
    const dependencies = lineage.dependencies.map((dependency): StepInput => {
      if (dependency.kind === "narrow") {
        const parents = dependency.parentsOf(partition);
        return {
          kind: "narrow",
          steps: parents.map((parent) => wanted.push([dependency.parent, parent]) - 1),
        };
      }
      const sources = tracker.blocksFor(dependency, partition);
      if (!sources) missing.add(dependency);
      return { kind: "shuffle", sources: sources ?? [] };
    });
    const { id, compute, splits, cached } = lineage;
    const split = splits?.[partition];
    steps.push({
      kind: "compute",
      lineageId: id,
      partition,
      compute: compute.bytes,
      split,
      dependencies,
      store: cached,
    });
  }
  return { steps, executor, missing };
}
