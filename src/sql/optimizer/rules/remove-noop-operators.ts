/**
 * Removes a projection that gives exactly what it gets.
 *
 *     Project [a, b]
 *     +- Scan [a, b]              =>    Scan [a, b]
 *
 * It must not fire on `Project [b, a]`: the order of columns is part of a result.
 */
import { isPassThrough } from "../../expressions/expression";
import { type LogicalPlan, outputOf } from "../../logical-plan";
import { transformUp } from "../../tree";
import type { Rule } from "../rule";

export const removeNoopOperators: Rule = {
  name: "RemoveNoopOperators",
  apply: (plan) => transformUp(plan, remove),
};

function remove(plan: LogicalPlan): LogicalPlan {
  if (plan.kind !== "project") return plan;
  const input = outputOf(plan.children[0]);
  const isNoop =
    input.length === plan.projections.length &&
    plan.projections.every(
      (projection, i) =>
        isPassThrough(projection) &&
        projection.output.id === input[i]!.id &&
        projection.output.name === input[i]!.name,
    );
  return isNoop ? plan.children[0] : plan;
}
