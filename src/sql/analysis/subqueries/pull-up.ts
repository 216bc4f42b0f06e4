/**
 * The cheap way to undo a correlation, and the one that gives Spark's plans: the conditions that read the outer
 * row leave the subquery and become the condition of the join.
 *
 *     Aggregate [], [max(y)]             Aggregate [k], [max(y)]      joined on k = outer.k
 *     +- Filter (k = outer.k)      =>    +- Scan
 *        +- Scan
 */
import {
  type Attribute,
  conjunction,
  conjunctsOf,
  type Expression,
  idsOf,
  passThrough,
  referencesOf,
  uniqueColumns,
} from "../../expressions/expression";
import { filter, join, type LogicalPlan, outputOf, type PlanOf, project } from "../../logical-plan";
import { expressionsOf } from "../../plan-expressions";
import { withChildren } from "../../tree";
import type { Correlation } from "./correlation";

export interface Uncorrelated {
  readonly plan: LogicalPlan;
  /** Which of its rows belong to an outer row. */
  readonly conditions: readonly Expression[];
}

/** Undefined where the outer row is read in any other way. */
export function pullUp(plan: LogicalPlan, correlation: Correlation): Uncorrelated | undefined {
  if (!correlation.reaches(plan)) return { plan, conditions: [] };
  if (plan.kind === "join") return pullThroughJoin(plan, correlation);
  if (plan.kind === "aggregate")
    return plan.keys.length > 0 ? pullThroughAggregate(plan, correlation) : undefined;
  const child = pullUp(plan.children[0]!, correlation);
  if (!child) return undefined;
  if (plan.kind === "filter") {
    const { own, pulled } = split(plan.condition, correlation);
    return { plan: own ? filter(child.plan, own) : child.plan, conditions: [...child.conditions, ...pulled] };
  }
  if (expressionsOf(plan).some(correlation.touches)) return undefined;
  if (plan.kind === "sort") return child;
  if (plan.kind === "hint") return { ...child, plan: withChildren<LogicalPlan>(plan, [child.plan]) };
  if (plan.kind !== "project") return undefined;
  const [given, shown] = [idsOf(outputOf(child.plan)), idsOf(outputOf(plan))];
  const needed = uniqueColumns(referencesOf(child.conditions)).filter(
    ({ id }) => given.has(id) && !shown.has(id),
  );
  return { ...child, plan: project(child.plan, [...plan.projections, ...needed.map(passThrough)]) };
}

/** Only an equality with a bare column can pass: that column becomes a key, and each outer row sees one value of it. */
export function pullThroughAggregate(
  plan: PlanOf<"aggregate">,
  correlation: Correlation,
): Uncorrelated | undefined {
  const child = expressionsOf(plan).some(correlation.touches)
    ? undefined
    : pullUp(plan.children[0], correlation);
  const keys = child?.conditions.map((condition) => keyOf(condition, idsOf(outputOf(child.plan))));
  if (!child || !keys?.every((key) => key !== undefined)) return undefined;
  return {
    ...child,
    plan: { ...plan, keys: uniqueColumns([...plan.keys, ...keys]), children: [child.plan] },
  };
}

function keyOf(condition: Expression, inner: ReadonlySet<number>): Attribute | undefined {
  if (condition.kind !== "call" || (condition.name !== "=" && condition.name !== "<=>")) return undefined;
  const [side, ...others] = condition.children.filter((child) =>
    referencesOf([child]).some(({ id }) => inner.has(id)),
  );
  return side?.kind === "attribute" && others.length === 0 ? side : undefined;
}

function pullThroughJoin(plan: PlanOf<"join">, correlation: Correlation): Uncorrelated | undefined {
  const [left, right] = plan.children.map((child) => pullUp(child, correlation));
  if (!left || !right) return undefined;
  const { own, pulled } = split(plan.condition, correlation);
  const isInner = plan.type === "inner" || plan.type === "cross";
  const fromLeftAlone =
    right.conditions.length + pulled.length === 0 && plan.type !== "right" && plan.type !== "full";
  if (!isInner && !fromLeftAlone) return undefined;
  return {
    plan: join(left.plan, right.plan, { ...plan, condition: own }),
    conditions: [...left.conditions, ...right.conditions, ...pulled],
  };
}

function split(
  condition: Expression | undefined,
  { touches }: Correlation,
): { own: Expression | undefined; pulled: Expression[] } {
  const parts = condition ? conjunctsOf(condition) : [];
  const own = parts.filter((part) => !touches(part));
  return { own: own.length > 0 ? conjunction(own) : undefined, pulled: parts.filter(touches) };
}
