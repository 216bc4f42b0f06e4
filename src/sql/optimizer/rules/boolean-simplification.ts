/**
 * Drops the constants from AND and OR, and takes out of an OR what both its sides require. That lays bare a
 * join key that was written in every branch.
 *
 *     (k = j AND a > 1) OR (k = j AND b > 1)    =>    k = j AND (a > 1 OR b > 1)
 *
 * It must not turn `a OR NOT a` into true: for a null it is null.
 */
import { conjunction, conjunctsOf, type Expression } from "../../expressions/expression";
import { fingerprint } from "../../expressions/fingerprint";
import { isDeterministic, scalarCall } from "../../functions/scalar";
import { transformExpressions } from "../../plan-expressions";
import { isCallOf } from "../conditions";
import type { Rule } from "../rule";

export const booleanSimplification: Rule = {
  name: "BooleanSimplification",
  apply: (plan) => transformExpressions(plan, simplified),
};

const OPPOSITES: Readonly<Record<string, string>> = {
  ...{ "<": ">=", "<=": ">", ">": "<=", ">=": "<" },
  ...{ isnull: "isnotnull", isnotnull: "isnull" },
};

function simplified(node: Expression): Expression {
  if (node.kind !== "call") return node;
  const [left, right] = node.children as [Expression, Expression];
  if (node.name === "not" && left.kind === "call") {
    if (left.name === "not") return left.children[0]!;
    return Object.hasOwn(OPPOSITES, left.name) ? scalarCall(OPPOSITES[left.name]!, left.children) : node;
  }
  if (node.name !== "and" && node.name !== "or") return node;
  const decisive = node.name === "or" ? 1 : 0;
  for (const [side, other] of [
    [left, right],
    [right, left],
  ] as const) {
    if (side.kind === "literal" && side.value !== null) return side.value === decisive ? side : other;
  }
  return node.name === "or" && (isCallOf("and", left) || isCallOf("and", right)) && isDeterministic(node)
    ? factored(node)
    : node;
}

function factored(or: Expression): Expression {
  const [left, right] = or.children.map(
    (side) => new Map(conjunctsOf(side).map((part) => [fingerprint(part), part])),
  );
  const shared = [...left!.keys()].filter((key) => right!.has(key));
  if (shared.length === 0) return or;
  const rests = [left!, right!].map((side) =>
    [...side].filter(([key]) => !shared.includes(key)).map(([, part]) => part),
  );
  const rest = rests.every((parts) => parts.length > 0) ? [scalarCall("or", rests.map(conjunction))] : [];
  return conjunction([...shared.map((key) => left!.get(key)!), ...rest]);
}
