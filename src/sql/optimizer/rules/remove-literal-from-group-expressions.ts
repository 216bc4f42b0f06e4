/**
 * A constant tells no two groups apart, so it is left out of the keys, and of the shuffle.
 *
 *     Aggregate [a, tag], [sum(b)]             Project [a, 'x' AS tag, sum(b)]
 *     +- Project [a, 'x' AS tag, b]      =>    +- Aggregate [a], [sum(b)]
 *
 * It must not fire on the only key: with no keys, there would be a group even when there are no rows.
 */
import { passThrough } from "../../expressions/expression";
import { type LogicalPlan, outputOf, project } from "../../logical-plan";
import { transformUp } from "../../tree";
import type { Rule } from "../rule";

export const removeLiteralFromGroupExpressions: Rule = {
  name: "RemoveLiteralFromGroupExpressions",
  apply: (plan) => transformUp(plan, withoutLiterals),
};

function withoutLiterals(plan: LogicalPlan): LogicalPlan {
  const child = plan.children[0];
  if (plan.kind !== "aggregate" || child?.kind !== "project") return plan;
  const literals = new Map(
    child.projections.flatMap((own) => (own.expression.kind === "literal" ? [[own.output.id, own]] : [])),
  );
  const keys = plan.keys.filter(({ id }) => !literals.has(id));
  if (keys.length === 0 || keys.length === plan.keys.length) return plan;
  return project(
    { ...plan, keys },
    outputOf(plan).map((column) => literals.get(column.id) ?? passThrough(column)),
  );
}
