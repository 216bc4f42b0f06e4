/** Function calls, with the clauses that can follow them and the keywords that some take between their brackets. */
import type { ColumnSyntax } from "../syntax";
import { namedExpression } from "./aliases";
import type { Token } from "./lexer";
import { callNode, LEVELS, literalNode } from "./nodes";
import type { Parser } from "./parser";
import { dataType } from "./types";
import { over, sortItem } from "./windows";

/** Reads what stands between the brackets. */
type Form = (parser: Parser, first: Token) => ColumnSyntax;

const operand = (parser: Parser): ColumnSyntax => parser.expression(LEVELS.comparison);
const moreOperands = (parser: Parser): ColumnSyntax[] =>
  parser.accept(",") ? parser.list(() => parser.expression()) : [];
const named = (first: Token, children: ColumnSyntax[]): ColumnSyntax =>
  callNode(first.text.toLowerCase(), children);

function cast(parser: Parser, first: Token): ColumnSyntax {
  const children = [parser.expression()];
  parser.expect("AS");
  return { kind: "cast", type: dataType(parser), isTry: first.key === "TRY_CAST", children };
}

function extract(parser: Parser, first: Token): ColumnSyntax {
  const { token } = parser;
  const part = token.kind === "string" ? parser.string() : parser.name("a part of a date, such as YEAR");
  const children = [literalNode(part, "string", parser.placeFrom(token))];
  parser.expectOne("FROM", ",");
  return named(first, [...children, operand(parser)]);
}

function position(parser: Parser, first: Token): ColumnSyntax {
  const wanted = operand(parser);
  if (!parser.accept("IN")) return named(first, [wanted, ...moreOperands(parser)]);
  return callNode("locate", [wanted, operand(parser), literalNode(1, "int")]);
}

function substring(parser: Parser, first: Token): ColumnSyntax {
  const children = [operand(parser)];
  if (parser.acceptOne("FROM", ",")) children.push(operand(parser));
  if (children.length === 2 && parser.acceptOne("FOR", ",")) children.push(operand(parser));
  return named(first, [...children, ...moreOperands(parser)]);
}

function overlay(parser: Parser, first: Token): ColumnSyntax {
  const children = [operand(parser)];
  if (!parser.accept("PLACING")) return named(first, [...children, ...moreOperands(parser)]);
  children.push(operand(parser));
  parser.expect("FROM");
  children.push(operand(parser));
  return named(first, parser.accept("FOR") ? [...children, operand(parser)] : children);
}

const TRIMS = { BOTH: "trim", LEADING: "ltrim", TRAILING: "rtrim" } as const;

/** The characters to remove come first, as in Spark's `trim(characters, text)`. */
function trim(parser: Parser, first: Token): ColumnSyntax {
  const following = parser.peek(1);
  const side =
    following.kind !== "symbol" || following.key === "("
      ? parser.acceptOne("BOTH", "LEADING", "TRAILING")
      : undefined;
  const children = parser.is("FROM") && parser.peek(1).key !== ")" ? [] : [operand(parser)];
  if (!side && !parser.is("FROM")) return named(first, [...children, ...moreOperands(parser)]);
  parser.expect("FROM");
  return callNode(TRIMS[side ?? "BOTH"], [...children, operand(parser)]);
}

const FORMS: Readonly<Record<string, Form>> = {
  CAST: cast,
  TRY_CAST: cast,
  EXTRACT: extract,
  POSITION: position,
  SUBSTRING: substring,
  SUBSTR: substring,
  OVERLAY: overlay,
  TRIM: trim,
};

/** With three arguments, the first of these is a bare unit. */
const TIME_ARITHMETIC: Readonly<Record<string, string>> = {
  TIMESTAMPADD: "timestampadd",
  DATEADD: "timestampadd",
  DATE_ADD: "timestampadd",
  TIMESTAMPDIFF: "timestampdiff",
  DATEDIFF: "timestampdiff",
  DATE_DIFF: "timestampdiff",
  TIMEDIFF: "timestampdiff",
};
const TIME_UNITS = "YEAR QUARTER MONTH WEEK DAY DAYOFYEAR HOUR MINUTE SECOND MILLISECOND MICROSECOND".split(
  " ",
);

/** `first` is the function's name, already taken. */
export function functionCall(parser: Parser, first: Token): ColumnSyntax {
  if (first.key === "IDENTIFIER") throw parser.unsupported("The IDENTIFIER clause", first);
  parser.expect("(");
  const form = FORMS[first.key];
  if (form && !parser.is(")")) {
    const node = form(parser, first);
    parser.expect(")");
    return { ...node, place: parser.placeFrom(first) };
  }

  const isQuantified = ![",", ")", "."].includes(parser.peek(1).key);
  const distinct = isQuantified && parser.acceptOne("DISTINCT", "ALL") === "DISTINCT";
  const start = parser.token;
  const isBareUnit = TIME_UNITS.includes(start.key) && parser.peek(1).key === ",";
  let children = parser.is(")") ? [] : parser.list(() => argument(parser, first));
  let ignoreNulls = nullTreatment(parser);
  if (!parser.accept(")")) parser.fail("',' or ')'");

  let name = first.text.toLowerCase();
  if (first.key in TIME_ARITHMETIC && children.length === 3) {
    if (!isBareUnit) {
      const cause = `The first argument of ${name} is a unit, with no quotes: ${TIME_UNITS.join(", ")}.`;
      throw parser.errorAt("INVALID_PARAMETER_VALUE.DATETIME_UNIT", cause, start);
    }
    name = TIME_ARITHMETIC[first.key]!;
    children = children.with(0, literalNode(start.text, "string", children[0]!.place));
  }
  if (parser.accept("WITHIN", "GROUP")) children = withinGroup(parser, first, children);
  const filter = parser.is("FILTER", "(", "WHERE") ? filterClause(parser) : undefined;
  ignoreNulls ??= nullTreatment(parser);

  const place = parser.placeFrom(first);
  const udf = parser.scope.udf(name);
  if (udf && (distinct || filter || ignoreNulls !== undefined))
    throw parser.error(
      "INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX",
      `${name} is no aggregate function.`,
      first,
    );
  const call: ColumnSyntax = udf
    ? { kind: "udf", udf, children, place }
    : { kind: "call", name, distinct, filter, ignoreNulls, children, place };
  return parser.accept("OVER") ? over(parser, call, first) : call;
}

function argument(parser: Parser, callee: Token): ColumnSyntax {
  if (parser.peek(1).key === "=>") throw parser.unsupported("A named argument", parser.token);
  if (parser.is("SELECT") && parser.peek(1).kind !== "symbol")
    parser.fail("an expression. A subquery needs brackets of its own");
  return callee.key === "STRUCT" ? namedExpression(parser) : parser.expression();
}

function nullTreatment(parser: Parser): boolean | undefined {
  if (parser.accept("IGNORE", "NULLS")) return true;
  return parser.accept("RESPECT", "NULLS") ? false : undefined;
}

function filterClause(parser: Parser): ColumnSyntax {
  parser.expect("FILTER", "(", "WHERE");
  const condition = parser.expression();
  parser.expect(")");
  return condition;
}

/** The sort keys become the last arguments, as "order" nodes. */
function withinGroup(parser: Parser, first: Token, children: readonly ColumnSyntax[]): ColumnSyntax[] {
  parser.expect("(", "ORDER", "BY");
  const orders = parser.list(() => sortItem(parser));
  parser.expect(")");
  return [...children, ...orders];
}
