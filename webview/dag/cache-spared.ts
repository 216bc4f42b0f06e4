import type { OperatorInfo } from "../../src/runs/events";
import type { Run, Stage } from "../../src/runs/run";
import { measuredTasks, wasBypassed } from "../../src/runs/stage-time";

/** Whether `stage` depends on the shuffle of `parent` but did not read it, as it found a later step in the cache. */
export function cacheSpared(run: Run, stage: Stage, { shuffle }: Stage): boolean {
  if (stage.status !== "succeeded" || !shuffle) return false;
  const servedFromCache = ({ id }: OperatorInfo): boolean =>
    (stage.operatorMetrics.get(id)?.cacheHits ?? 0) >= measuredTasks(stage).length &&
    // A task that uses a partition twice has a hit even though it computed the partition itself.
    [...run.stages.values()].some((other) => other.id < stage.id && other.operatorMetrics.has(id));
  const readers = stage.operators.filter(({ shuffleIds }) => shuffleIds.includes(shuffle.id));
  return (
    readers.length > 0 && readers.every((reader) => wasBypassed(stage, reader) || servedFromCache(reader))
  );
}
