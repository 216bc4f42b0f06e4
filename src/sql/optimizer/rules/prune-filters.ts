/**
 * Removes a filter that keeps every row, and does not even read the input of one that keeps none.
 *
 *     Filter false
 *     +- Scan [a]       =>    LocalTableScan <empty> [a]
 *
 * It must not remove an aggregate above the empty table: with no keys, that still has a row.
 */
import { join, type LogicalPlan } from "../../logical-plan";
import { transformUp } from "../../tree";
import { emptyLike } from "../properties";
import type { Rule } from "../rule";

export const pruneFilters: Rule = {
  name: "PruneFilters",
  apply: (plan) => transformUp(plan, prune),
};

function prune(plan: LogicalPlan): LogicalPlan {
  if (!("condition" in plan) || plan.condition?.kind !== "literal") return plan;
  const keepsAll = plan.condition.value === 1;
  if (plan.kind === "join")
    return keepsAll ? join(...plan.children, { ...plan, condition: undefined }) : plan;
  return keepsAll ? plan.children[0] : emptyLike(plan);
}
