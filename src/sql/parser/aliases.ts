/** Nearly every keyword can be a name, as in Spark, so an alias without AS is known by what follows it. */
import type { ColumnSyntax, QuerySyntax } from "../syntax";
import type { Cursor } from "./cursor";
import { aliasNode } from "./nodes";
import type { Parser } from "./parser";

const words = (text: string): ReadonlySet<string> => new Set(text.split(" "));

const BEFORE_BY = words("GROUP ORDER SORT CLUSTER DISTRIBUTE");
const CLAUSES = words(
  "FROM WHERE HAVING WINDOW QUALIFY LIMIT OFFSET UNION INTERSECT EXCEPT MINUS LATERAL SELECT PIVOT UNPIVOT TABLESAMPLE FOR",
);
const NEVER_TABLE_ALIASES = words(
  "ANTI CROSS EXCEPT FULL INNER INTERSECT JOIN LATERAL LEFT MINUS NATURAL ON RIGHT SEMI UNION USING",
);
const AFTER_ALIAS = words(", ) ; FROM");

export function isBareAlias(cursor: Cursor): boolean {
  if (!cursor.isName()) return false;
  const [{ key }, following] = [cursor.token, cursor.peek(1)];
  if (BEFORE_BY.has(key)) return following.key !== "BY";
  return !CLAUSES.has(key) || following.kind === "end" || AFTER_ALIAS.has(following.key);
}

export function nameList(cursor: Cursor): string[] {
  return cursor.bracketed(() => cursor.name());
}

/** An expression, perhaps with an alias or with a list of them. */
export function namedExpression(parser: Parser): ColumnSyntax {
  const first = parser.token;
  const child = parser.expression();
  const hasAs = parser.accept("AS");
  if (parser.is("(") && (hasAs || child.kind === "call"))
    return { kind: "aliases", names: nameList(parser), children: [child], place: parser.placeFrom(first) };
  if (!hasAs && !isBareAlias(parser)) return child;
  return aliasNode(child, parser.name("an alias"), parser.placeFrom(first));
}

export interface TableAlias {
  readonly name: string;
  readonly columns?: readonly string[];
}

export function tableAlias(cursor: Cursor): TableAlias | undefined {
  const hasAs = cursor.accept("AS");
  if (!hasAs && (!isBareAlias(cursor) || NEVER_TABLE_ALIASES.has(cursor.token.key))) return undefined;
  if (NEVER_TABLE_ALIASES.has(cursor.token.key)) cursor.fail("an alias");
  return { name: cursor.name("an alias"), columns: cursor.is("(") ? nameList(cursor) : undefined };
}

/** Reads an alias for the table, if one follows. */
export function aliased(cursor: Cursor, table: QuerySyntax, fallback?: string): QuerySyntax {
  const first = cursor.token;
  const alias = tableAlias(cursor);
  if (alias) return { kind: "alias", ...alias, children: [table], place: cursor.placeFrom(first) };
  return fallback === undefined ? table : { kind: "alias", name: fallback, children: [table] };
}
