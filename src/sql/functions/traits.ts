/** What the optimizer and the evaluator may assume of an expression. */
import type { Expression } from "../expressions/expression";
import { nodesOf } from "../tree";
import { passesNulls } from "./definition";
import { SCALAR_FUNCTIONS } from "./tables";

function isVolatile(node: Expression): boolean {
  if (node.kind === "udf") return node.udf.isVolatile === true;
  const definition = node.kind === "call" && SCALAR_FUNCTIONS.get(node.name)!;
  return definition && "volatile" in definition && definition.volatile === true;
}

/** Whether the same row always gives the same value. As in Spark, a user's function is trusted to, unless it is marked. */
export function isDeterministic(expression: Expression): boolean {
  return !nodesOf(expression).some(isVolatile);
}

/** Whether this node is null as soon as one of its children is. */
export function isStrict(expression: Expression): boolean {
  return expression.kind === "call" && passesNulls(SCALAR_FUNCTIONS.get(expression.name)!);
}

/** Whether its value can be had without a row. */
export function isFoldable(expression: Expression): boolean {
  const nodes = nodesOf(expression);
  const bound = new Set(
    nodes.flatMap((node) => (node.kind === "lambda" ? node.parameters.map(({ id }) => id) : [])),
  );
  const isFixed = (node: Expression): boolean =>
    node.kind === "variable"
      ? bound.has(node.id)
      : ["literal", "call", "lambda"].includes(node.kind) && !isVolatile(node);
  return expression.kind !== "lambda" && nodes.every(isFixed);
}
