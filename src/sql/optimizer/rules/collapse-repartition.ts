/**
 * Of two shuffles in a row only the second counts.
 *
 *     Repartition 8
 *     +- Repartition 4       =>    Repartition 8
 *        +- Scan                   +- Scan
 *
 * It must not remove a shuffle beneath a coalesce to fewer partitions, which does not shuffle.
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
  if (plan.kind === "coalesce" && child?.kind === "coalesce")
    return { ...child, partitions: Math.min(plan.partitions, child.partitions) };
  if (plan.kind === "coalesce" && child?.kind === "repartition")
    return child.by === "turns" && plan.partitions >= (child.partitions ?? Infinity) ? child : plan;
  if (plan.kind !== "repartition" || !child) return plan;
  const isUndone =
    child.kind === "repartition" ||
    child.kind === "coalesce" ||
    (child.kind === "sort" && child.global && plan.by !== "turns");
  return isUndone ? withChildren<LogicalPlan>(plan, child.children) : plan;
}
