/** Columns written in SQL. `expr()` knows no session, so its names get their meaning when a DataFrame uses it. */
import { callSite } from "../../rdd/call-site";
import { unsupported } from "../errors";
import { type Origin, parseExpression, type Scope } from "../parser";
import { deferredNode } from "../parser/nodes";
import type { ColumnSyntax } from "../syntax";
import { fold, withChildren } from "../tree";
import { checkedName, Column } from "./column";

const texts = new WeakMap<ColumnSyntax, { readonly text: string; readonly origin: Origin }>();

const UNBOUND_TABLE = deferredNode(() => Promise.reject(unsupported("A subquery in this use of expr()")));

/** Lets every name pass, so that only the syntax is checked. */
const ANY_SCOPE: Scope = {
  view: () => UNBOUND_TABLE,
  viewNames: () => [],
  file: () => UNBOUND_TABLE,
  udf: () => undefined,
  parameter: () => undefined,
  evaluate: () => Promise.reject(unsupported("A table function outside a session")),
  seed: () => 0,
  warn: () => undefined,
};

/** An expression in SQL, such as `price * 2 AS twice`. */
export function expr(text: string): Column {
  const origin = callSite();
  const syntax = parseExpression(checkedName(text), ANY_SCOPE, origin);
  texts.set(syntax, { text, origin });
  return new Column(syntax);
}

/** @internal */
export function bind(column: ColumnSyntax, scope: Scope): ColumnSyntax {
  return fold<ColumnSyntax, ColumnSyntax>(
    column,
    (node, children) => {
      const written = texts.get(node);
      if (written) return parseExpression(written.text, scope, written.origin);
      if (node.kind !== "over") return withChildren(node, children);
      const bound = (keys: readonly ColumnSyntax[]): ColumnSyntax[] => keys.map((key) => bind(key, scope));
      return { ...node, children, partitionBy: bound(node.partitionBy), orderBy: bound(node.orderBy) };
    },
    (node) => (texts.has(node) ? [] : node.children),
  );
}
