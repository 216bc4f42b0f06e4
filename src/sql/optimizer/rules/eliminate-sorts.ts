/**
 * Removes a sort whose order the next operator throws away, and with it a shuffle.
 *
 *     Aggregate [a], [sum(b)]           Aggregate [a], [sum(b)]
 *     +- Sort [b ASC]             =>    +- Scan [a, b]
 *        +- Scan [a, b]
 *
 * It must not fire beneath a limit, or beneath an aggregate such as `first` or `collect_list` that sees the order.
 */
import { isDeterministic } from "../../functions/scalar";
import type { LogicalPlan } from "../../logical-plan";
import { expressionsOf } from "../../plan-expressions";
import { transformUp, withChildren } from "../../tree";
import type { Rule } from "../rule";

export const eliminateSorts: Rule = {
  name: "EliminateSorts",
  apply: (plan) =>
    transformUp(plan, (node) =>
      ignoresOrder(node) ? withChildren(node, node.children.map(unsorted)) : node,
    ),
};

const BLIND_TO_ORDER = new Set(["count", "sum", "avg", "min", "max"]);

function ignoresOrder(plan: LogicalPlan): boolean {
  if (plan.kind === "aggregate") return plan.calls.every(({ name }) => BLIND_TO_ORDER.has(name));
  return plan.kind === "join" || (plan.kind === "sort" && plan.global);
}

function unsorted(plan: LogicalPlan): LogicalPlan {
  if (plan.kind === "sort") return unsorted(plan.children[0]);
  const keepsRows = plan.kind === "project" || plan.kind === "filter" || plan.kind === "hint";
  return keepsRows && expressionsOf(plan).every(isDeterministic)
    ? withChildren<LogicalPlan>(plan, [unsorted(plan.children[0])])
    : plan;
}
