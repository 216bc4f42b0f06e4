/** One SELECT, up to its WINDOW clause. */
import { sqlError } from "../errors";
import type { ColumnSyntax, QuerySyntax } from "../syntax";
import { namedExpression } from "./aliases";
import { fromClause } from "./from-clause";
import { groupingClause } from "./grouping";
import { hintComments, namesTables, withHint } from "./hints";
import { ONE_ROW } from "./nodes";
import type { Parser } from "./parser";
import { startsOperand } from "./primaries";
import { type NamedWindows, resolveWindows, windowClause } from "./windows";

/** `given` is the table of `FROM t SELECT …`. The windows that the SELECT defines are left in `windows`. */
export function select(parser: Parser, windows: NamedWindows, given?: QuerySyntax): QuerySyntax {
  const first = parser.token;
  parser.expect("SELECT");
  const hints = hintComments(parser);
  const isQuantified = startsOperand(parser, 1) || parser.peek(1).key === "*";
  const distinct = isQuantified && parser.acceptOne("DISTINCT", "ALL") === "DISTINCT";
  const columns = parser.list(() => namedExpression(parser));
  if (parser.is("USING") && parser.peek(1).kind === "string")
    throw parser.unsupported("SELECT TRANSFORM", first);

  const from = given ?? (parser.accept("FROM") ? fromClause(parser) : undefined);
  if (!from) checkTrailingComma(columns);
  let table = hints.filter(namesTables).reduceRight(withHint, from ?? ONE_ROW);
  if (parser.accept("WHERE")) {
    const condition = parser.expression();
    table = { kind: "filter", condition, children: [table], place: condition.place };
  }
  const clause = parser.token;
  const grouping = parser.accept("GROUP", "BY")
    ? { groupPlace: parser.placeFrom(clause), ...groupingClause(parser) }
    : {};
  const having = parser.accept("HAVING") ? parser.expression() : undefined;
  windows.clear();
  windowClause(parser, windows);
  if (windows.size > 0) resolveWindows(parser, windows);
  if (parser.is("QUALIFY")) throw parser.unsupported("QUALIFY", parser.token);

  const place = parser.placeFrom(first, first.end);
  const block: QuerySyntax = {
    kind: "select",
    columns,
    distinct,
    ...grouping,
    having,
    children: [table],
    place,
  };
  return hints.filter((hint) => !namesTables(hint)).reduceRight<QuerySyntax>(withHint, block);
}

/** `SELECT a, FROM t` reads as a column `FROM` under the alias `t`. */
function checkTrailingComma(columns: readonly ColumnSyntax[]): void {
  const last = columns.at(-1)!;
  const [column] = last.kind === "alias" ? last.children : [];
  if (columns.length > 1 && column?.kind === "name" && column.parts.join().toUpperCase() === "FROM")
    throw sqlError("TRAILING_COMMA_IN_SELECT", "Remove the comma before FROM.", column.place);
}
