/**
 * An outer join is an inner one when the filter above it would drop every padded row anyway.
 *
 *     Filter (b > 1)                    Filter (b > 1)
 *     +- Join LeftOuter, (a = k)   =>   +- Join Inner, (a = k)
 *
 * And it is not needed at all when nothing reads the padded side, if that side cannot repeat a row or repeats do not count.
 *
 * It must not fire on `b IS NULL` or `coalesce(b, 0) < 1`, which a padded row can pass.
 */
import { idsOf } from "../../expressions/expression";
import { isDeterministic } from "../../functions/scalar";
import { filter, join, type LogicalPlan, outputOf } from "../../logical-plan";
import { expressionsOf } from "../../plan-expressions";
import { transformUp, withChildren } from "../../tree";
import { notNullIn, readsOnly } from "../conditions";
import { ignoresDuplicates, isHinted, matchesOnce } from "../properties";
import type { Rule } from "../rule";

export const eliminateOuterJoin: Rule = {
  name: "EliminateOuterJoin",
  apply: (plan) => transformUp(plan, (node) => withoutIdleJoin(eliminate(node))),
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
  return type === child.type
    ? plan
    : filter(join(...child.children, { ...child, type }), plan.condition, plan.place);
}

function withoutIdleJoin(plan: LogicalPlan, canRepeat = false): LogicalPlan {
  const child = plan.children[0];
  if ((plan.kind !== "project" && plan.kind !== "aggregate") || !child) return plan;
  const repeats =
    (plan.kind === "aggregate" ? ignoresDuplicates(plan) : canRepeat) &&
    expressionsOf(plan).every(isDeterministic);
  if (child.kind === "project" && repeats)
    return withChildren<LogicalPlan>(plan, [withoutIdleJoin(child, true)]);
  if (child.kind !== "join" || (child.type !== "left" && child.type !== "right")) return plan;
  const padded = child.type === "left" ? 1 : 0;
  const kept = child.children[1 - padded]!;
  const isIdle =
    expressionsOf(plan).every(readsOnly(outputOf(kept))) && (repeats || matchesOnce(child, padded));
  return isIdle && !isHinted(kept) ? withChildren<LogicalPlan>(plan, [kept]) : plan;
}
