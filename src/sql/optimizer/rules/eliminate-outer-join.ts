/**
 * An outer join is an inner one when the filter above it would drop every padded row anyway.
 *
 *     Filter (b > 1)                    Filter (b > 1)
 *     +- Join LeftOuter, (a = k)   =>   +- Join Inner, (a = k)
 *
 * It must not fire on `b IS NULL` or `coalesce(b, 0) < 1`, which a padded row can pass.
 */
import { idsOf } from "../../expressions/expression";
import { filter, join, type LogicalPlan, outputOf } from "../../logical-plan";
import { transformUp } from "../../tree";
import { notNullIn } from "../conditions";
import type { Rule } from "../rule";

export const eliminateOuterJoin: Rule = {
  name: "EliminateOuterJoin",
  apply: (plan) => transformUp(plan, eliminate),
};

function eliminate(plan: LogicalPlan): LogicalPlan {
  const child = plan.children[0];
  if (plan.kind !== "filter" || child?.kind !== "join" || !["left", "right", "full"].includes(child.type))
    return plan;
  const required = idsOf(notNullIn(plan.condition));
  const [needsLeft, needsRight] = child.children.map((side) =>
    outputOf(side).some(({ id }) => required.has(id)),
  );
  const padsLeft = child.type !== "left" && !needsLeft;
  const padsRight = child.type !== "right" && !needsRight;
  const type = padsLeft ? (padsRight ? "full" : "right") : padsRight ? "left" : "inner";
  return type === child.type ? plan : filter(join(...child.children, { ...child, type }), plan.condition);
}
