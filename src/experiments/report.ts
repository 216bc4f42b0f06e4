/** The document that `run --json` prints and `runExperiments` returns. It is a public contract: only add to it. */
import { adviseOn } from "../runs/advice";
import type { Advice } from "../runs/advice/advice";
import { conclusionsOf } from "../runs/answers/conclusions";
import type { InputInfo } from "../runs/events";
import type { Json, JsonObject } from "../runs/json";
import type { Totals } from "../runs/metrics";
import { describeProblem } from "../runs/problem";
import type { Run } from "../runs/run";
import { distinctInputs, phaseTimes, wallMs } from "../runs/summary";

/** How some data was read. */
export interface InputReport {
  readonly path: string;
  readonly format: string;
  readonly files: number;
  readonly rows: number;
  readonly columns: readonly { readonly name: string; readonly type: string }[];
  /** The read options in force, given or detected. */
  readonly options: JsonObject;
  /** Absent if there were none. `first` says what is wrong with the first few. */
  readonly badRows?: {
    readonly count: number;
    readonly fate: "dropped" | "nulled";
    readonly first: readonly string[];
  };
}

export interface RunReport {
  readonly id: string;
  readonly params: JsonObject;
  readonly result: Json;
  /** One that a real Spark did not tell is NaN, which is null in JSON. */
  readonly totals: Totals;
  /** The median over repeats, reading included. */
  readonly wallMs: number;
  /** The wall time of each repeat. */
  readonly samplesMs: readonly number[];
  /** The time of each phase of the median repeat, such as `train` and `predict`. */
  readonly phasesMs: Readonly<Record<string, number>>;
  readonly inputs: readonly InputReport[];
  readonly warnings: readonly string[];
  /** What costs more than it must, the costliest first. */
  readonly advice: readonly Advice[];
  /** In a lab, what this run and its fellow variants showed. */
  readonly conclusion?: string;
}

export interface ExperimentReport {
  readonly name: string;
  /** Whether the runs that must be equal are. */
  readonly agree: boolean;
  /** What a lab's variants showed: a sentence, or a line for each point of a grid of other parameters. */
  readonly conclusion?: string;
  /** If variants had the same plan: why, and the parameters that would set them apart. */
  readonly rerun?: { readonly reason: string; readonly params: JsonObject };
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
    experiments: experiments.map(({ name, agree, runs }) => ({
      name,
      agree,
      ...reportConclusions(runs),
      runs: runs.map(reportRun),
    })),
  };
}

function reportConclusions(runs: readonly Run[]): Pick<ExperimentReport, "conclusion" | "rerun"> {
  const conclusions = conclusionsOf(runs);
  const rerun = conclusions.find((each) => each.rerun)?.rerun;
  return {
    ...(conclusions.length > 0 && { conclusion: conclusions.map(({ text }) => text).join("\n") }),
    ...(rerun && { rerun: { reason: rerun.reason, params: rerun.params } }),
  };
}

function reportRun(run: Run): RunReport {
  return {
    id: run.id,
    params: run.params,
    result: run.answer?.result ?? null,
    totals: reportedTotals(run),
    wallMs: wallMs(run)!,
    samplesMs: run.samplesMs,
    phasesMs: Object.fromEntries(phaseTimes(run)),
    inputs: distinctInputs([run]).map(reportInput),
    advice: adviseOn(run),
    warnings: run.warnings.map(describeProblem),
    ...(run.conclusion && { conclusion: run.conclusion.text }),
  };
}

/** @internal */
export function reportedTotals({ totals, unknown = [] }: Run): Totals {
  return { ...totals, ...Object.fromEntries(unknown.map((name) => [name, NaN])) };
}

/** @internal */
export function reportInput({
  path,
  format,
  files,
  rows,
  columns,
  options,
  badRows,
}: InputInfo): InputReport {
  const bad = badRows && { badRows: { ...badRows, first: badRows.first.map(describeProblem) } };
  return { path, format, files, rows, columns, options, ...bad };
}
