/**
 * Stops each partition of an input early, where every row of that input gives at least one row of the result.
 *
 *     Limit 10                          Limit 10
 *     +- Join LeftOuter                 +- Join LeftOuter
 *        :- Scan [a]              =>       :- LocalLimit 10
 *        +- Scan [b]                       :  +- Scan [a]
 *                                          +- Scan [b]
 *
 * It must not fire on an inner join with a condition: the first ten rows may match nothing.
 */
import { isDeterministic } from "../../functions/scalar";
import type { LogicalPlan } from "../../logical-plan";
import { expressionsOf } from "../../plan-expressions";
import { transformUp, withChildren } from "../../tree";
import { isInner } from "../conditions";
import type { Rule } from "../rule";

export const limitPushDown: Rule = {
  name: "LimitPushDown",
  apply: (plan) => transformUp(plan, push),
};

function push(plan: LogicalPlan): LogicalPlan {
  if (plan.kind !== "limit") return plan;
  const [child] = plan.children;
  return plan.count === Infinity
    ? plan
    : withChildren<LogicalPlan>(plan, [limited(child, plan.offset + plan.count)]);
}

function limited(plan: LogicalPlan, count: number): LogicalPlan {
  if (plan.kind === "project" && expressionsOf(plan).every(isDeterministic)) {
    return withChildren<LogicalPlan>(plan, [limited(plan.children[0], count)]);
  }
  const isKept = (side: number): boolean =>
    plan.kind === "union" ||
    (plan.kind === "join" &&
      (plan.type === ["left", "right"][side] || (isInner(plan.type) && !plan.condition)));
  return withChildren(
    plan,
    plan.children.map((child, side): LogicalPlan =>
      isKept(side) ? { kind: "localLimit", count, children: [limited(child, count)] } : child,
    ),
  );
}
