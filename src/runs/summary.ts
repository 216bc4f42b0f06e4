import { isResultTable } from "./answers/result-table";
import type { Conclusion, InputInfo, RunInfo } from "./events";
import { formatValue } from "./format";
import { isJsonObject, type Json } from "./json";
import type { Totals } from "./metrics";
import type { Problem } from "./problem";
import type { Run, Status } from "./run";
import { median } from "./statistics";

const MOST_FIGURES = 16;

/** What a list of runs shows, small enough to hold for every stored run. */
export interface RunSummary extends RunInfo {
  readonly status: Status;
  /** With the status `cancelled`: its event log stops before its end. */
  readonly unfinished?: true;
  readonly startTime: number;
  readonly headline?: string;
  readonly problem?: Problem;
  readonly wallMs?: number;
  readonly samplesMs?: readonly number[];
  /** The numbers at the top of its result, such as `accuracy`. */
  readonly figures?: Readonly<Record<string, number>>;
  /** The rounds of a loop count as one phase. */
  readonly phasesMs?: Readonly<Record<string, number>>;
  readonly peakMemoryBytes?: number;
  readonly conclusion?: Conclusion;
  readonly totals: Totals;
}

export function summarize(run: Run): RunSummary {
  const { id, groupId, name, algorithm, source, params, axes, question, threads, origin, unknown } = run;
  return {
    ...{ id, groupId, name, algorithm, source, params, axes, question, threads, origin, unknown },
    statement: run.statement,
    status: run.status,
    unfinished: run.unfinished,
    startTime: run.startTime,
    headline: run.answer?.headline,
    problem: run.problem,
    wallMs: wallMs(run),
    samplesMs: run.samplesMs,
    figures: figuresOf(run.answer?.result),
    phasesMs: foldedPhaseTimes(run),
    peakMemoryBytes: run.peakMemoryBytes,
    conclusion: run.conclusion,
    totals: { ...run.totals },
  };
}

function figuresOf(result: Json | undefined): Record<string, number> {
  let named: (readonly [string, Json | undefined])[] = [["result", result]];
  if (isResultTable(result)) {
    const { columns, rows, rowCount } = result;
    named = rowCount === 1 ? columns.map(({ name }, i) => [name, rows[0]?.[i]]) : [["rows", rowCount]];
  } else if (isJsonObject(result)) named = Object.entries(result);
  const numbers = named.filter((entry): entry is [string, number] => typeof entry[1] === "number");
  return Object.fromEntries(numbers.slice(0, MOST_FIGURES));
}

function foldedPhaseTimes(run: Run): Record<string, number> {
  const times = new Map<string, number>();
  for (const [name, ms] of phaseTimes(run))
    times.set(phaseKind(name), (times.get(phaseKind(name)) ?? 0) + ms);
  return Object.fromEntries([...times].slice(0, MOST_FIGURES));
}

/** `iteration` for `iteration 7`. */
export function phaseKind(name: string): string {
  return name.replace(/ \d+$/, "");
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
