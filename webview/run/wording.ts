/** Names that several views share. */
import type { OperatorInfo } from "../../src/runs/events";
import { formatDuration } from "../../src/runs/format";
import type { Place } from "../../src/runs/problem";
import type { Run, Stage } from "../../src/runs/run";
import type { RunSummary } from "../../src/runs/summary";

/** `Job 2 · predict · collect`. */
export function jobLabel(run: Run, stage: Stage): string {
  const job = run.jobs.get(stage.jobId);
  return [`Job ${stage.jobId}`, job?.phase, job && actionName(job.name, stage.place)]
    .filter(Boolean)
    .join(" · ");
}

/** Spark names a job `collect at app.py:40`. Beside a link to that line, the action is enough. */
export function actionName(name: string, place: Place | undefined): string {
  return place ? name.replace(/ at \S+:\d+$/, "") : name;
}

/** `tour.ts:7`. */
export function placeLabel({ file, line, column }: Place): string {
  const name = file.split(/[\\/]/).findLast(Boolean) ?? file;
  return [name, line, column].filter((part) => part !== undefined).join(":");
}

/** A call is known by its line; the column would only take room. */
export function lineOf({ file, line }: Place): Place {
  return { file, line };
}

export function cacheMark(stage: Stage, operator: OperatorInfo): string | undefined {
  if (stage.operatorMetrics.get(operator.id)?.cacheHits) return "from cache";
  return operator.cached ? "cached" : undefined;
}

/** The range of the repeats' wall times, when there was more than one. */
export function spreadOf({ samplesMs = [] }: Pick<RunSummary, "samplesMs">): string | undefined {
  if (samplesMs.length < 2) return undefined;
  return `${formatDuration(Math.min(...samplesMs))} – ${formatDuration(Math.max(...samplesMs))}`;
}
