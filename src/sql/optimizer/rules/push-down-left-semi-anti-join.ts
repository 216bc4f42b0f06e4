/**
 * EXISTS and IN are filters, so their joins go down to the one table that they test.
 *
 *     Join LeftSemi, (a = c)            Join Inner
 *     :- Join Inner                     :- Join LeftSemi, (a = c)
 *     :  :- Scan [a]              =>    :  :- Scan [a]
 *     :  +- Scan [b]                    :  +- Scan [c]
 *     +- Scan [c]                       +- Scan [b]
 *
 * It must not fire when the condition reads both tables, or the padded side of an outer join.
 */
import { isPassThrough } from "../../expressions/expression";
import { isDeterministic } from "../../functions/scalar";
import { join, type LogicalPlan, outputOf, type PlanOf } from "../../logical-plan";
import { transformUp, withChildren } from "../../tree";
import { passesFilters, readsOnly } from "../conditions";
import type { Rule } from "../rule";

export const pushDownLeftSemiAntiJoin: Rule = {
  name: "PushDownLeftSemiAntiJoin",
  apply: (plan) =>
    transformUp(
      plan,
      (node) => (isTest(node) && node.kind === "join" && sink(node, node.children[0])) || node,
    ),
};

const isTest = (plan: LogicalPlan): boolean =>
  plan.kind === "join" && (plan.type === "semi" || plan.type === "anti");

/** Undefined unless it gets beneath a join. */
function sink(test: PlanOf<"join">, plan: LogicalPlan): LogicalPlan | undefined {
  const {
    condition,
    children: [, subquery],
  } = test;
  if (!condition || !isDeterministic(condition)) return undefined;
  if (plan.kind === "project" && plan.projections.every(isPassThrough)) {
    const child = sink(test, plan.children[0]);
    return child && withChildren<LogicalPlan>(plan, [child]);
  }
  if (plan.kind !== "join" || isTest(plan)) return undefined;
  const side = plan.children.findIndex(
    (child, side) =>
      passesFilters(plan.type, side) &&
      child.kind !== "hint" &&
      readsOnly([child, subquery].flatMap(outputOf))(condition),
  );
  const child = plan.children[side];
  return (
    child &&
    withChildren<LogicalPlan>(
      plan,
      plan.children.with(side, sink(test, child) ?? join(child, subquery, test)),
    )
  );
}
