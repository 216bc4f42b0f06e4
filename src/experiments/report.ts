/** The document that `run --json` prints and `runExperiments` returns. It is a public contract: only add to it. */
import type { Json, JsonObject } from "../runs/json";
import type { Totals } from "../runs/metrics";
import { describeProblem } from "../runs/problem";
import type { Run } from "../runs/run";
import { phaseTimes, wallMs } from "../runs/summary";

export interface RunReport {
  readonly id: string;
  readonly params: JsonObject;
  readonly result: Json;
  readonly totals: Totals;
  /** The median over repeats, reading included. */
  readonly wallMs: number;
  /** The wall time of each repeat. */
  readonly samplesMs: readonly number[];
  /** The time of each phase of the median repeat, such as `train` and `predict`. */
  readonly phasesMs: Readonly<Record<string, number>>;
  readonly warnings: readonly string[];
}

export interface ExperimentReport {
  readonly name: string;
  /** Whether the runs that must be equal are. */
  readonly agree: boolean;
  readonly runs: readonly RunReport[];
}

export interface Report {
  readonly experiments: readonly ExperimentReport[];
}

/** @internal */
export function toReport(
  experiments: readonly { name: string; agree: boolean; runs: readonly Run[] }[],
): Report {
  return {
    experiments: experiments.map(({ name, agree, runs }) => ({ name, agree, runs: runs.map(reportRun) })),
  };
}

function reportRun(run: Run): RunReport {
  return {
    id: run.id,
    params: run.params,
    result: run.answer?.result ?? null,
    totals: run.totals,
    wallMs: wallMs(run)!,
    samplesMs: run.samplesMs,
    phasesMs: Object.fromEntries(phaseTimes(run)),
    warnings: run.warnings.map(describeProblem),
  };
}
