import { diffArrays } from "diff";
import type { PlanStep } from "./events";

export interface PlanLine {
  /** A gap stands for unchanged lines that are left out. */
  readonly kind: "same" | "added" | "removed" | "gap";
  readonly text: string;
}

export interface PlanChange {
  readonly rule: string;
  /** Absent when the run did not keep the plan. Empty when the change does not show in the plan's text. */
  readonly lines?: readonly PlanLine[];
}

/** What each rule did: the lines that it changed, with one line on either side. */
export function planChanges(steps: readonly PlanStep[]): PlanChange[] {
  return steps.slice(1).map(({ rule, plan }, i) => {
    const before = steps[i]!.plan;
    return {
      rule,
      lines: before === undefined || plan === undefined ? undefined : changedLines(before, plan),
    };
  });
}

/** An operator that only moved deeper or higher with its parent has not changed. */
const withoutBranches = (line: string): string => line.replace(/^[ :+-]*/, "");

function changedLines(before: string, after: string): PlanLine[] {
  const [old, fresh] = [before.split("\n"), after.split("\n")];
  let [oldAt, freshAt] = [0, 0];
  const lines = diffArrays(old.map(withoutBranches), fresh.map(withoutBranches)).flatMap(
    ({ added, removed, value }) =>
      value.map((): PlanLine => {
        if (removed) return { kind: "removed", text: old[oldAt++]! };
        if (!added) oldAt++;
        return { kind: added ? "added" : "same", text: fresh[freshAt++]! };
      }),
  );
  const isShown = lines.map((_, i) =>
    lines.slice(Math.max(i - 1, 0), i + 2).some(({ kind }) => kind !== "same"),
  );
  const [first, last] = [isShown.indexOf(true), isShown.lastIndexOf(true)];
  // Deep in a plan, the branches that all the lines share would leave no room for their text.
  const margin = lines.reduce(
    (least, { text }, i) => (isShown[i] ? Math.min(least, text.search(/[^ :]|:-/)) : least),
    Infinity,
  );
  return lines.flatMap(({ kind, text }, i): PlanLine[] => {
    if (isShown[i]) return [{ kind, text: text.slice(margin) }];
    return i > first && i < last && isShown[i - 1] ? [{ kind: "gap", text: "⋯" }] : [];
  });
}
