/** The steps that choose or arrange rows, and keep the columns. */
import { type Expression, idsOf, referencesOf } from "../expressions/expression";
import { type LogicalPlan, outputOf } from "../logical-plan";
import type { ColumnSyntax, QuerySyntax } from "../syntax";
import { distinctRows, firstOf } from "./aggregation";
import type { Clause, Scope } from "./clause";
import {
  atPosition,
  KeyColumns,
  type Ordering,
  orderingOf,
  requireOrderable,
  sorted,
  spelledOut,
} from "./columns";
import { derived, exposing, type Relation } from "./relation";
import { resolve, resolveCondition } from "./resolve";
import { Subqueries } from "./subqueries/subqueries";

/** Such a step may name a column that a projection before it dropped. */
class RowStep {
  readonly subqueries: Subqueries;
  readonly clause: Clause;

  constructor(title: string, input: Relation, scope: Scope, misuse?: string) {
    this.subqueries = new Subqueries(scope.analysis);
    this.clause = { ...scope, input, title, misuse, seesBeneath: true, subquery: this.subqueries.add };
  }

  orderings(orders: readonly ColumnSyntax[]): Ordering[] {
    const { clause } = this;
    return orders.map((order) =>
      orderingOf(order, (key) =>
        key.kind === "ordinal"
          ? atPosition(clause.input.columns, key, "ORDER_BY_POS_OUT_OF_RANGE")
          : resolve(key, clause),
      ),
    );
  }

  /** The input, with the dropped columns that the expressions read. */
  planFor(expressions: readonly Expression[]): LogicalPlan {
    const { input } = this.clause;
    const present = idsOf(outputOf(input.plan));
    const absent = this.subqueries.readBy(expressions).filter(({ id }) => !present.has(id));
    if (absent.length === 0) return input.plan;
    const dropped = new Set<number>();
    for (let at = input.beneath; at; at = at.beneath) for (const { id } of outputOf(at.plan)) dropped.add(id);
    return exposing(
      input.plan,
      absent.filter(({ id }) => dropped.has(id)),
    );
  }

  planForKeys(orderings: readonly Ordering[]): LogicalPlan {
    const keys = orderings.map(({ expression }) => expression);
    return this.subqueries.attach(this.planFor(keys), keys);
  }
}

export function analyzeFilter(syntax: ColumnSyntax, input: Relation, scope: Scope): Relation {
  const step = new RowStep("WHERE", input, scope, "INVALID_WHERE_CONDITION");
  const condition = resolveCondition(syntax, step.clause);
  return { ...input, plan: step.subqueries.filter(step.planFor([condition]), condition) };
}

export function analyzeSort(
  { orders, global }: QuerySyntax & { kind: "sort" },
  input: Relation,
  scope: Scope,
): Relation {
  const step = new RowStep("ORDER BY", input, scope);
  const orderings = step.orderings(spelledOut(orders, input.columns.length));
  return {
    ...input,
    plan: sorted(step.planForKeys(orderings), orderings, global, scope.analysis.newAttribute),
  };
}

export function analyzeRepartition(
  { partitions, by, byRange }: QuerySyntax & { kind: "repartition" },
  input: Relation,
  scope: Scope,
): Relation {
  const step = new RowStep("a repartition", input, scope);
  const orderings = step.orderings(by);
  const child = step.planForKeys(orderings);
  const common = { kind: "repartition", partitions, children: [child] } as const;
  if (by.length === 0) return { ...input, plan: { ...common, by: "turns" } };
  if (!byRange) {
    const keys = orderings.map(({ expression }) => expression);
    for (const key of keys) requireOrderable(key);
    return { ...input, plan: { ...common, by: "hash", keys } };
  }
  const keys = new KeyColumns(child, scope.analysis.newAttribute);
  const orders = orderings.map((ordering) => keys.orderFor(ordering));
  return { ...input, plan: { ...common, by: "range", orders, children: [keys.plan()] } };
}

/** The columns outside `by` come from the first row of each group. */
export function analyzeDistinct(
  by: readonly ColumnSyntax[] | undefined,
  input: Relation,
  scope: Scope,
): Relation {
  const keys = by
    ? referencesOf(by.map((key) => resolve(key, { ...scope, input, title: "dropDuplicates" })))
    : input.columns;
  for (const key of keys) requireOrderable(key, "UNSUPPORTED_FEATURE");
  const isKey = idsOf(keys);
  const firsts = input.columns.map((column) =>
    isKey.has(column.id) ? undefined : firstOf(column, column.name, scope.analysis.newAttribute),
  );
  const columns = input.columns.map((column, i) => firsts[i]?.output ?? column);
  // An aggregate with no keys would make a row out of none.
  if (keys.length === 0)
    return { ...input, plan: { kind: "limit", count: 1, offset: 0, children: [input.plan] } };
  return derived(
    input,
    distinctRows(
      input.plan,
      keys,
      firsts.filter((call) => call !== undefined),
    ),
    columns,
  );
}
