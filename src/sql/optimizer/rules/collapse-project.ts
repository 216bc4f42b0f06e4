/**
 * Merges a projection into the one above it, so that both run as one loop with no column in between.
 *
 *     Project [(c * 2) AS d]
 *     +- Project [(a + b) AS c]   =>    Project [((a + b) * 2) AS d]
 *
 * It must not fire when the upper one reads a computed column twice, which would compute it twice, or when the
 * lower one is random.
 */
import { inlining, referencesOf } from "../../expressions/expression";
import { isDeterministic } from "../../functions/scalar";
import { type LogicalPlan, project } from "../../logical-plan";
import { nodesOf, transformUp } from "../../tree";
import type { Rule } from "../rule";

export const collapseProject: Rule = {
  name: "CollapseProject",
  apply: (plan) => transformUp(plan, collapse),
};

function collapse(upper: LogicalPlan): LogicalPlan {
  const lower = upper.children[0];
  if (upper.kind !== "project" || lower?.kind !== "project") return upper;
  const uses = new Map<number, number>();
  const expressions = upper.projections.map(({ expression }) => expression);
  const lambdas = expressions
    .flatMap((expression) => nodesOf(expression))
    .filter(({ kind }) => kind === "lambda");
  // What a lambda reads counts twice, since it is read for each element.
  for (const { id } of referencesOf([...expressions, ...lambdas])) uses.set(id, (uses.get(id) ?? 0) + 1);
  if (
    lower.projections.some(
      ({ output, expression }) =>
        !isDeterministic(expression) || (expression.children.length > 0 && (uses.get(output.id) ?? 0) > 1),
    )
  ) {
    return upper;
  }
  const inline = inlining(lower.projections);
  return project(
    lower.children[0],
    upper.projections.map(({ output, expression }) => ({ output, expression: inline(expression) })),
    upper.place ?? lower.place,
  );
}
