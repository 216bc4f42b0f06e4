/** What a run kept for use again. */
import type { BroadcastInfo, CachedBlock, OperatorInfo } from "../events";
import type { Run, Stage } from "../run";

export interface CacheUse {
  readonly id: number;
  /** Absent if no listed stage has it. */
  operator?: OperatorInfo;
  /** Without those that were evicted or lost. Empty if the run did not record them. */
  readonly blocks: readonly CachedBlock[];
  readonly freed: boolean;
  /** Partitions that tasks took from it. Absent if operators were not measured. */
  hits?: number;
  /** The stages that ran with it. */
  readonly stageIds: number[];
}

export function cacheUses({ caches, stages }: Run): CacheUse[] {
  const uses = new Map<number, CacheUse>();
  for (const [id, { blocks, freed }] of caches)
    uses.set(id, { id, blocks: [...blocks.values()].filter(isHeld), freed, stageIds: [] });
  for (const stage of stages.values()) {
    for (const operator of stage.operators) {
      const { id, cached } = operator;
      if (cached && !uses.has(id)) uses.set(id, { id, blocks: [], freed: false, stageIds: [] });
      const use = uses.get(id);
      if (!use) continue;
      use.operator ??= operator;
      const metrics = stage.operatorMetrics.get(id);
      if (metrics) use.hits = (use.hits ?? 0) + metrics.cacheHits;
      if (metrics || (stage.operatorMetrics.size === 0 && stage.startTime !== undefined))
        use.stageIds.push(stage.id);
    }
  }
  return [...uses.values()];
}

function isHeld({ memoryBytes, diskBytes }: CachedBlock): boolean {
  return memoryBytes + diskBytes > 0;
}

export function broadcastsUsedBy(run: Run, stage: Stage): BroadcastInfo[] {
  const ids = new Set(stage.operators.flatMap(({ broadcastIds }) => broadcastIds));
  return [...ids].flatMap((id) => run.broadcasts.get(id) ?? []);
}

/** The ids of the stages that use each broadcast. A skipped stage runs no task, and so uses none. */
export function broadcastUsers(run: Run): Map<BroadcastInfo, number[]> {
  const users = new Map([...run.broadcasts.values()].map((broadcast) => [broadcast, [] as number[]]));
  for (const stage of run.stages.values()) {
    if (stage.status === "skipped") continue;
    for (const broadcast of broadcastsUsedBy(run, stage)) users.get(broadcast)!.push(stage.id);
  }
  return users;
}
