import type { OperatorInfo } from "../../src/runs/events";
import type { Run, Stage } from "../../src/runs/run";
import { measuredTasks, wasBypassed } from "../../src/runs/stages/stage-time";

/** Tells whether `stage` depends on the shuffle of `parent` but did not read it, as it found a later step in the cache. */
export function cacheSparing(run: Run): (stage: Stage, parent: Stage) => boolean {
  const firstToRun = new Map<number, number>();
  for (const { id, operatorMetrics } of run.stages.values())
    for (const operatorId of operatorMetrics.keys())
      if (!firstToRun.has(operatorId)) firstToRun.set(operatorId, id);

  return (stage, { shuffle }) => {
    if (stage.status !== "succeeded" || !shuffle) return false;
    const servedFromCache = ({ id }: OperatorInfo): boolean =>
      // A task that uses a partition twice has a hit even though it computed the partition itself.
      (firstToRun.get(id) ?? Infinity) < stage.id &&
      (stage.operatorMetrics.get(id)?.cacheHits ?? 0) >= measuredTasks(stage).length;
    const readers = stage.operators.filter(({ shuffleIds }) => shuffleIds.includes(shuffle.id));
    return (
      readers.length > 0 && readers.every((reader) => wasBypassed(stage, reader) || servedFromCache(reader))
    );
  };
}
