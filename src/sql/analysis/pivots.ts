import { isNumeric, shapeOf } from "../../columnar/types";
import { sqlError } from "../errors";
import { evaluateConstant } from "../expressions/evaluator";
import {
  type Attribute,
  define,
  type Expression,
  idsOf,
  literal,
  passThrough,
  referencesOf,
} from "../expressions/expression";
import { columnName } from "../expressions/print";
import { cast } from "../functions/cast";
import { commonType, implicitCast } from "../functions/coercion";
import { scalarCall } from "../functions/scalar";
import { filter, type LogicalPlan, project } from "../logical-plan";
import type { ColumnSyntax, PivotSyntax, UnpivotSyntax } from "../syntax";
import { nodesOf } from "../tree";
import { distinctRows, firstOf } from "./aggregation";
import type { Clause, Scope } from "./clause";
import { resolveConstant } from "./constants";
import { findName } from "./names";
import { type Relation, relationOf } from "./relation";
import { at, isAggregate } from "./resolve";
import { analyzeSelect } from "./select";

/** The columns of the input that none of the syntax names. */
function unmentioned(syntax: readonly ColumnSyntax[], input: Relation, scope: Scope): Attribute[] {
  const clause: Clause = { ...scope, input, title: "a pivot" };
  const named = syntax
    .flatMap((column) => nodesOf(column))
    .flatMap((node) => (node.kind === "name" && findName(node, clause)) || []);
  const mentioned = idsOf(referencesOf(named));
  return input.columns.filter(({ id }) => !mentioned.has(id));
}

/** As in Spark: aggregate by the keys and the pivot column, then spread each group's rows over the columns. */
export function analyzePivot(
  { groupBy, column, values, aggregates }: PivotSyntax,
  input: Relation,
  scope: Scope,
): Relation {
  const { newAttribute } = scope.analysis;
  const bare = aggregates.find((aggregate) => !nodesOf(aggregate).some(isAggregate));
  if (bare) throw sqlError("MISSING_AGGREGATION", "A pivot needs an aggregate function here.", bare.place);
  const keys = groupBy ?? unmentioned([column, ...aggregates], input, scope);
  const cells = analyzeSelect({ columns: [...keys, column, ...aggregates], groupBy: "all" }, input, scope);
  const results = cells.columns.slice(-aggregates.length);
  const pivot = cells.columns.at(-aggregates.length - 1)!;

  const calls = values.flatMap((syntax) => {
    const value = resolveConstant(syntax, "PIVOT", "NON_LITERAL_PIVOT_VALUES", scope.analysis);
    const label = syntax.kind === "alias" ? syntax.name : String(evaluateConstant(cast(value, "string")));
    const matches = at(syntax, () => scalarCall("<=>", [pivot, cast(value, pivot.type)]));
    return results.map((result) => ({
      result,
      call: firstOf(result, results.length === 1 ? label : `${label}_${result.name}`, newAttribute, matches),
    }));
  });
  const rowKeys = cells.columns.slice(0, -aggregates.length - 1);
  // Unless every result is a number or a boolean, Spark aggregates each cell by itself, and so an empty one too.
  const fillsEmpty = !results.every(({ type }) => isNumeric(type) || type === "boolean");
  const spread = calls.map(({ result, call: { output } }, i) => {
    const empty = fillsEmpty ? ofNoRows(aggregates[i % aggregates.length]!, result) : undefined;
    return empty
      ? define(output.name, scalarCall("coalesce", [output, empty]), newAttribute)
      : passThrough(output);
  });
  return relationOf(
    project(
      distinctRows(
        cells.plan,
        rowKeys,
        calls.map(({ call }) => call),
      ),
      [...rowKeys.map(passThrough), ...spread],
    ),
  );
}

/** What an aggregate gives for no rows, where that is not null. */
function ofNoRows(aggregate: ColumnSyntax, result: Attribute): Expression | undefined {
  if (aggregate.kind === "alias") return ofNoRows(aggregate.children[0]!, result);
  const { type, nullable } = result;
  if (nullable) return undefined;
  if (shapeOf(type).kind === "array") return literal([], type);
  return isAggregate(aggregate) && type === "bigint" ? literal(0n, type) : undefined;
}

export function analyzeUnpivot(syntax: UnpivotSyntax, input: Relation, scope: Scope): Relation {
  const { newAttribute } = scope.analysis;
  const ids = syntax.ids ?? unmentioned(syntax.values, input, scope);
  const listed = syntax.values.length > 0 ? syntax.values : unmentioned(syntax.ids ?? [], input, scope);
  if (listed.length === 0) throw sqlError("UNPIVOT_REQUIRES_VALUE_COLUMNS", "There is no column to unpivot.");
  const { plan, columns } = analyzeSelect({ columns: [...ids, ...listed] }, input, scope);
  const [kept, values] = [columns.slice(0, -listed.length), columns.slice(-listed.length)];
  const type = commonType(values.map((value) => value.type));
  if (!type) {
    throw sqlError(
      "UNPIVOT_VALUE_DATA_TYPE_MISMATCH",
      `${values.map((value) => columnName(value)).join(", ")} have no type in common.`,
    );
  }
  const name = newAttribute({ name: syntax.nameColumn, type: "string", nullable: false });
  const value = newAttribute({
    name: syntax.valueColumn,
    type,
    nullable: values.some(({ nullable }) => nullable),
  });
  const rows = values.map((column): Expression[] => [
    ...kept,
    literal(column.name, "string"),
    implicitCast(column, type)!,
  ]);
  const expand: LogicalPlan = { kind: "expand", rows, output: [...kept, name, value], children: [plan] };
  return relationOf(syntax.keepsNulls ? expand : filter(expand, scalarCall("isnotnull", [value])));
}
