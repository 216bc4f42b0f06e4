/**
 * Makes one union of several, so that a chain of UNIONs removes its duplicates once and not at every link.
 *
 *     Aggregate [a], []                 Aggregate [a], []
 *     +- Union                          +- Union
 *        :- Aggregate [b], []     =>       :- Scan [c]
 *        :  +- Union                       :- Scan [d]
 *        :     :- Scan [c]                 +- Scan [e]
 *        :     +- Scan [d]
 *        +- Scan [e]
 *
 * It must not take the DISTINCT from a UNION beneath a UNION ALL.
 */
import { type LogicalPlan, outputOf, type PlanOf } from "../../logical-plan";
import { transformUp, withChildren } from "../../tree";
import type { Rule } from "../rule";

export const combineUnions: Rule = {
  name: "CombineUnions",
  apply: (plan) => transformUp(plan, combine),
};

function combine(plan: LogicalPlan): LogicalPlan {
  if (plan.kind === "union") return flattened(plan, (child) => (child.kind === "union" ? child : undefined));
  const union = distinctUnion(plan);
  return union ? withChildren(plan, [flattened(union, distinctUnion)]) : plan;
}

function flattened(
  union: PlanOf<"union">,
  innerOf: (child: LogicalPlan) => LogicalPlan | undefined,
): LogicalPlan {
  if (!union.children.some(innerOf)) return union;
  return { ...union, children: union.children.flatMap((child) => innerOf(child)?.children ?? [child]) };
}

/** The union of which the plan is the distinct rows, column for column. */
function distinctUnion(plan: LogicalPlan): PlanOf<"union"> | undefined {
  const union = plan.children[0];
  if (plan.kind !== "aggregate" || union?.kind !== "union") return undefined;
  const output = outputOf(plan);
  const isWhole =
    output.length === union.output.length && output.every(({ id }, i) => id === union.output[i]!.id);
  return isWhole ? union : undefined;
}
