/**
 * Moves each part of a filter as near to the source as it can go, so that later operators see fewer rows.
 *
 *     Filter (a > 1 AND a = b)          Join Inner, (a = b)
 *     +- Join Inner                     :- Filter (a > 1)
 *        :- Scan [a]              =>    :  +- Scan [a]
 *        +- Scan [b]                    +- Scan [b]
 *
 * It must not pass a limit, a sample, anything random, the padded side of an outer join, or a window or an
 * aggregate unless it tests only their keys: each would change which rows remain, or what they hold.
 */
import { isFloating } from "../../../columnar/types";
import type { Place } from "../../../runs/problem";
import { type Attribute, type Expression, inlining, referencesOf } from "../../expressions/expression";
import { isDeterministic } from "../../functions/scalar";
import { join, type LogicalPlan, outputOf, type PlanOf } from "../../logical-plan";
import { expressionsOf } from "../../plan-expressions";
import { nodesOf, transformUp, withChildren } from "../../tree";
import { allOf, dropsUnmatched, filterBy, isInner, partsOf, passesFilters, readsOnly } from "../conditions";
import type { Rule } from "../rule";

export const pushDownPredicates: Rule = {
  name: "PushDownPredicates",
  apply: (plan) =>
    transformUp(plan, (node) => {
      if (node.kind === "join") return sinkIntoJoin(node, [], node.place) ?? node;
      const canMove = node.kind === "filter" && isDeterministic(node.condition);
      return (canMove && sink(node.children[0], partsOf(node.condition), node.place)) || node;
    }),
};

/** Each projection that a condition passes can multiply its size. */
const MOST_NODES = 1000;

/** The plan with the parts applied somewhere below its root, or undefined if none can go there. */
function sink(plan: LogicalPlan, parts: readonly Expression[], place?: Place): LogicalPlan | undefined {
  if (!expressionsOf(plan).every(isDeterministic)) return undefined;
  const through = (
    canPass: (part: Expression) => boolean,
    rewrite = (part: Expression): Expression => part,
  ): LogicalPlan | undefined => {
    const passing = parts.filter(canPass);
    if (passing.length === 0) return undefined;
    const child = filtered(plan.children[0]!, passing.map(rewrite), place);
    return filterBy(
      withChildren(plan, [child]),
      parts.filter((part) => !passing.includes(part)),
      place,
    );
  };
  switch (plan.kind) {
    case "filter":
      return filtered(plan.children[0], [...partsOf(plan.condition), ...parts], plan.place ?? place);
    case "project": {
      const inline = inlining(plan.projections);
      return through(
        (part) => nodesOf(inline(part)).length <= Math.max(MOST_NODES, nodesOf(part).length),
        inline,
      );
    }
    case "hint":
    case "sort":
    case "repartition":
    case "coalesce":
      return through(() => true);
    case "generate":
      return through(readsOnly(plan.kept));
    case "expand":
      return through(readsOnly(outputOf(plan.children[0])));
    case "window":
      return through(readsKeys(plan.partitionBy));
    case "aggregate":
      return plan.keys.length === 0 ? undefined : through(readsKeys(plan.keys));
    case "union":
      return withChildren<LogicalPlan>(
        plan,
        plan.children.map((child) => {
          const own = outputOf(child);
          return filtered(
            child,
            parts.map(inlining(plan.output.map((output, i) => ({ output, expression: own[i]! })))),
            place,
          );
        }),
      );
    case "join":
      return sinkIntoJoin(plan, parts, place);
    case "scan":
    case "limit":
    case "localLimit":
    case "sample":
    case "windowGroupLimit":
      return undefined;
  }
}

/** 0.0 and -0.0 are one key, so a floating key passes only in a test that cannot tell them apart. */
function readsKeys(keys: readonly Attribute[]): (part: Expression) => boolean {
  const isPlainTest = (part: Expression): boolean =>
    part.type === "boolean" && part.children.every(({ kind }) => kind !== "call" && kind !== "udf");
  return (part) =>
    readsOnly(keys)(part) &&
    ((part.kind === "call" && isPlainTest(part)) ||
      !referencesOf([part]).some(({ type }) => isFloating(type)));
}

function filtered(plan: LogicalPlan, parts: readonly Expression[], place?: Place): LogicalPlan {
  return parts.length === 0 ? plan : (sink(plan, parts, place) ?? filterBy(plan, parts, place));
}

/** Places the parts of a filter above the join, and those of its own condition. */
function sinkIntoJoin(
  plan: PlanOf<"join">,
  above: readonly Expression[],
  place?: Place,
): LogicalPlan | undefined {
  const { type, children } = plan;
  const own = partsOf(plan.condition);
  if (!own.every(isDeterministic)) return undefined;
  const fits = children.map((child) => readsOnly(outputOf(child)));
  const sideOf = (part: Expression, allows: typeof passesFilters): number =>
    fits.findIndex((fit, side) => allows(type, side) && fit(part));
  const placed = [
    ...own.map((part) => ({ part, side: sideOf(part, dropsUnmatched), joins: true })),
    ...above.map((part) => ({ part, side: sideOf(part, passesFilters), joins: isInner(type) })),
  ];
  if (placed.every(({ side }) => side === -1) && !(isInner(type) && above.length > 0)) return undefined;
  const at = (side: number, joins?: boolean): Expression[] =>
    placed
      .filter((entry) => entry.side === side && (joins === undefined || entry.joins === joins))
      .map(({ part }) => part);
  const joined = join(filtered(children[0], at(0), place), filtered(children[1], at(1), place), {
    ...plan,
    condition: allOf(at(-1, true)),
  });
  return filterBy(joined, at(-1, false), place);
}
