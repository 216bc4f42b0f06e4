/**
 * Computes once what is the same for every row, so that a scan can use the value to skip data.
 *
 *     Filter (day < DATE '2025-01-01' + INTERVAL '1' MONTH)    =>    Filter (day < 2025-02-01)
 *
 * It must not fire on `rand()`, or on `1 / 0`: that error belongs to a row that reaches it, and perhaps none does.
 */
import { ShufflescopeError } from "../../../runs/problem";
import { evaluateConstant, isFoldable } from "../../expressions/evaluator";
import { type Expression, literal } from "../../expressions/expression";
import { isStrict } from "../../functions/scalar";
import { transformExpressions } from "../../plan-expressions";
import type { Rule } from "../rule";

export const constantFolding: Rule = {
  name: "ConstantFolding",
  apply: (plan) => transformExpressions(plan, folded),
};

function folded(node: Expression): Expression {
  if (node.kind !== "call") return node;
  const isNull = (child: Expression): boolean => child.kind === "literal" && child.value === null;
  if (node.children.some(isNull) && isStrict(node)) return literal(null, node.type);
  if (!node.children.every(({ kind }) => kind === "literal" || kind === "lambda") || !isFoldable(node))
    return node;
  try {
    return literal(evaluateConstant(node), node.type);
  } catch (error) {
    if (error instanceof ShufflescopeError) return node;
    throw error;
  }
}
