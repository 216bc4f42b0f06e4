/** Everything that the comparison of two runs shows. */
import type { Run } from "../run";
import { type Comparison, compareRuns } from "./comparison";
import { diffPlans, type PlanDiff } from "./plan-diff";
import { reasonFor } from "./reason";
import { type RowDifference, rowDifferences } from "./row-diff";
import { pairStages, type StagePairing } from "./stage-pairs";
import { compareTimings, type Timing } from "./timing";

export interface Findings extends Comparison {
  readonly rows: readonly RowDifference[];
  /** Absent until both runs have ended, since a part of a run would mislead. */
  readonly work?: {
    readonly pairing: StagePairing;
    readonly plans: PlanDiff;
    /** These two need both runs to have succeeded. */
    readonly timing?: Timing;
    readonly reason?: string;
  };
}

export function findingsOn(left: Run, right: Run): Findings {
  const comparison = compareRuns(left, right);
  const { answers, labels } = comparison;
  const rows = answers === "different" ? rowDifferences(left.answer?.result, right.answer?.result) : [];
  if (left.status === "running" || right.status === "running") return { ...comparison, rows };
  const [pairing, plans] = [pairStages(left, right), diffPlans(left, right)];
  if (left.status !== "succeeded" || right.status !== "succeeded")
    return { ...comparison, rows, work: { pairing, plans } };
  const timing = compareTimings(left, right, labels);
  // An RDD program plans only the reading of its files, which says nothing of the rest.
  const identicalPlans =
    plans.kind === "identical" && ![left, right].some(({ params }) => params.api === "rdd");
  const reason = reasonFor({ runs: [left, right], labels, timing, pairing, identicalPlans });
  return { ...comparison, rows, work: { pairing, plans, timing, reason } };
}
