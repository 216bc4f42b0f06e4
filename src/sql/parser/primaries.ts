/** The expressions that operators join: names, literals, calls, CASE, lambdas, and whatever is in brackets. */
import type { ColumnSyntax } from "../syntax";
import { nameList, namedExpression } from "./aliases";
import { functionCall } from "./calls";
import { intervalLiteral, isInterval } from "./intervals";
import type { Token } from "./lexer";
import { numberLiteral, typedLiteral } from "./literals";
import { callNode, LEVELS, literalNode } from "./nodes";
import type { Parser } from "./parser";
import { dataType } from "./types";

const CONSTANTS = { NULL: [null, "void"], TRUE: [1, "boolean"], FALSE: [0, "boolean"] } as const;
const CALLS_WITHOUT_BRACKETS = ["CURRENT_DATE", "CURRENT_TIMESTAMP", "CURRENT_USER"];
/** The symbols that can start an expression. */
const OPENERS = ["(", "-", "+", "~", "!", ":", "?"];

/** A primary, with any `[key]`, `.field` and `::type` after it. */
export function postfixed(parser: Parser): ColumnSyntax {
  const first = parser.token;
  for (let node = primary(parser); ;) {
    if (parser.accept("[")) {
      const key = parser.expression(LEVELS.comparison);
      parser.expect("]");
      node = { kind: "subscript", children: [node, key], place: parser.placeFrom(first) };
    } else if (parser.accept(".")) {
      const key = literalNode(parser.name("the name of a field"), "string");
      node = { kind: "subscript", children: [node, key], place: parser.placeFrom(first) };
    } else if (parser.accept("::")) {
      node = { kind: "cast", type: dataType(parser), children: [node], place: parser.placeFrom(first) };
    } else if (parser.is("COLLATE") && parser.isName(1) && parser.peek(1).key !== "FROM") {
      throw parser.unsupported("COLLATE", parser.token);
    } else if (parser.is(":")) {
      throw parser.unsupported("A path into a VARIANT, after ':',", parser.token);
    } else return node;
  }
}

function primary(parser: Parser): ColumnSyntax {
  const first = parser.token;
  if (first.kind === "number" || first.key === "-") return numberLiteral(parser);
  if (first.kind === "string") return literalNode(parser.string(), "string", parser.placeFrom(first));
  if (isLambda(parser)) return lambda(parser);
  if (parser.isName()) return startingWithName(parser);
  if (first.key === "(") return parenthesized(parser);
  if (first.key === "?" || first.key === ":") return parameter(parser);
  if (parser.accept("*")) return star(parser, first);
  return parser.fail("an expression");
}

/** Whether an expression can start here. If not, the keyword before is the name of a column. */
export function startsOperand(parser: Parser, ahead: number): boolean {
  const { kind, key } = parser.peek(ahead);
  return kind === "symbol" ? OPENERS.includes(key) : kind !== "end" && key !== "FROM" && key !== "AS";
}

function startingWithName(parser: Parser): ColumnSyntax {
  const first = parser.token;
  const { key } = first;
  if (key === "CASE" && startsOperand(parser, 1)) return caseExpression(parser);
  if (isInterval(parser)) return intervalLiteral(parser);
  if (key === "EXISTS" && parser.isSubquery(1)) {
    parser.next();
    return {
      kind: "subquery",
      test: "exists",
      query: parser.subquery(),
      children: [],
      place: parser.placeFrom(first),
    };
  }
  const parts = [parser.name()];
  if (key === "NULL" || key === "TRUE" || key === "FALSE") {
    const [value, type] = CONSTANTS[key];
    return literalNode(value, type, parser.placeFrom(first));
  }
  if (parser.token.kind === "string") return typedLiteral(parser, first);
  if (parser.is("(")) return functionCall(parser, first);
  if (CALLS_WITHOUT_BRACKETS.includes(key)) return callNode(key.toLowerCase(), [], parser.placeFrom(first));
  while (parser.accept(".")) {
    if (parser.accept("*")) return star(parser, first, parts);
    parts.push(parser.name("a name or '*'"));
  }
  if (parser.is("("))
    throw parser.error("UNRESOLVED_ROUTINE", `There is no function "${parts.join(".")}".`, first);
  return { kind: "name", parts, children: [], place: parser.placeFrom(first) };
}

function star(parser: Parser, first: Token, qualifier?: string[]): ColumnSyntax {
  const hasExceptions = parser.is("EXCEPT", "(") && !parser.isSubquery(1) && parser.accept("EXCEPT");
  const exception = (): string => {
    const name = parser.name();
    if (parser.is(".")) throw parser.unsupported("A dotted name in * EXCEPT", parser.token);
    return name;
  };
  const except = hasExceptions ? parser.bracketed(exception) : undefined;
  return { kind: "star", qualifier, except, children: [], place: parser.placeFrom(first) };
}

function parenthesized(parser: Parser): ColumnSyntax {
  const first = parser.token;
  if (parser.isSubquery())
    return {
      kind: "subquery",
      test: "scalar",
      query: parser.subquery(),
      children: [],
      place: parser.placeFrom(first),
    };
  const items = parser.bracketed(() => namedExpression(parser));
  if (items.length > 1)
    return { kind: "call", name: "struct", isRow: true, children: items, place: parser.placeFrom(first) };
  if (items[0]!.kind !== "alias") return items[0]!;
  throw parser.error("PARSE_SYNTAX_ERROR", "Syntax error: an alias must follow the closing bracket.", first);
}

function isLambda(parser: Parser): boolean {
  if (!parser.is("(")) return parser.isName() && parser.peek(1).key === "->";
  let ahead = 1;
  while (parser.isName(ahead) && parser.peek(ahead + 1).key === ",") ahead += 2;
  return parser.isName(ahead) && parser.peek(ahead + 1).key === ")" && parser.peek(ahead + 2).key === "->";
}

function lambda(parser: Parser): ColumnSyntax {
  const first = parser.token;
  const parameters = parser.is("(") ? nameList(parser) : [parser.name()];
  parser.expect("->");
  return { kind: "lambda", parameters, children: [parser.expression()], place: parser.placeFrom(first) };
}

function caseExpression(parser: Parser): ColumnSyntax {
  const first = parser.next();
  const subject = parser.is("WHEN") ? undefined : parser.expression();
  const children: ColumnSyntax[] = [];
  parser.expect("WHEN");
  do {
    const test = parser.expression();
    parser.expect("THEN");
    children.push(subject ? callNode("=", [subject, test], test.place) : test, parser.expression());
  } while (parser.accept("WHEN"));
  if (parser.accept("ELSE")) children.push(parser.expression());
  if (!parser.accept("END")) parser.fail(children.length % 2 === 0 ? "WHEN, ELSE or END" : "END");
  return callNode("when", children, parser.placeFrom(first));
}

function parameter(parser: Parser): ColumnSyntax {
  const first = parser.next();
  const { markers } = parser;
  const marker = first.key === "?" ? markers.positional++ : parser.name("the name of a parameter");
  if (first.key === ":") markers.named++;
  if (markers.named > 0 && markers.positional > 0)
    throw parser.error(
      "INVALID_QUERY_MIXED_QUERY_PARAMETERS",
      "Use either :name or ? in one statement.",
      first,
    );
  const value = parser.scope.parameter(marker);
  if (value) return value;
  const which = typeof marker === "string" ? `:${marker}` : `number ${marker + 1}`;
  parser.postpone(
    parser.error("UNBOUND_SQL_PARAMETER", `No value was given for the parameter ${which}.`, first),
  );
  return literalNode(null, "void");
}
