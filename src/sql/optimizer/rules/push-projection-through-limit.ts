/**
 * Brings a limit to the top of its query, where the driver can apply it with no shuffle.
 *
 *     Project [(a + 1)]                 Limit 10
 *     +- Limit 10                 =>    +- Project [(a + 1)]
 *        +- Scan [a]                       +- Scan [a]
 *
 * It must not part a limit from its sort, or compute anything for the rows that an offset skips.
 */
import { isDeterministic } from "../../functions/scalar";
import { type LogicalPlan, project } from "../../logical-plan";
import { expressionsOf } from "../../plan-expressions";
import { transformUp } from "../../tree";
import type { Rule } from "../rule";

export const pushProjectionThroughLimit: Rule = {
  name: "PushProjectionThroughLimit",
  apply: (plan) => transformUp(plan, push),
};

function push(plan: LogicalPlan): LogicalPlan {
  const limit = plan.children[0];
  if (plan.kind !== "project" || limit?.kind !== "limit" || !expressionsOf(plan).every(isDeterministic))
    return plan;
  const [input] = limit.children;
  const isSorted = (input.kind === "project" ? input.children[0] : input).kind === "sort";
  const computes = plan.projections.some(({ expression }) => expression.children.length > 0);
  if (computes && (isSorted || limit.offset > 0)) return plan;
  return { ...limit, children: [project(input, plan.projections, plan.place)] };
}
