/** What can follow a table in FROM, other than a join: PIVOT, UNPIVOT, TABLESAMPLE and LATERAL VIEW. */
import type { ColumnSyntax, QuerySyntax } from "../syntax";
import { aliased, isBareAlias, namedExpression } from "./aliases";
import { LEVELS } from "./nodes";
import type { Parser } from "./parser";
import { generatorCall } from "./tables";

export function pivot(parser: Parser, table: QuerySyntax): QuerySyntax {
  const first = parser.token;
  parser.expect("PIVOT", "(");
  const aggregates = parser.list(() => namedExpression(parser));
  parser.expect("FOR");
  const column = parser.expression(LEVELS.comparison);
  parser.expect("IN");
  const values = parser.bracketed(() => namedExpression(parser));
  parser.expect(")");
  return aliased(parser, {
    kind: "pivot",
    column,
    values,
    aggregates,
    children: [table],
    place: parser.placeFrom(first),
  });
}

export function unpivot(parser: Parser, table: QuerySyntax): QuerySyntax {
  const first = parser.next();
  const treatment = parser.acceptOne("INCLUDE", "EXCLUDE");
  if (treatment) parser.expect("NULLS");
  parser.expect("(");
  if (parser.is("(")) throw parser.unsupported("UNPIVOT into several value columns", parser.token);
  const valueColumn = parser.name("a name for the column of values");
  parser.expect("FOR");
  const nameColumn = parser.name("a name for the column of names");
  parser.expect("IN");
  const values = parser.bracketed(() => namedExpression(parser));
  parser.expect(")");
  const [keepsNulls, place] = [treatment === "INCLUDE", parser.placeFrom(first)];
  return aliased(parser, {
    kind: "unpivot",
    values,
    nameColumn,
    valueColumn,
    keepsNulls,
    children: [table],
    place,
  });
}

/** Gives the table itself if no TABLESAMPLE follows. */
export function sampled(parser: Parser, table: QuerySyntax): QuerySyntax {
  const first = parser.token;
  if (!parser.accept("TABLESAMPLE", "(")) return table;
  const size = sampleSize(parser);
  parser.expect(")");
  const isRepeatable = parser.accept("REPEATABLE", "(");
  const seed = parser.scope.seed(isRepeatable ? parser.integer() : undefined);
  if (isRepeatable) parser.expect(")");
  const common = { children: [table], place: parser.placeFrom(first) } as const;
  if (typeof size !== "number") return { kind: "limit", count: size, ...common };
  if (!(size >= 0 && size <= 1))
    throw parser.error("INVALID_SAMPLING_FRACTION", "A sample is from 0 to 100 percent of a table.", first);
  return { kind: "sample", lower: 0, upper: size, withReplacement: false, seed, ...common };
}

/** A fraction, or a number of rows. */
function sampleSize(parser: Parser): number | ColumnSyntax {
  if (parser.accept("BUCKET")) {
    const share = parser.integer();
    parser.expect("OUT", "OF");
    const fraction = share / parser.integer();
    if (parser.is("ON")) throw parser.unsupported("TABLESAMPLE (BUCKET … ON …)", parser.token);
    return fraction;
  }
  if (parser.token.kind === "number" && parser.peek(1).key === "PERCENT") {
    const percent = Number(parser.next().text);
    parser.next();
    return percent / 100;
  }
  const count = parser.expression();
  if (!parser.accept("ROWS")) parser.fail("PERCENT or ROWS");
  return count;
}

export function lateralView(parser: Parser, table: QuerySyntax): QuerySyntax {
  const first = parser.token;
  parser.expect("LATERAL", "VIEW");
  const outer = parser.accept("OUTER");
  const generator = generatorCall(parser);
  const alias = parser.is("AS") ? undefined : parser.name("a name for the generated table");
  const hasColumns = parser.accept("AS") || isBareAlias(parser);
  const columns = hasColumns ? parser.list(() => parser.name("a name for a generated column")) : undefined;
  return {
    kind: "lateralView",
    generator,
    outer,
    alias,
    columns,
    children: [table],
    place: parser.placeFrom(first),
  };
}
