/**
 * Writes out what a condition implies, so that it can be pushed to a scan: that a compared column is not null,
 * and that a bound on one join key holds for the other.
 *
 *     Join Inner, (a = b)             Join Inner, (a = b)
 *     :- Filter (a > 1)         =>    :- Filter (isnotnull(a) AND a > 1)
 *     +- Scan [b]                     +- Filter (isnotnull(b) AND b > 1)
 *
 * It must not filter the side of an outer or an anti join whose rows stay without a match.
 */
import { type Expression, idsOf, inlining, uniqueColumns } from "../../expressions/expression";
import { fingerprint } from "../../expressions/fingerprint";
import { scalarCall } from "../../functions/scalar";
import { type LogicalPlan, outputOf, type PlanOf } from "../../logical-plan";
import { nodesOf, transformUp, withChildren } from "../../tree";
import { dropsUnmatched, filterBy, isCallOf, notNullIn, partsOf, passesFilters } from "../conditions";
import type { Rule } from "../rule";

export const inferFiltersFromConstraints: Rule = {
  name: "InferFiltersFromConstraints",
  apply: (plan) => transformUp(plan, infer),
};

const BOUNDS = new Set(["=", "<", "<=", ">", ">=", "in"]);

function infer(plan: LogicalPlan): LogicalPlan {
  if (plan.kind === "join") {
    return withChildren<LogicalPlan>(
      plan,
      plan.children.map((child, side) =>
        dropsUnmatched(plan.type, side)
          ? filterBy(child, news([...notNullTests(plan.condition, child), ...boundsFor(plan, side)], child))
          : child,
      ),
    );
  }
  if (plan.kind !== "filter") return plan;
  const added = news(notNullTests(plan.condition, plan), plan);
  return added.length === 0
    ? plan
    : filterBy(plan.children[0], [...added, ...partsOf(plan.condition)], plan.place);
}

function notNullTests(condition: Expression | undefined, input: LogicalPlan): Expression[] {
  const required = idsOf(notNullIn(condition));
  const columns = uniqueColumns(outputOf(input).filter(({ id, nullable }) => nullable && required.has(id)));
  return columns.map((column) => scalarCall("isnotnull", [column]));
}

/** The comparisons with constants that the other side's keys meet, in terms of this side's. */
function boundsFor({ condition, children }: PlanOf<"join">, side: number): Expression[] {
  const own = idsOf(outputOf(children[side]!));
  const known = constraintsOf(children[1 - side]!);
  return partsOf(condition).flatMap((part) => {
    const keys = isCallOf("=", part) ? part.children.filter((key) => key.kind === "attribute") : [];
    const [ours, theirs] = [true, false].map((isOwn) => keys.find(({ id }) => own.has(id) === isOwn));
    if (!ours || ours.type !== theirs?.type) return [];
    const isBound = (test: Expression): boolean =>
      test.kind === "call" &&
      BOUNDS.has(test.name) &&
      test.children.some(({ kind }) => kind === "attribute") &&
      test.children.every(
        (arg) => arg.kind === "literal" || (arg.kind === "attribute" && arg.id === theirs.id),
      );
    return known.filter(isBound).map(inlining([{ output: theirs, expression: ours }]));
  });
}

function news(tests: readonly Expression[], input: LogicalPlan): Expression[] {
  const known = new Set(tests.length === 0 ? [] : constraintsOf(input).map(fingerprint));
  return tests.filter((test) => !known.has(fingerprint(test)));
}

/** Conditions that every row of the plan meets. Some may be about columns that it has dropped. */
function constraintsOf(plan: LogicalPlan): Expression[] {
  const inputs = (node: LogicalPlan): readonly LogicalPlan[] => {
    if (node.kind === "join") return node.children.filter((_, side) => passesFilters(node.type, side));
    return node.kind === "union" ? [] : node.children;
  };
  return nodesOf(plan, inputs).flatMap((node) => (node.kind === "filter" ? partsOf(node.condition) : []));
}
