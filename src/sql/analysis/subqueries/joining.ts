/** Joins a plan to one that reads its columns. */
import {
  type Attribute,
  conjunction,
  type Expression,
  inlining,
  type NewAttribute,
  passThrough,
} from "../../expressions/expression";
import { scalarCall } from "../../functions/scalar";
import { join, type JoinSpec, type LogicalPlan, outputOf, project } from "../../logical-plan";
import { Correlation, orEmpty } from "./correlation";
import { joinDomain } from "./domain-join";
import { pullThroughAggregate, pullUp } from "./pull-up";

export function joinCorrelated(
  outer: LogicalPlan,
  subquery: LogicalPlan,
  spec: JoinSpec,
  conditions: readonly Expression[],
  newAttribute: NewAttribute,
): LogicalPlan {
  const asksOnlyForARow = conditions.length === 0 && ["semi", "anti", "existence"].includes(spec.type);
  const inner = asksOnlyForARow ? withoutPresentation(subquery) : subquery;
  const correlation = new Correlation(outer, inner);
  if (asksOnlyForARow && correlation.columns.length === 0) {
    return join(outer, { kind: "limit", count: 1, offset: 0, children: [inner] }, spec);
  }
  const uncorrelated = pullUp(inner, correlation) ?? joinDomain(outer, inner, correlation, newAttribute);
  const all = [...conditions, ...uncorrelated.conditions];
  return join(outer, uncorrelated.plan, {
    ...spec,
    condition: all.length > 0 ? conjunction(all) : undefined,
  });
}

/** Drops the steps that cannot change whether there is a row. */
function withoutPresentation(plan: LogicalPlan): LogicalPlan {
  const isIdle =
    plan.kind === "project" ||
    plan.kind === "sort" ||
    (plan.kind === "limit" && plan.count > 0 && plan.offset === 0);
  return isIdle ? withoutPresentation(plan.children[0]) : plan;
}

/** The outer plan, with the subquery's one value for each row as the column `result`. */
export function joinScalar(
  outer: LogicalPlan,
  subquery: LogicalPlan,
  result: Attribute,
  newAttribute: NewAttribute,
): LogicalPlan {
  const withResult = (joined: LogicalPlan, expression: Expression): LogicalPlan =>
    project(joined, [...outputOf(outer).map(passThrough), { output: result, expression }]);

  // What is computed from an aggregate moves above the join, where it also sees the outer rows that have no group.
  const column = outputOf(subquery)[0]!;
  let [core, value]: [LogicalPlan, Expression] = [subquery, column];
  for (; core.kind === "project" || core.kind === "filter"; core = core.children[0]) {
    value =
      core.kind === "project"
        ? inlining(core.projections)(value)
        : scalarCall("when", [core.condition, value]);
  }
  if (core.kind === "aggregate" && core.keys.length === 0) {
    const groups = pullThroughAggregate(core, new Correlation(outer, subquery));
    if (groups) {
      const condition = groups.conditions.length > 0 ? conjunction(groups.conditions) : undefined;
      const padded = inlining(core.calls.map((call) => ({ output: call.output, expression: orEmpty(call) })));
      return withResult(join(outer, groups.plan, { type: "left", condition }), padded(value));
    }
  }
  // A single join checks that no row has two matches, and so cannot be a sort-merge join.
  const hasOneRow =
    core.kind === "aggregate" ? core.keys.length === 0 : core.kind === "limit" && core.count <= 1;
  return withResult(
    joinCorrelated(outer, subquery, { type: hasOneRow ? "left" : "single" }, [], newAttribute),
    {
      ...column,
      nullable: true,
    },
  );
}
