import { ShufflescopeError } from "../../runs/problem";
import { type Attribute, literal } from "../expressions/expression";
import { cast } from "../functions/cast";
import { commonType } from "../functions/definition";
import { filter, type LogicalPlan, outputOf, project } from "../logical-plan";
import type { Source } from "../source";
import { fold, nodesOf } from "../tree";
import { analyzeAggregation } from "./aggregation";
import { define, type NewAttribute } from "./columns";
import { isAggregate, resolve, typeMismatch } from "./resolve";
import { analyzeSelection } from "./selection";
import type { ColumnSyntax, QuerySyntax, SourceSyntax } from "./syntax";

/** Turns a query into a logical plan. Each use of a source gets columns of its own, so a self-join is unambiguous. */
export function analyze(
  query: QuerySyntax,
  sources: ReadonlyMap<SourceSyntax, Source>,
  newAttribute: NewAttribute,
): LogicalPlan {
  return fold<QuerySyntax, LogicalPlan>(query, (node, children) => {
    const child = children[0]!;
    switch (node.kind) {
      case "csv":
      case "rows":
      case "rdd":
      case "cached": {
        const source = sources.get(node)!;
        const output = source.schema.map(newAttribute);
        return { kind: "scan", source, output, ordinals: output.map((_, ordinal) => ordinal), children: [] };
      }
      case "select":
        if (node.columns.some(hasAggregate)) return analyzeAggregation(child, [], node.columns, newAttribute);
        return analyzeSelection(child, node.columns, newAttribute);
      case "withColumn":
        return analyzeSelection(child, withColumn(outputOf(child), node.name, node.column), newAttribute);
      case "rename":
        return rename(child, node.names, newAttribute);
      case "filter": {
        const condition = resolve(node.condition, outputOf(child));
        if (commonType([condition], "boolean") !== "boolean") {
          throw typeMismatch({ kind: "call", name: "filter", children: [node.condition] }, "a boolean", [
            condition,
          ]);
        }
        return filter(child, cast(condition, "boolean"));
      }
      case "aggregate":
        return analyzeAggregation(child, node.groupBy, node.columns, newAttribute);
      case "broadcast":
        return { kind: "hint", strategy: "broadcast", children: [child] };
      case "crossJoin":
        return { kind: "join", type: "cross", children: [child, children[1]!] };
    }
  });
}

function hasAggregate(column: ColumnSyntax): boolean {
  return nodesOf(column, (node) => (node.kind === "over" ? [] : node.children)).some(isAggregate);
}

/** The new column takes the place of any of the same name, or else comes last. */
function withColumn(
  input: readonly Attribute[],
  name: string,
  column: ColumnSyntax,
): (Attribute | ColumnSyntax)[] {
  const added: ColumnSyntax = { kind: "alias", name, children: [column] };
  const columns = input.map((old) => (old.name.toLowerCase() === name.toLowerCase() ? added : old));
  return columns.includes(added) ? columns : [...columns, added];
}

function rename(child: LogicalPlan, names: readonly string[], newAttribute: NewAttribute): LogicalPlan {
  const input = outputOf(child);
  // No records give no columns, and a filter that happens to keep nothing should not make a query fail.
  if (input.length === 0)
    return project(
      child,
      names.map((name) => define(name, literal(null, "string"), newAttribute)),
    );
  if (names.length !== input.length) {
    throw new ShufflescopeError(
      `toDF() needs a name for each of the ${input.length} columns, and got ${names.length}.`,
    );
  }
  return project(
    child,
    input.map((column, i) => define(names[i]!, column, newAttribute)),
  );
}
