import type { RunInfo } from "../events";
import { formatValue } from "../format";
import type { Run } from "../run";
import { type Difference, differences, sameAnswer } from "./answer-diff";
import { compareTimings } from "./timing";

const MOST_DIFFERENCES = 20;

export interface Comparison {
  /** Unknown until both runs have succeeded. */
  readonly answers: "equal" | "different" | "unknown";
  /** Whether both runs asked the same question, so that different answers are a fault. */
  readonly mustBeEqual: boolean;
  /** The first few places where the answers differ. */
  readonly differences: readonly Difference[];
  /** A short name for each run, from what sets it apart: `api=rdd` and `api=dataframe`. */
  readonly labels: readonly [string, string];
  /** One sentence on which run was faster, if the timings can tell. Absent until both have succeeded. */
  readonly timing?: string;
}

export function compareRuns(left: Run, right: Run): Comparison {
  const common = { mustBeEqual: left.question === right.question, labels: labelsFor(left, right) };
  if (!left.answer || !right.answer) return { ...common, answers: "unknown", differences: [] };
  const found: Difference[] = [];
  for (const difference of differences(left.answer.result, right.answer.result)) {
    if (found.push(difference) === MOST_DIFFERENCES) break;
  }
  return {
    ...common,
    answers: found.length === 0 ? "equal" : "different",
    differences: found,
    timing: compareTimings(left, right, common.labels).text,
  };
}

/** Whether the finished runs that asked the same question all gave the same answer. */
export function runsAgree(runs: readonly Pick<Run, "question" | "answer">[]): boolean {
  const finished = runs.filter((run) => run.answer);
  return finished.every((run) => {
    const first = finished.find(({ question }) => question === run.question);
    return sameAnswer(first?.answer?.result, run.answer?.result);
  });
}

/** The run that differs from `run` in its API alone. */
export function counterpartOf<T extends RunInfo>(run: RunInfo, candidates: readonly T[]): T | undefined {
  return candidates.find(
    (other) => other.question === run.question && differingParameters(run, other).join() === "api",
  );
}

function differingParameters(left: RunInfo, right: RunInfo): string[] {
  const names = new Set([...Object.keys(left.params), ...Object.keys(right.params)]);
  return [...names].filter(
    (name) => JSON.stringify(left.params[name]) !== JSON.stringify(right.params[name]),
  );
}

function labelsFor(left: Run, right: Run): [string, string] {
  const names = differingParameters(left, right);
  if (names.length > 0 && left.algorithm === right.algorithm) {
    const label = (run: Run): string =>
      names.map((name) => `${name}=${formatValue(run.params[name])}`).join(", ");
    return [label(left), label(right)];
  }
  if (left.name !== right.name) return [left.name, right.name];
  return left.startTime <= right.startTime ? ["earlier run", "later run"] : ["later run", "earlier run"];
}
