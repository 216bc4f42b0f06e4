import type { Expression } from "../expressions/expression";
import { fold } from "../tree";

const COMMUTATIVE = new Set(["and", "or", "=", "<=>"]);

const identities = new WeakMap<object, number>();
let known = 0;

/** A number for what can only be compared by identity: a source, or a user's function. */
export function identityOf(value: object): number {
  return identities.get(value) ?? identities.set(value, known++).get(value)!;
}

/** Text that is equal for expressions that compute the same. `rename` says which columns and subqueries are one. */
export function fingerprint(
  expression: Expression,
  rename: (node: Expression & { readonly id: number }) => unknown = ({ id }) => id,
): string {
  return fold<Expression, string>(expression, (node, args) => {
    const inOrder = node.kind === "call" && COMMUTATIVE.has(node.name) ? args.toSorted() : args;
    const head = (label: unknown): string =>
      `${node.kind} ${JSON.stringify([label, node.type])}(${inOrder.join()})`;
    switch (node.kind) {
      case "attribute":
      case "variable":
      case "subquery":
        return head(rename(node));
      case "literal":
        return head(JSON.stringify(node.value, spellOut));
      case "call":
        return head(node.name);
      case "lambda":
        return head(node.parameters.map(rename));
      case "udf":
        return head(identityOf(node.udf.run));
    }
  });
}

/** JSON has no BIGINT, and would take NaN for null and -0 for 0. */
export function spellOut(_key: string, value: unknown): unknown {
  if (typeof value !== "number" && typeof value !== "bigint") return value;
  return Object.is(value, -0) ? "-0" : String(value);
}

export function isSame(a: Expression, b: Expression): boolean {
  if (a.kind === "attribute" && b.kind === "attribute") return a.id === b.id;
  return a.kind === b.kind && fingerprint(a) === fingerprint(b);
}

export function areSame(a: readonly Expression[], b: readonly Expression[]): boolean {
  return a.length === b.length && a.every((expression, i) => isSame(expression, b[i]!));
}
