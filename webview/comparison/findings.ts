import { type Findings, findingsOn } from "../../src/runs/compare";
import type { Run } from "../../src/runs/run";
import type { PageContext } from "../page-context";

export interface ShownComparison extends Findings {
  readonly runs: readonly [Run, Run];
}

let last: { readonly key: readonly unknown[]; readonly shown: ShownComparison } | undefined;

/** Undefined unless two runs are on show. The page is drawn on every frame, and they are compared again only when one ends. */
export function shownComparison({
  runs: [left, right],
}: Pick<PageContext, "runs">): ShownComparison | undefined {
  if (!left || !right) return undefined;
  const key = [left, right].flatMap((run) => [run, run.status, run.samplesMs]);
  if (!last?.key.every((part, i) => part === key[i]))
    last = { key, shown: { ...findingsOn(left, right), runs: [left, right] } };
  return last.shown;
}
