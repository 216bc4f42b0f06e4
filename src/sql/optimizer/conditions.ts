/** What several rules ask of a condition. */
import type { Place } from "../../runs/problem";
import {
  type Attribute,
  type Call,
  conjunction,
  conjunctsOf,
  type Expression,
  idsOf,
  referencesOf,
} from "../expressions/expression";
import { fingerprint } from "../expressions/fingerprint";
import { isDeterministic, isStrict } from "../functions/scalar";
import { filter, type JoinType, type LogicalPlan } from "../logical-plan";
import { nodesOf } from "../tree";

export const isCallOf = (name: string, expression: Expression): expression is Call =>
  expression.kind === "call" && expression.name === name;

export const partsOf = (condition: Expression | undefined): Expression[] =>
  condition ? conjunctsOf(condition) : [];

/** Undefined for no parts. A part that is repeated is kept once. */
export function allOf(parts: readonly Expression[]): Expression | undefined {
  const seen = new Set<string>();
  const unique = parts.filter(
    (part) => !isDeterministic(part) || seen.size < seen.add(fingerprint(part)).size,
  );
  return unique.length > 0 ? conjunction(unique) : undefined;
}

export function filterBy(plan: LogicalPlan, parts: readonly Expression[], place?: Place): LogicalPlan {
  const condition = allOf(parts);
  return condition ? filter(plan, condition, place) : plan;
}

export function readsOnly(columns: readonly Attribute[]): (expression: Expression) => boolean {
  const ids = idsOf(columns);
  return (expression) => referencesOf([expression]).every(({ id }) => ids.has(id));
}

/** The columns that cannot be null in a row that meets the condition. */
export function notNullIn(condition: Expression | undefined): Attribute[] {
  const strictParts = (node: Expression): readonly Expression[] => {
    if (node.kind !== "call") return [];
    return isStrict(node) ? node.children : node.name === "in" ? node.children.slice(0, 1) : [];
  };
  return partsOf(condition)
    .flatMap((part) => nodesOf(isCallOf("isnotnull", part) ? part.children[0]! : part, strictParts))
    .filter((node) => node.kind === "attribute");
}

export const isInner = (type: JoinType): boolean => type === "inner" || type === "cross";

/** Whether a row of this side that fails the join's own condition can be dropped before the join. */
export function dropsUnmatched(type: JoinType, side: number): boolean {
  if (isInner(type) || type === "semi") return true;
  return type !== "full" && side === (type === "right" ? 0 : 1);
}

/** Whether a filter above the join can be applied to this side instead. */
export function passesFilters(type: JoinType, side: number): boolean {
  return isInner(type) || (type !== "full" && side === (type === "right" ? 1 : 0));
}
