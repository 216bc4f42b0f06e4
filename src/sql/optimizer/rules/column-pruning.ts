/**
 * Drops every column as soon as nothing above needs it, so that it is not decoded, shuffled or broadcast.
 *
 *     Aggregate [a], [sum(b)]           Aggregate [a], [sum(b)]
 *     +- Filter (c > 0)           =>    +- Project [a, b]
 *        +- Scan [a, b, c, d]              +- Filter (c > 0)
 *                                             +- Scan [a, b, c]
 *
 * It must not drop a grouping key that nobody reads: the key still decides how many rows there are.
 */
import {
  type Attribute,
  type Expression,
  idsOf,
  passThrough,
  referencesOf,
} from "../../expressions/expression";
import { columnsOfWindow, type LogicalPlan, outputOf, project } from "../../logical-plan";
import { withChildren } from "../../tree";
import type { Rule } from "../rule";

export const columnPruning: Rule = {
  name: "ColumnPruning",
  apply: (plan) => prune(plan, idsOf(outputOf(plan))),
};

function prune(plan: LogicalPlan, needed: ReadonlySet<number>): LogicalPlan {
  const isNeeded = ({ output }: { output: Attribute }): boolean => needed.has(output.id);
  const reading = (expressions: readonly Expression[]): Set<number> => idsOf(referencesOf(expressions));
  const alsoReading = (expressions: readonly Expression[]): Set<number> =>
    new Set([...needed, ...reading(expressions)]);
  const over = (node: LogicalPlan, descend: typeof prune, ids: ReadonlySet<number>): LogicalPlan =>
    withChildren(
      node,
      node.children.map((child) => descend(child, ids)),
    );

  switch (plan.kind) {
    case "scan": {
      const output = plan.output.filter(({ id }) => needed.has(id));
      const ordinals = plan.ordinals.filter((_, i) => needed.has(plan.output[i]!.id));
      return output.length === plan.output.length ? plan : { ...plan, output, ordinals };
    }
    case "project": {
      const projections = plan.projections.filter(isNeeded);
      const node = projections.length === plan.projections.length ? plan : { ...plan, projections };
      return over(node, prune, reading(projections.map(({ expression }) => expression)));
    }
    case "aggregate": {
      const calls = plan.calls.filter(isNeeded);
      const node = calls.length === plan.calls.length ? plan : { ...plan, calls };
      return over(
        node,
        pruneExactly,
        reading([...plan.keys, ...calls.map(({ arguments: [argument] }) => argument)]),
      );
    }
    case "window": {
      const calls = plan.calls.filter(isNeeded);
      if (calls.length === 0) return prune(plan.children[0], needed);
      const node = calls.length === plan.calls.length ? plan : { ...plan, calls };
      return over(node, pruneExactly, alsoReading(columnsOfWindow(plan)));
    }
    case "windowGroupLimit":
      return over(plan, pruneExactly, alsoReading(columnsOfWindow(plan)));
    case "filter":
      return over(plan, prune, alsoReading([plan.condition]));
    case "hint":
    case "join":
      return over(plan, pruneExactly, needed);
  }
}

/** For the input of an operator that copies rows: a Project removes what the input needed only for itself. */
function pruneExactly(plan: LogicalPlan, needed: ReadonlySet<number>): LogicalPlan {
  const pruned = prune(plan, needed);
  const output = outputOf(pruned);
  const kept = output.filter(({ id }) => needed.has(id));
  return kept.length === output.length ? pruned : project(pruned, kept.map(passThrough));
}
