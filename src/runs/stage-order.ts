/** The stages that do a run's work, apart from the copies of them that later jobs list and skip. */
import type { Run, Stage } from "./run";

/** For each stage that stands for a shuffle which an earlier stage wrote, that earlier stage. */
export function shuffleWriters({ stages }: Run): Map<number, Stage> {
  const byShuffle = new Map<number, Stage>();
  const writers = new Map<number, Stage>();
  for (const stage of stages.values()) {
    if (!stage.shuffle) continue;
    const writer = byShuffle.get(stage.shuffle.id);
    if (writer && stage.startTime === undefined) writers.set(stage.id, writer);
    else if (stage.status === "succeeded") byShuffle.set(stage.shuffle.id, stage);
  }
  return writers;
}

/** Equal for the stages of one action: those of a job, or of all the jobs of a query. */
export function actionOf(run: Run, { jobId }: Stage): string {
  const queryId = run.jobs.get(jobId)?.queryId;
  return queryId === undefined ? `job ${jobId}` : `query ${queryId}`;
}

/** The ids of the stages whose output a stage takes, through a shuffle or a broadcast. */
export function feedersOf(run: Run, stage: Stage, writers: ReadonlyMap<number, Stage>): number[] {
  const collected = stage.operators.flatMap(({ broadcastIds }) =>
    broadcastIds.flatMap((id) => run.broadcasts.get(id)?.sourceStageId ?? []),
  );
  return [...stage.parentIds, ...collected].map((id) => writers.get(id)?.id ?? id);
}

/**
 * The stages that run, action by action, each just before the first that needs it. A scheduler may list the side
 * inputs of all a loop's rounds first; this order puts each with its round. `rank` settles ties.
 */
export function workingOrder(
  run: Run,
  writers: ReadonlyMap<number, Stage>,
  rank: (stage: Stage) => number,
): Stage[] {
  const actions = new Map<string, Stage[]>();
  for (const stage of run.stages.values()) {
    if (stage.status === "skipped" || writers.has(stage.id)) continue;
    const action = actionOf(run, stage);
    (actions.get(action) ?? actions.set(action, []).get(action)!).push(stage);
  }
  return [...actions.values()].flatMap((stages) => {
    const stepsToEnd = new Map<number, number>();
    const stepsOf = (id: number): number => stepsToEnd.get(id) ?? 0;
    for (const stage of stages.toReversed()) {
      for (const id of feedersOf(run, stage, writers))
        stepsToEnd.set(id, Math.max(stepsOf(id), stepsOf(stage.id) + 1));
    }
    return stages.sort((a, b) => stepsOf(b.id) - stepsOf(a.id) || rank(a) - rank(b));
  });
}
