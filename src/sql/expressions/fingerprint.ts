/** Tells when two expressions compute the same thing, whatever their columns are called. */
import { fold, withChildren } from "../tree";
import type { Expression, UserFunction } from "./expression";

const COMMUTATIVE = new Set(["+", "*", "=", "<=>", "&", "|", "^"]);
const userFunctions = new WeakMap<UserFunction["run"], number>();
let userFunctionCount = 0;

export function fingerprint(expression: Expression): string {
  return fold(expression, print);
}

/** Puts each of `substitutes` where the expression with that fingerprint stands. Larger expressions win. */
export function substitute(expression: Expression, substitutes: ReadonlyMap<string, Expression>): Expression {
  if (substitutes.size === 0) return expression;
  return fold<Expression, { key: string; result: Expression }>(expression, (node, parts) => {
    const key = print(
      node,
      parts.map((part) => part.key),
    );
    const found = node.kind === "literal" ? undefined : substitutes.get(key);
    return {
      key,
      result:
        found ??
        withChildren(
          node,
          parts.map((part) => part.result),
        ),
    };
  }).result;
}

function print(node: Expression, args: readonly string[]): string {
  switch (node.kind) {
    case "attribute":
    case "subquery":
      return `#${node.id}`;
    case "variable":
      return `$${JSON.stringify(node.name.toLowerCase())}`;
    case "literal":
      return `${node.type} ${JSON.stringify(node.value, (_, cell: unknown) => exactly(cell))}`;
    case "lambda":
      return `${node.parameters.map((parameter) => print(parameter, [])).join()}->(${args[0]!})`;
    case "udf":
      if (!userFunctions.has(node.udf.run)) userFunctions.set(node.udf.run, userFunctionCount++);
      return `@${userFunctions.get(node.udf.run)!}:${node.type}(${args.join()})`;
    case "call":
      return `${node.name}:${node.type}(${(COMMUTATIVE.has(node.name) ? args.toSorted() : args).join()})`;
  }
}

/** JSON has no bigint, NaN or -0. */
function exactly(cell: unknown): unknown {
  if (Object.is(cell, -0)) return "-0";
  return typeof cell === "bigint" || typeof cell === "number" ? String(cell) : cell;
}
