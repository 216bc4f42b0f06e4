import type { Expression } from "./expressions/expression";
import type { FunctionCall, LogicalPlan, RangeBound } from "./logical-plan";
import { nodesOf, transformUp } from "./tree";

/**
 * Rewrites the expressions of one node, but not its keys, which must stay plain columns. It gives the same
 * node if none changes.
 */
export function mapExpressions(
  plan: LogicalPlan,
  rewrite: (expression: Expression) => Expression,
): LogicalPlan {
  let changes = 0;
  const mapped = withExpressions(plan, (expression) => {
    const rewritten = rewrite(expression);
    if (rewritten !== expression) changes++;
    return rewritten;
  });
  return changes > 0 ? mapped : plan;
}

/** Rewrites every part of every expression of a plan, each after its own parts. */
export function transformExpressions(
  plan: LogicalPlan,
  rewrite: (node: Expression) => Expression,
): LogicalPlan {
  return transformUp(plan, (node) => mapExpressions(node, (expression) => transformUp(expression, rewrite)));
}

/** All that one node reads of its input, keys included. */
export function expressionsOf(plan: LogicalPlan): Expression[] {
  const expressions: Expression[] = [];
  withExpressions(plan, (expression) => expressions[expressions.push(expression) - 1]!);
  if (plan.kind === "aggregate") expressions.push(...plan.keys);
  if ("partitionBy" in plan)
    expressions.push(...plan.partitionBy, ...plan.orderBy.map(({ attribute }) => attribute));
  if ("orders" in plan) expressions.push(...plan.orders.map(({ attribute }) => attribute));
  return expressions;
}

function withExpressions(plan: LogicalPlan, map: (expression: Expression) => Expression): LogicalPlan {
  const mapCall = <Call extends FunctionCall>(call: Call): Call => ({
    ...call,
    arguments: call.arguments.map(map),
  });
  const mapBound = (bound: RangeBound): RangeBound => (typeof bound === "number" ? bound : map(bound));
  switch (plan.kind) {
    case "project":
      return {
        ...plan,
        projections: plan.projections.map(({ output, expression }) => ({
          output,
          expression: map(expression),
        })),
      };
    case "filter":
      return { ...plan, condition: map(plan.condition) };
    case "join":
      return { ...plan, condition: plan.condition && map(plan.condition) };
    case "aggregate":
      return {
        ...plan,
        calls: plan.calls.map((call) => ({ ...mapCall(call), filter: call.filter && map(call.filter) })),
      };
    case "window":
      return {
        ...plan,
        calls: plan.calls.map(({ frame, ...call }) => ({
          ...mapCall(call),
          frame:
            frame.unit === "rows"
              ? frame
              : { ...frame, start: mapBound(frame.start), end: mapBound(frame.end) },
        })),
      };
    case "generate":
      return { ...plan, generator: mapCall(plan.generator) };
    case "expand":
      return { ...plan, rows: plan.rows.map((row) => row.map(map)) };
    case "repartition":
      return plan.by === "hash" ? { ...plan, keys: plan.keys.map(map) } : plan;
    case "scan":
    case "windowGroupLimit":
    case "sort":
    case "limit":
    case "localLimit":
    case "sample":
    case "coalesce":
    case "hint":
    case "union":
      return plan;
  }
}

/** The ids of the `subquery` expressions anywhere in a plan. */
export function subqueriesOf(plan: LogicalPlan): Set<number> {
  const nodes = nodesOf(plan)
    .flatMap(expressionsOf)
    .flatMap((expression) => nodesOf(expression));
  return new Set(nodes.flatMap((node) => (node.kind === "subquery" ? [node.id] : [])));
}
