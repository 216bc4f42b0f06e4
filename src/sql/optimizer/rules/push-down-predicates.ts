/**
 * Moves each part of a filter as near to the source as it can go, so that later operators see fewer rows.
 *
 *     Filter (a > 1 AND a < b)          Filter (a < b)
 *     +- Join Cross                     +- Join Cross
 *        :- Scan [a]              =>       :- Filter (a > 1)
 *        +- Scan [b]                       :  +- Scan [a]
 *                                          +- Scan [b]
 *
 * It must not pass a window or an aggregate unless it tests only their keys: otherwise it would change the
 * ranks or the sums of the rows that remain.
 */
import {
  type Attribute,
  conjunction,
  conjunctsOf,
  type Expression,
  idsOf,
  inlining,
  referencesOf,
} from "../../expressions/expression";
import { filter, type LogicalPlan, outputOf } from "../../logical-plan";
import { transformUp, withChildren } from "../../tree";
import type { Rule } from "../rule";

export const pushDownPredicates: Rule = {
  name: "PushDownPredicates",
  apply: (plan) =>
    transformUp(plan, (node) =>
      node.kind === "filter" ? (sink(node.children[0], node.condition) ?? node) : node,
    ),
};

/** The plan with the condition applied somewhere below its root, or undefined if no part of it can go there. */
function sink(plan: LogicalPlan, condition: Expression): LogicalPlan | undefined {
  switch (plan.kind) {
    case "filter":
      return filtered(plan.children[0], conjunction([plan.condition, condition]));
    case "project":
      return withChildren<LogicalPlan>(plan, [
        filtered(plan.children[0], inlining(plan.projections)(condition)),
      ]);
    case "hint":
      return withChildren<LogicalPlan>(plan, [filtered(plan.children[0], condition)]);
    case "join":
      return sinkParts(plan, condition, plan.children.map(outputOf));
    case "window":
      return sinkParts(plan, condition, [plan.partitionBy]);
    case "aggregate":
      return sinkParts(plan, condition, [plan.keys]);
    case "scan":
    case "windowGroupLimit":
      return undefined;
  }
}

function filtered(plan: LogicalPlan, condition: Expression): LogicalPlan {
  return sink(plan, condition) ?? filter(plan, condition);
}

/** Gives each child the parts that read only the columns allowed for it. A part that reads none stays. */
function sinkParts(
  plan: LogicalPlan,
  condition: Expression,
  allowed: readonly (readonly Attribute[])[],
): LogicalPlan | undefined {
  const sides = allowed.map(idsOf);
  const parts = conjunctsOf(condition).map((part) => {
    const reads = referencesOf([part]);
    return {
      part,
      side: reads.length === 0 ? -1 : sides.findIndex((ids) => reads.every(({ id }) => ids.has(id))),
    };
  });
  if (parts.every(({ side }) => side === -1)) return undefined;
  const place = (target: LogicalPlan, side: number, apply: typeof filter): LogicalPlan => {
    const own = parts.filter((entry) => entry.side === side).map(({ part }) => part);
    return own.length === 0 ? target : apply(target, conjunction(own));
  };
  return place(
    withChildren(
      plan,
      plan.children.map((child, side) => place(child, side, filtered)),
    ),
    -1,
    filter,
  );
}
