/**
 * Replaces what can have no rows by an empty table, and so skips the joins and the shuffles above it.
 *
 *     Join LeftOuter, (a = b)           Project [a, null AS b]
 *     :- Scan [a]                 =>    +- Scan [a]
 *     +- LocalTableScan <empty> [b]
 *
 * It must not remove an aggregate with no keys, which has a row even then, or a repartition, whose empty
 * partitions a program can count.
 */
import { literal, passThrough } from "../../expressions/expression";
import { type LogicalPlan, outputOf, project } from "../../logical-plan";
import { transformUp } from "../../tree";
import { emptyLike, mostRowsOf } from "../properties";
import type { Rule } from "../rule";

export const propagateEmptyRelation: Rule = {
  name: "PropagateEmptyRelation",
  apply: (plan) => transformUp(plan, propagate),
};

const isEmpty = (plan: LogicalPlan): boolean => plan.kind === "scan" && mostRowsOf(plan) === 0;

function propagate(plan: LogicalPlan): LogicalPlan {
  if (!plan.children.some(isEmpty) || plan.kind === "repartition") return plan;
  if (mostRowsOf(plan) === 0 || plan.kind === "expand" || plan.kind === "generate") return emptyLike(plan);
  const [other, ...more] = plan.children.filter((child) => !isEmpty(child));
  if (plan.kind === "union") {
    if (more.length > 0) return { ...plan, children: [other!, ...more] };
    return project(
      other!,
      outputOf(other!).map((expression, i) => ({ output: plan.output[i]!, expression })),
    );
  }
  if (plan.kind !== "join") return plan;
  if (plan.type === "semi") return emptyLike(plan);
  const kept = outputOf(other!);
  return project(
    other!,
    outputOf(plan).map((output) =>
      kept.some(({ id }) => id === output.id)
        ? passThrough(output)
        : { output, expression: literal(plan.type === "existence" ? 0 : null, output.type) },
    ),
  );
}
