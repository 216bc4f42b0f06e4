/** Names that several views share. */
import type { OperatorInfo } from "../../src/runs/events";
import { formatDuration } from "../../src/runs/format";
import type { Run, Stage } from "../../src/runs/run";

export const HINTS = {
  wallTime: "From start to answer, reading included. With repeats, their median and range.",
  input: "Bytes and records that tasks read from files.",
  shuffle: "Data regrouped by key between stages. On a cluster it crosses the network.",
  broadcast: "Values that every task needs whole, sent once to each thread.",
  spill: "Data written to disk because it did not fit in memory.",
  scheduling: "Sending the task to its thread and its result back.",
};

/** `Job 2 · predict · collect`. */
export function jobLabel(run: Run, stage: Stage): string {
  const job = run.jobs.get(stage.jobId);
  return [`Job ${stage.jobId}`, job?.phase, job?.name].filter(Boolean).join(" · ");
}

export function cacheMark(stage: Stage, operator: OperatorInfo): string | undefined {
  if (stage.operatorMetrics.get(operator.id)?.cacheHits) return "from cache";
  return operator.cached ? "cached" : undefined;
}

/** The range of the repeats' wall times, when there was more than one. */
export function spreadOf({ samplesMs }: Run): string | undefined {
  if (samplesMs.length < 2) return undefined;
  return `${formatDuration(Math.min(...samplesMs))} – ${formatDuration(Math.max(...samplesMs))}`;
}
