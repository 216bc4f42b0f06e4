/**
 * Orders a chain of inner joins so that each has a condition, where the order written would need a cross product.
 * As in Spark with no cost model, the next table is the first one that a condition connects to those so far.
 *
 *     Join Inner, (a = c AND b = c)        Join Inner, (b = c)
 *     :- Join Inner                        :- Join Inner, (a = c)
 *     :  :- Scan [a]                 =>    :  :- Scan [a]
 *     :  +- Scan [b]                       :  +- Scan [c]
 *     +- Scan [c]                          +- Scan [b]
 *
 * It must not move a table past an outer join, or away from the join that its hint is for.
 */
import { type Expression, passThrough } from "../../expressions/expression";
import { isDeterministic } from "../../functions/scalar";
import { join, type LogicalPlan, outputOf, type PlanOf, project } from "../../logical-plan";
import { fold, withChildren } from "../../tree";
import { allOf, isInner, partsOf, readsOnly } from "../conditions";
import { isHinted } from "../properties";
import type { Rule } from "../rule";

export const reorderJoin: Rule = {
  name: "ReorderJoin",
  apply: (plan) =>
    fold<LogicalPlan, LogicalPlan>(
      plan,
      (node, inputs) => (canMove(node) ? reordered(node, inputs) : withChildren(node, inputs)),
      (node) => (canMove(node) ? tablesOf(chainOf(node)) : node.children),
    ),
};

function canMove(plan: LogicalPlan): plan is PlanOf<"join"> {
  return (
    plan.kind === "join" &&
    isInner(plan.type) &&
    !plan.children.some(isHinted) &&
    partsOf(plan.condition).every(isDeterministic)
  );
}

/** The joins down the left edge, lowest first. */
function chainOf(top: LogicalPlan): PlanOf<"join">[] {
  const chain: PlanOf<"join">[] = [];
  for (let node = top; canMove(node); node = node.children[0]) chain.push(node);
  return chain.reverse();
}

const tablesOf = (chain: readonly PlanOf<"join">[]): LogicalPlan[] => [
  chain[0]!.children[0],
  ...chain.map(({ children }) => children[1]),
];

function reordered(top: PlanOf<"join">, tables: readonly LogicalPlan[]): LogicalPlan {
  const chain = chainOf(top);
  const waiting = tables.slice(1);
  let parts = chain.flatMap(({ condition }) => partsOf(condition));
  let plan = tables[0]!;
  let hasMoved = false;
  while (waiting.length > 0) {
    const place = Math.max(
      0,
      waiting.findIndex((table) => parts.some(connects(plan, table))),
    );
    const [next] = waiting.splice(place, 1) as [LogicalPlan];
    const isReady = readsOnly([...outputOf(plan), ...outputOf(next)]);
    plan = join(plan, next, {
      ...chain[tables.indexOf(next, 1) - 1]!,
      condition: allOf(parts.filter(isReady)),
    });
    parts = parts.filter((part) => !isReady(part));
    hasMoved ||= place > 0;
  }
  if (hasMoved) return project(plan, outputOf(top).map(passThrough));
  return chain.reduce((left, node, i) => withChildren<LogicalPlan>(node, [left, tables[i + 1]!]), tables[0]!);
}

function connects(left: LogicalPlan, right: LogicalPlan): (part: Expression) => boolean {
  const [inLeft, inRight, inBoth] = [[left], [right], [left, right]].map((plans) =>
    readsOnly(plans.flatMap(outputOf)),
  );
  return (part) => inBoth!(part) && !inLeft!(part) && !inRight!(part);
}
