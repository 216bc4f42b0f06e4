/**
 * Makes one limit of two, and removes a limit that its input cannot reach.
 *
 *     Limit 20
 *     +- Limit 10           =>    Limit 10
 *        +- Scan [a]              +- Scan [a]
 *
 * It must not remove an offset.
 */
import type { LogicalPlan } from "../../logical-plan";
import { transformUp } from "../../tree";
import { emptyLike, mostRowsOf } from "../properties";
import type { Rule } from "../rule";

export const eliminateLimits: Rule = {
  name: "EliminateLimits",
  apply: (plan) => transformUp(plan, eliminate),
};

function eliminate(plan: LogicalPlan): LogicalPlan {
  if (plan.kind !== "limit") return plan;
  const [child] = plan.children;
  if (plan.count === 0) return emptyLike(plan);
  if (plan.offset === 0 && mostRowsOf(child) <= plan.count) return child;
  if (child.kind !== "limit") return plan;
  const count = Math.max(0, Math.min(plan.count, child.count - plan.offset));
  return eliminate({ ...child, count, offset: child.offset + plan.offset });
}
