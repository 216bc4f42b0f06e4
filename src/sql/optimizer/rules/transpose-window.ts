/**
 * Of two windows, runs first the one with the coarser groups, whose shuffle then serves both.
 *
 *     Window [sum(x)], [a]              Window [max(x)], [a, b]
 *     +- Window [max(x)], [a, b]   =>   +- Window [sum(x)], [a]
 *
 * It must not fire when the upper one reads a result of the lower.
 */
import { passThrough } from "../../expressions/expression";
import { isDeterministic } from "../../functions/scalar";
import { type LogicalPlan, outputOf, project } from "../../logical-plan";
import { expressionsOf } from "../../plan-expressions";
import { transformUp } from "../../tree";
import { readsOnly } from "../conditions";
import type { Rule } from "../rule";

export const transposeWindow: Rule = {
  name: "TransposeWindow",
  apply: (plan) => transformUp(plan, transpose),
};

function transpose(upper: LogicalPlan): LogicalPlan {
  if (upper.kind !== "window") return upper;
  const [child] = upper.children;
  const lower = child.kind === "project" ? child.children[0] : child;
  if (lower.kind !== "window") return upper;
  const isCoarser =
    upper.partitionBy.length < lower.partitionBy.length &&
    upper.partitionBy.every(readsOnly(lower.partitionBy));
  const isIndependent = expressionsOf(upper).every(readsOnly(outputOf(lower.children[0])));
  if (!isCoarser || !isIndependent || ![upper, child, lower].flatMap(expressionsOf).every(isDeterministic))
    return upper;
  return project({ ...lower, children: [{ ...upper, children: lower.children }] }, [
    ...(child.kind === "project" ? child.projections : outputOf(lower).map(passThrough)),
    ...upper.calls.map(({ output }) => passThrough(output)),
  ]);
}
