import type { Conclusion, InputInfo, RunInfo } from "./events";
import { formatValue } from "./format";
import type { Totals } from "./metrics";
import type { Problem } from "./problem";
import type { Run, Status } from "./run";
import { median } from "./statistics";

/** What a list of runs shows, small enough to hold for every stored run. */
export interface RunSummary extends RunInfo {
  readonly status: Status;
  readonly startTime: number;
  readonly headline?: string;
  readonly problem?: Problem;
  readonly wallMs?: number;
  readonly samplesMs?: readonly number[];
  readonly peakMemoryBytes?: number;
  readonly conclusion?: Conclusion;
  readonly totals: Totals;
}

export function summarize(run: Run): RunSummary {
  const { id, groupId, name, algorithm, source, params, axes, question, threads, origin, unknown } = run;
  return {
    ...{ id, groupId, name, algorithm, source, params, axes, question, threads, origin, unknown },
    status: run.status,
    startTime: run.startTime,
    headline: run.answer?.headline,
    problem: run.problem,
    wallMs: wallMs(run),
    samplesMs: run.samplesMs,
    peakMemoryBytes: run.peakMemoryBytes,
    conclusion: run.conclusion,
    totals: { ...run.totals },
  };
}

/** The median over repeats, reading included. Unknown while the run goes on. */
export function wallMs(run: Run): number | undefined {
  if (run.samplesMs.length > 0) return median(run.samplesMs);
  return run.endTime === undefined ? undefined : run.endTime - run.startTime;
}

/** The time spent in each phase, in order of first appearance. */
export function phaseTimes(run: Run): Map<string, number> {
  const times = new Map<string, number>();
  for (const { name, startTime, endTime } of run.phases) {
    if (endTime !== undefined) times.set(name, (times.get(name) ?? 0) + endTime - startTime);
  }
  return times;
}

/** What tells a run from the others of its group, such as `api=rdd, k=7`. Empty when there is no grid. */
export function gridPointLabel({ axes, params }: Pick<RunInfo, "axes" | "params">): string {
  return axes.map((axis) => `${axis}=${formatValue(params[axis])}`).join(", ");
}

/** The data that the runs read. What was opened several times in the same way is listed once. */
export function distinctInputs(runs: readonly Run[]): InputInfo[] {
  const inputs = runs.flatMap((run) => run.inputs);
  return [...new Map(inputs.map((input) => [JSON.stringify([input.path, input.options]), input])).values()];
}
