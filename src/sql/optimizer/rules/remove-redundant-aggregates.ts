/**
 * Removes an aggregate whose work another does too, and with it a shuffle: a DISTINCT of rows that are distinct
 * already, or one beneath an aggregate to which duplicates make no difference.
 *
 *     Aggregate [a], [max(b)]           Aggregate [a], [max(b)]
 *     +- Aggregate [a, b], []     =>    +- Scan [a, b]
 *        +- Scan [a, b]
 *
 * It must not fire beneath a `count` or a `sum`.
 */
import { type DataType, innerTypes, isFloating } from "../../../columnar/types";
import { passThrough } from "../../expressions/expression";
import { isDeterministic } from "../../functions/scalar";
import { type LogicalPlan, project } from "../../logical-plan";
import { expressionsOf } from "../../plan-expressions";
import { transformUp, withChildren } from "../../tree";
import { ignoresDuplicates, isUniqueBy } from "../properties";
import type { Rule } from "../rule";

export const removeRedundantAggregates: Rule = {
  name: "RemoveRedundantAggregates",
  apply: (plan) => transformUp(plan, remove),
};

function remove(plan: LogicalPlan): LogicalPlan {
  if (plan.kind !== "aggregate") return plan;
  const [child] = plan.children;
  if (plan.calls.length === 0 && plan.keys.length > 0 && isUniqueBy(child, plan.keys))
    return project(child, plan.keys.map(passThrough));
  const canRepeat = ignoresDuplicates(plan) && expressionsOf(plan).every(isDeterministic);
  return canRepeat ? withChildren<LogicalPlan>(plan, [withDuplicates(child)]) : plan;
}

/** A DISTINCT also turns -0.0 into 0.0, so one of floating columns stays. */
function withDuplicates(plan: LogicalPlan): LogicalPlan {
  if (plan.kind === "project" && expressionsOf(plan).every(isDeterministic))
    return withChildren<LogicalPlan>(plan, [withDuplicates(plan.children[0])]);
  if (plan.kind !== "aggregate" || plan.calls.length > 0 || plan.keys.length === 0) return plan;
  return plan.keys.some(({ type }) => holdsFloats(type))
    ? plan
    : project(plan.children[0], plan.keys.map(passThrough));
}

const holdsFloats = (type: DataType): boolean => isFloating(type) || innerTypes(type).some(holdsFloats);
