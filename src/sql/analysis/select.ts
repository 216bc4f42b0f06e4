/**
 * SELECT, in the order that SQL gives its parts: GROUP BY, HAVING, generators, windows, the columns, DISTINCT,
 * ORDER BY. All the expressions are resolved first, so that each part knows what the later ones need of it.
 */
import type { Place } from "../../runs/problem";
import { sqlError } from "../errors";
import {
  type Attribute,
  define,
  type Expression,
  idsOf,
  passThrough,
  type Projection,
  referencesOf,
  uniqueColumns,
} from "../expressions/expression";
import { type LogicalPlan, outputOf, project } from "../logical-plan";
import { mapExpressions } from "../plan-expressions";
import type { BlockSyntax, ColumnSyntax } from "../syntax";
import { nodesOf } from "../tree";
import { Aggregation, distinctRows, type Grouped } from "./aggregation";
import type { Clause, Scope } from "./clause";
import { requireOrderable, sorted } from "./columns";
import { generate } from "./generators";
import { sameName } from "./names";
import { OutputOrder } from "./output-order";
import { derived, type Relation } from "./relation";
import { isAggregate, resolveCondition } from "./resolve";
import { SelectList } from "./select-list";
import { Subqueries } from "./subqueries/subqueries";
import { Windows } from "./windows";

/** A column may be one of the input's, already resolved. */
export type Block = Omit<BlockSyntax, "kind" | "columns"> & {
  readonly columns: readonly (ColumnSyntax | Attribute)[];
};

export function analyzeSelect(block: Block, input: Relation, scope: Scope): Relation {
  const { newAttribute } = scope.analysis;
  const aggregation = new Aggregation(newAttribute);
  const windows = new Windows(newAttribute);
  const subqueries = new Subqueries(scope.analysis);
  const clause: Clause = {
    ...scope,
    input,
    title: "SELECT",
    aggregate: aggregation.add,
    window: windows.add,
    subquery: subqueries.add,
  };

  const list = new SelectList(block.columns, clause);
  const groupBy = list.groupingKeys(block.groupBy ?? [], aggregation.outputs, windows.outputs);
  const having = block.having && resolveCondition(block.having, list.havingClause(groupBy));
  const ordering = new OutputOrder(block.orderBy ?? [], list, clause);

  const isGrouped = block.groupBy !== undefined || having !== undefined || aggregation.outputs.length > 0;
  const { plan: base, regroup }: Grouped = isGrouped
    ? aggregation.build(
        subqueries.attach(input.plan, [...groupBy, ...aggregation.inputs]),
        groupBy,
        block.groupingSets,
        list.aliases,
      )
    : { plan: input.plan, regroup: (expression) => expression };
  const dropped = isGrouped ? droppedBy(base, input) : new Set<number>();
  const check = (expressions: readonly Expression[], condition?: string): void =>
    refuseUngrouped(subqueries.readBy(expressions), dropped, block, condition);
  const prepare = (plan: LogicalPlan, expressions: readonly Expression[]): LogicalPlan => {
    check(expressions);
    return subqueries.attach(plan, expressions);
  };

  let plan = base;
  if (having) {
    check([regroup(having)], "UNRESOLVED_COLUMN");
    plan = subqueries.filter(plan, regroup(having));
  }
  const windowed = idsOf(windows.outputs);
  const generating = (afterWindows: boolean): void => {
    for (const generator of list.generators) {
      const args = generator.generator.arguments.map(regroup);
      if (referencesOf(args).some(({ id }) => windowed.has(id)) !== afterWindows) continue;
      plan = mapExpressions(generate(prepare(plan, args), generator), regroup);
    }
  };
  generating(false);
  plan = windows.build(plan, regroup, prepare, list.aliases);
  generating(true);

  const named = new Map(
    outputOf(plan).flatMap((column) => (windowed.has(column.id) ? [[column.id, column]] : [])),
  );
  const projections = list.items.map(({ name, expression, isAliased }): Projection => {
    const value =
      (expression.kind === "attribute" ? named.get(expression.id) : undefined) ?? regroup(expression);
    const isItself =
      value.kind === "attribute" && (value.name === name || !isAliased) && list.isLocal(expression);
    return isItself ? passThrough({ ...value, name }) : define(name, value, newAttribute);
  });
  const columns = projections.map(({ output }) => output);
  const orderings = ordering.over(columns, regroup);
  const visible = idsOf(columns);
  const hidden = uniqueColumns(referencesOf(orderings.map(({ expression }) => expression))).filter(
    ({ id }) => !visible.has(id),
  );
  if (block.distinct && hidden[0]) {
    throw sqlError(
      "UNRESOLVED_COLUMN",
      `After DISTINCT, ORDER BY sees only the selected columns, and "${hidden[0].name}" is not one.`,
    );
  }
  check(projections.map(({ expression }) => expression));
  check(hidden, "UNRESOLVED_COLUMN");
  const all = [...projections, ...hidden.map(passThrough)];
  plan = project(
    prepare(
      plan,
      all.map(({ expression }) => expression),
    ),
    all,
  );
  if (block.distinct) {
    for (const column of columns) requireOrderable(column, "UNSUPPORTED_FEATURE");
    plan = distinctRows(plan, columns);
  }
  const result = derived(input, sorted(plan, orderings, true, newAttribute), columns);
  return isGrouped || block.distinct ? result : { ...result, beneath: input };
}

function droppedBy(aggregate: LogicalPlan, input: Relation): Set<number> {
  const kept = idsOf(outputOf(aggregate));
  return idsOf(outputOf(input.plan).filter(({ id }) => !kept.has(id)));
}

function refuseUngrouped(
  read: readonly Attribute[],
  dropped: ReadonlySet<number>,
  { groupBy, columns }: Block,
  condition = groupBy === undefined
    ? "MISSING_GROUP_BY"
    : groupBy === "all"
      ? "UNRESOLVED_ALL_IN_GROUP_BY"
      : "MISSING_AGGREGATION",
): void {
  const stray = read.find(({ id }) => dropped.has(id));
  if (!stray) return;

  throw sqlError(
    condition,
    `"${stray.name}" must be a grouping key, or be inside an aggregate function.`,
    placeOfName(stray.name, columns),
  );
}

function placeOfName(name: string, columns: Block["columns"]): Place | undefined {
  return columns
    .flatMap((column) =>
      column.kind === "attribute" ? [] : nodesOf(column, (node) => (isAggregate(node) ? [] : node.children)),
    )
    .find((node) => node.kind === "name" && sameName(node.parts.at(-1)!, name))?.place;
}
