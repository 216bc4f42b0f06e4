/** A whole query: WITH, set operations, and the clauses from ORDER BY on. */
import type { ColumnSyntax, QuerySyntax } from "../syntax";
import { nameList } from "./aliases";
import { fromClause } from "./from-clause";
import { STAR } from "./nodes";
import type { Parser } from "./parser";
import { select } from "./select";
import { inlineTable, namedTable } from "./tables";
import { type NamedWindows, resolveWindows, sortItem, windowClause } from "./windows";

export function query(parser: Parser): QuerySyntax {
  const [outerTables, outerReferences] = [parser.tables.length, parser.windowReferences];
  parser.windowReferences = [];
  const windows: NamedWindows = new Map();
  if (parser.accept("WITH")) commonTables(parser);

  const isBracketed = parser.is("(");
  const body = chain(parser, ["UNION", "EXCEPT", "MINUS"], () =>
    chain(parser, ["INTERSECT"], () => queryPrimary(parser, windows)),
  );
  const arranged = arrangement(parser, body, isBracketed);
  windowClause(parser, windows);
  const result = limited(parser, arranged);
  if (parser.is("|>")) throw parser.unsupported("Pipe syntax", parser.token);

  resolveWindows(parser, windows);
  parser.tables.length = outerTables;
  parser.windowReferences = outerReferences;
  return result;
}

function commonTables(parser: Parser): void {
  if (parser.is("RECURSIVE") && parser.isName(1) && parser.peek(1).key !== "AS")
    throw parser.unsupported("WITH RECURSIVE", parser.token);
  const names = new Set<string>();
  parser.list(() => {
    const first = parser.token;
    const name = parser.name("a name for the table");
    if (names.has(name.toLowerCase()))
      throw parser.error("DUPLICATED_CTE_NAMES", `WITH defines "${name}" twice.`, first);
    names.add(name.toLowerCase());
    const columns = parser.is("(") && !parser.isSubquery() ? nameList(parser) : undefined;
    const place = parser.placeFrom(first);
    parser.accept("AS");
    const body = parser.subquery();
    parser.tables.push({
      name,
      query: columns ? { kind: "alias", name, columns, children: [body], place } : body,
    });
  });
}

function chain(parser: Parser, keys: readonly string[], operand: () => QuerySyntax): QuerySyntax {
  let left = operand();
  while (keys.includes(parser.token.key)) {
    const first = parser.next();
    const operation = first.key === "UNION" ? "union" : first.key === "INTERSECT" ? "intersect" : "except";
    const all = parser.acceptOne("ALL", "DISTINCT") === "ALL";
    const place = parser.placeFrom(first);
    left = { kind: "setOperation", operation, all, children: [left, operand()], place };
  }
  return left;
}

function queryPrimary(parser: Parser, windows: NamedWindows): QuerySyntax {
  if (parser.is("SELECT")) return select(parser, windows);
  if (parser.is("VALUES")) return inlineTable(parser);
  if (parser.is("(")) return parser.subquery();
  if (parser.accept("TABLE")) return namedTable(parser);
  if (parser.is("INSERT")) throw parser.unsupported("INSERT", parser.token);
  if (!parser.accept("FROM")) parser.fail("a query, such as SELECT");
  const table = fromClause(parser);
  return parser.is("SELECT") ? select(parser, windows, table) : table;
}

/** ORDER BY is a part of a bare SELECT, whose input and aggregates it can use. */
function arrangement(parser: Parser, body: QuerySyntax, isBracketed: boolean): QuerySyntax {
  const first = parser.token;
  const by = <T>(key: string, item: () => T): T[] | undefined =>
    parser.accept(key, "BY") ? parser.list(item) : undefined;
  const item = (): ColumnSyntax => sortItem(parser, { hasOrdinals: true });
  const orders = by("ORDER", item);
  const clusters = by("CLUSTER", () => parser.expression());
  const keys = by("DISTRIBUTE", () => parser.expression());
  const localOrders = by("SORT", item);
  if ([orders, clusters, keys ?? localOrders].filter(Boolean).length > 1) {
    const cause = "Of ORDER BY, CLUSTER BY, DISTRIBUTE BY and SORT BY, only the last two go together.";
    throw parser.error("UNSUPPORTED_FEATURE.COMBINATION_QUERY_RESULT_CLAUSES", cause, first);
  }

  const place = parser.placeFrom(first);
  if (orders) {
    const orderBy = withAll(orders);
    if (body.kind === "select" && !isBracketed) return { ...body, orderBy };
    return { kind: "sort", orders: orderBy, global: true, children: [body], place };
  }
  const spread = clusters ?? keys;
  const table: QuerySyntax = spread ? { kind: "repartition", by: spread, children: [body], place } : body;
  const within = clusters ?? localOrders;
  return within ? { kind: "sort", orders: withAll(within), global: false, children: [table], place } : table;
}

/** `ORDER BY ALL` is an order over a star. */
function withAll(orders: readonly ColumnSyntax[]): readonly ColumnSyntax[] {
  const key = orders[0]!.children[0];
  const isAll =
    orders.length === 1 &&
    orders[0]!.kind === "order" &&
    key?.kind === "name" &&
    key.parts.join().toUpperCase() === "ALL";
  return isAll ? [{ ...orders[0]!, children: [STAR] }] : orders;
}

function limited(parser: Parser, table: QuerySyntax): QuerySyntax {
  const first = parser.token;
  const count = parser.accept("LIMIT") && !parser.accept("ALL") ? parser.expression() : undefined;
  const offset = parser.accept("OFFSET") ? parser.expression() : undefined;
  return count || offset
    ? { kind: "limit", count, offset, children: [table], place: parser.placeFrom(first) }
    : table;
}
