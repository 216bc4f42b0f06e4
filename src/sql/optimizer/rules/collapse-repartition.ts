/**
 * Of two shuffles in a row only the second counts.
 *
 *     Repartition 8
 *     +- Repartition 4       =>    Repartition 8
 *        +- Scan                   +- Scan
 *
 * It must not remove a shuffle beneath a coalesce, which does not shuffle.
 */
import type { LogicalPlan } from "../../logical-plan";
import { transformUp, withChildren } from "../../tree";
import type { Rule } from "../rule";

export const collapseRepartition: Rule = {
  name: "CollapseRepartition",
  apply: (plan) => transformUp(plan, collapse),
};

function collapse(plan: LogicalPlan): LogicalPlan {
  const child = plan.children[0];
  const isNeedless =
    plan.kind === "repartition" && (child?.kind === "repartition" || child?.kind === "coalesce");
  return isNeedless ? withChildren<LogicalPlan>(plan, child.children) : plan;
}
