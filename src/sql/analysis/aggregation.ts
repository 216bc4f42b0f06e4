import { ShufflescopeError } from "../../runs/problem";
import { type Expression, idsOf, literal, referencesOf } from "../expressions/expression";
import { printExpression } from "../expressions/print";
import { AGGREGATE_FUNCTIONS } from "../functions/aggregates";
import { cast } from "../functions/cast";
import { type AggregateCall, type LogicalPlan, outputOf, project } from "../logical-plan";
import { fold, withChildren } from "../tree";
import { KeyColumns, named, type NewAttribute } from "./columns";
import { type AggregateSyntax, nameOf, resolve, typeMismatch } from "./resolve";
import type { ColumnSyntax } from "./syntax";

/** `groupBy(keys).agg(columns)`: an Aggregate of the bare calls, under a Project of what is computed from them. */
export function analyzeAggregation(
  child: LogicalPlan,
  groupBy: readonly ColumnSyntax[],
  columns: readonly ColumnSyntax[],
  newAttribute: NewAttribute,
): LogicalPlan {
  const input = outputOf(child);
  const keyColumns = new KeyColumns(newAttribute);
  const keys = groupBy.map((key) => keyColumns.columnFor(resolve(key, input), nameOf(key)));
  const calls: AggregateCall[] = [];

  function extract(call: AggregateSyntax, name: string): Expression {
    const syntax = call.children[0]!;
    const argument =
      syntax.kind === "star" && call.name === "count" ? literal(1, "int") : resolve(syntax, input);
    const aggregator = AGGREGATE_FUNCTIONS.get(call.name)!(argument.type);
    if (!aggregator) throw typeMismatch(call, "a number", [argument]);
    const output = newAttribute({ name, type: aggregator.result, nullable: aggregator.nullable });
    calls.push({ output, name: call.name, arguments: [cast(argument, aggregator.input)] });
    return output;
  }

  const results = columns.map((column) => {
    const whole = column.kind === "alias" ? column.children[0] : column;
    const resolved = resolve(column, input, {
      aggregate: (call) => extract(call, nameOf(call === whole ? column : call)),
    });
    return named(column, replaceComputedKeys(resolved, keyColumns), newAttribute);
  });
  const uniqueKeys = [...new Map(keys.map((key) => [key.id, key])).values()];
  const aggregate: LogicalPlan = {
    kind: "aggregate",
    keys: uniqueKeys,
    calls,
    children: [keyColumns.addTo(child)],
  };
  const available = idsOf(outputOf(aggregate));
  const stray = referencesOf(results.map(({ expression }) => expression)).find(
    ({ id }) => !available.has(id),
  );
  if (stray) {
    throw new ShufflescopeError(
      `[MISSING_AGGREGATION] "${stray.name}" must be in groupBy() or inside an aggregate function.`,
    );
  }
  return project(aggregate, [...groupBy.map((key, i) => named(key, keys[i]!, newAttribute)), ...results]);
}

/** After `groupBy(a + b)`, the expression `a + b` means that key. */
function replaceComputedKeys(expression: Expression, { computed }: KeyColumns): Expression {
  if (computed.length === 0) return expression;
  const keys = new Map(computed.map((key) => [printExpression(key.expression), key.output]));
  return fold<Expression, Expression>(
    expression,
    (node, children) =>
      (node.kind === "call" ? keys.get(printExpression(node)) : undefined) ?? withChildren(node, children),
  );
}
