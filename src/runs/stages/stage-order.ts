/** The stages that do a run's work, apart from the copies of them that later jobs list and skip. */
import { getOrCreate } from "../maps";
import type { Run, Stage } from "../run";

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
 * inputs of all a loop's rounds first; this order puts each with its round. Like stages have the same `kindOf`.
 */
export function workingOrder(
  run: Run,
  writers: ReadonlyMap<number, Stage>,
  kindOf: (stage: Stage) => number,
): Stage[] {
  const actions = new Map<string, Stage[]>();
  for (const stage of run.stages.values()) {
    if (stage.status === "skipped" || writers.has(stage.id)) continue;
    const action = actionOf(run, stage);
    getOrCreate(actions, action, () => []).push(stage);
  }
  return [...actions.values()].flatMap((stages) =>
    feedersFirst(stages, (stage) => feedersOf(run, stage, writers), kindOf),
  );
}

interface Step {
  readonly stage: Stage;
  readonly kind: number;
  readonly depth: number;
  readonly feeders: Step[];
}

/** Depth first. Of a stage's feeders, what is done only once comes first, and then the longest history. */
function feedersFirst(
  stages: readonly Stage[],
  feederIdsOf: (stage: Stage) => number[],
  kindOf: (stage: Stage) => number,
): Stage[] {
  const steps = new Map<number, Step>();
  const counts = new Map<number, number>();
  for (const stage of stages) {
    const [feeders, kind] = [feederIdsOf(stage).flatMap((id) => steps.get(id) ?? []), kindOf(stage)];
    const depth = feeders.reduce((most, feeder) => Math.max(most, feeder.depth + 1), 0);
    steps.set(stage.id, { stage, kind, depth, feeders });
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
  }
  const repeats = ({ kind }: Step): number => Number(counts.get(kind)! > 1);
  for (const { feeders } of steps.values())
    feeders.sort((a, b) => repeats(a) - repeats(b) || b.depth - a.depth || a.kind - b.kind);

  const fed = new Set([...steps.values()].flatMap(({ feeders }) => feeders));
  const path = [...steps.values()].filter((step) => !fed.has(step)).reverse();
  const order = new Set<Stage>();
  while (path.length > 0) {
    const next = path.at(-1)!.feeders.find(({ stage }) => !order.has(stage));
    if (next) path.push(next);
    else order.add(path.pop()!.stage);
  }
  return [...order];
}
