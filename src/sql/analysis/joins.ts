import { suggest } from "../../runs/suggestion";
import { sqlError, unsupported } from "../errors";
import {
  type Attribute,
  conjunction,
  define,
  type Expression,
  idsOf,
  passThrough,
  referencesOf,
} from "../expressions/expression";
import { scalarCall } from "../functions/scalar";
import { join, type LogicalPlan, outputOf, project } from "../logical-plan";
import type { JoinSyntax } from "../syntax";
import type { Clause, Scope } from "./clause";
import { generate } from "./generators";
import { columnsNamed, onlyOne } from "./names";
import type { Relation } from "./relation";
import { resolveCondition } from "./resolve";
import { joinCorrelated } from "./subqueries/joining";
import { Subqueries } from "./subqueries/subqueries";

export function analyzeJoin(syntax: JoinSyntax, left: Relation, right: Relation, scope: Scope): Relation {
  const pairs = usedColumns(syntax, left, right);
  const both = sideBySide(join(left.plan, right.plan, { type: "inner" }), [left, right]);
  const subqueries = new Subqueries(scope.analysis);
  const clause: Clause = { ...scope, input: both, title: "a join", subquery: subqueries.add };
  const conditions = syntax.condition
    ? [resolveCondition(syntax.condition, clause, "JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE")]
    : pairs.map((pair) => scalarCall("=", pair));

  const plan = joined(syntax, left.plan, right.plan, conditions, subqueries, scope);
  const keepsRight = syntax.type !== "semi" && syntax.type !== "anti";
  const relation = sideBySide(plan, keepsRight ? [left, right] : [left]);
  return pairs.length === 0 ? relation : withMergedKeys(relation, pairs, syntax, scope);
}

function joined(
  { type, lateral }: JoinSyntax,
  left: LogicalPlan,
  right: LogicalPlan,
  conditions: readonly Expression[],
  subqueries: Subqueries,
  { analysis }: Scope,
): LogicalPlan {
  const condition = conditions.length > 0 ? conjunction(conditions) : undefined;
  const isInner = type === "inner" || type === "cross";
  const own = idsOf([left, right].flatMap(outputOf));
  const tests = referencesOf(conditions).filter((column) => !own.has(column.id) && subqueries.has(column));
  if (isInner && tests.length > 0) {
    return subqueries.filter(
      joined({ kind: "join", type, lateral }, left, right, [], subqueries, { analysis, outer: undefined }),
      condition!,
    );
  }
  const sides = [left, right];
  for (const test of tests) {
    const read = subqueries.readBy([test]).filter(({ id }) => own.has(id));
    const side = sides.findIndex((plan) => read.every(({ id }) => idsOf(outputOf(plan)).has(id)));
    if (side === -1) throw unsupported("A subquery that reads both sides of an outer join");
    sides[side] = subqueries.attach(sides[side]!, [test]);
  }
  if (!lateral) return join(sides[0]!, sides[1]!, { type, condition });
  if (!isInner && type !== "left")
    throw sqlError("INVALID_LATERAL_JOIN_TYPE", "A LATERAL join is inner, cross or left.");
  const isBareGenerator =
    right.kind === "generate" && right.children[0].kind === "scan" && right.kept.length === 0;
  if (isBareGenerator && !condition) {
    return generate(left, {
      generator: right.generator,
      generated: right.generated.map((column) => ({ ...column, nullable: column.nullable || !isInner })),
      outer: right.outer || !isInner,
    });
  }
  return joinCorrelated(sides[0]!, sides[1]!, { type }, conditions, analysis.newAttribute);
}

/** An outer join makes columns nullable, so each is taken afresh from the plan. */
function sideBySide(plan: LogicalPlan, sides: readonly Relation[]): Relation {
  const nullable = idsOf(outputOf(plan).filter((column) => column.nullable));
  const fresh = (columns: readonly Attribute[]): Attribute[] =>
    columns.map((column) => ({ ...column, nullable: nullable.has(column.id) }));
  return {
    plan,
    columns: sides.flatMap(({ columns }) => fresh(columns)),
    tables: sides.flatMap(({ tables }) =>
      tables.map(({ name, columns }) => ({ name, columns: fresh(columns) })),
    ),
  };
}

function usedColumns({ using = [] }: JoinSyntax, left: Relation, right: Relation): [Attribute, Attribute][] {
  const shared = (): string[] =>
    left.columns.map(({ name }) => name).filter((name) => columnsNamed(name, right.columns).length > 0);
  const find = (name: string, { columns }: Relation, side: string): Attribute => {
    const column = onlyOne(name, columnsNamed(name, columns));
    if (column) return column;
    const advice = suggest(
      name,
      columns.map((other) => other.name),
    );
    throw sqlError(
      "UNRESOLVED_USING_COLUMN_FOR_JOIN",
      `The ${side} side of the join has no column "${name}". ${advice}`,
    );
  };
  return (using === "natural" ? shared() : using).map((name) => [
    find(name, left, "left"),
    find(name, right, "right"),
  ]);
}

/** USING gives each key once, and first. The other side's copy can still be had by its table or its DataFrame. */
function withMergedKeys(
  relation: Relation,
  pairs: readonly (readonly Attribute[])[],
  { type }: JoinSyntax,
  { analysis }: Scope,
): Relation {
  const used = idsOf(pairs.flat());
  const current = (key: Attribute): Attribute => relation.columns.find(({ id }) => id === key.id)!;
  const keys = pairs.map((pair) =>
    type === "full"
      ? define(pair[0]!.name, scalarCall("coalesce", pair.map(current)), analysis.newAttribute)
      : passThrough(current(pair[type === "right" ? 1 : 0]!)),
  );
  return {
    plan:
      type === "full"
        ? project(relation.plan, [...keys, ...outputOf(relation.plan).map(passThrough)])
        : relation.plan,
    columns: [...keys.map(({ output }) => output), ...relation.columns.filter(({ id }) => !used.has(id))],
    tables: [...relation.tables, { name: "", columns: relation.columns.filter(({ id }) => used.has(id)) }],
  };
}
