/**
 * Filters a side of a join by what an OR over both sides implies for it alone.
 *
 *     Join Inner, (a = 1 AND b = 2) OR (a = 3 AND b = 4)       Join Inner, (a = 1 AND b = 2) OR …
 *     :- Scan [a]                                         =>    :- Filter (a = 1 OR a = 3)
 *     +- Scan [b]                                               +- Filter (b = 2 OR b = 4)
 *
 * It must not fire when one branch says nothing of the side.
 */
import type { Expression } from "../../expressions/expression";
import { isDeterministic, scalarCall } from "../../functions/scalar";
import { type LogicalPlan, outputOf } from "../../logical-plan";
import { fold, transformUp, withChildren } from "../../tree";
import { allOf, dropsUnmatched, filterBy, isCallOf, partsOf, readsOnly } from "../conditions";
import type { Rule } from "../rule";

export const pushExtraPredicateThroughJoin: Rule = {
  name: "PushExtraPredicateThroughJoin",
  apply: (plan) => transformUp(plan, push),
};

function push(plan: LogicalPlan): LogicalPlan {
  if (plan.kind !== "join") return plan;
  const choices = partsOf(plan.condition).filter((part) => isCallOf("or", part) && isDeterministic(part));
  return withChildren<LogicalPlan>(
    plan,
    plan.children.map((child, side) =>
      dropsUnmatched(plan.type, side)
        ? filterBy(
            child,
            choices.flatMap((part) => implied(part, readsOnly(outputOf(child))) ?? []),
          )
        : child,
    ),
  );
}

function implied(condition: Expression, isOwn: (part: Expression) => boolean): Expression | undefined {
  const isConnective = (node: Expression): boolean => isCallOf("and", node) || isCallOf("or", node);
  return fold<Expression, Expression | undefined>(
    condition,
    (node, results) => {
      if (!isConnective(node)) return isOwn(node) ? node : undefined;
      const known = results.filter((result) => result !== undefined);
      if (isCallOf("and", node)) return allOf(known);
      return known.length === results.length ? scalarCall("or", known) : undefined;
    },
    (node) => (isConnective(node) ? node.children : []),
  );
}
