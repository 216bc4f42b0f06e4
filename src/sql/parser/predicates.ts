/** What can follow a value to test it: IS, IN, BETWEEN, LIKE and RLIKE. */
import type { ColumnSyntax } from "../syntax";
import type { Token } from "./lexer";
import { balanced, callNode, LEVELS, literalNode } from "./nodes";
import type { Parser } from "./parser";

const TESTS = ["IN", "BETWEEN", "LIKE", "ILIKE", "RLIKE", "REGEXP"];

/** `first` starts the value. Gives the value itself if no predicate follows. */
export function predicate(parser: Parser, value: ColumnSyntax, first: Token): ColumnSyntax {
  if (parser.accept("IS")) return isTest(parser, value, first);
  const isNegated = (parser.is("NOT") || parser.is("!")) && TESTS.includes(parser.peek(1).key);
  if (isNegated) parser.next();
  const key = parser.acceptOne(...TESTS);
  if (!key) return value;

  const call = (name: string, ...children: ColumnSyntax[]): ColumnSyntax =>
    callNode(name, children, parser.placeFrom(first));
  const signed = (test: ColumnSyntax): ColumnSyntax => (isNegated ? call("not", test) : test);
  const operand = (): ColumnSyntax => parser.expression(LEVELS.comparison);
  if (key === "IN") return signed(membership(parser, value, first));
  if (key === "RLIKE" || key === "REGEXP") return signed(call("rlike", value, operand()));
  if (key === "BETWEEN") {
    const low = operand();
    parser.expect("AND");
    return signed(call("between", value, low, operand()));
  }

  const name = key.toLowerCase();
  const quantifier = parser.peek(1).key === "(" ? parser.acceptOne("ANY", "SOME", "ALL") : undefined;
  if (!quantifier) return signed(call(name, value, operand(), ...escape(parser)));
  const tests = parser.bracketed(() => signed(call(name, value, parser.expression())));
  return balanced(quantifier === "ALL" ? "and" : "or", tests, parser.placeFrom(first));
}

function escape(parser: Parser): ColumnSyntax[] {
  if (parser.peek(1).kind !== "string" || !parser.accept("ESCAPE")) return [];
  const first = parser.token;
  const character = parser.string();
  if (character.length !== 1) throw parser.error("INVALID_ESC", "ESCAPE takes exactly one character.", first);
  return [literalNode(character, "string", parser.placeFrom(first))];
}

function membership(parser: Parser, value: ColumnSyntax, first: Token): ColumnSyntax {
  if (!parser.isSubquery()) {
    if (parser.is("(") && parser.peek(1).key === ")")
      throw parser.error("INVALID_SQL_SYNTAX", "IN needs at least one value.", parser.token);
    const items = parser.bracketed(() => parser.expression());
    return callNode("in", [value, ...items], parser.placeFrom(first));
  }
  const children = value.kind === "call" && value.name === "struct" ? value.children : [value];
  return { kind: "subquery", test: "in", query: parser.subquery(), children, place: parser.placeFrom(first) };
}

function isTest(parser: Parser, value: ColumnSyntax, first: Token): ColumnSyntax {
  const isNegated = parser.acceptOne("NOT", "!") !== undefined;
  const key = parser.expectOne("NULL", "TRUE", "FALSE", "UNKNOWN", "DISTINCT");
  if (key === "NULL" || key === "UNKNOWN")
    return callNode(isNegated ? "isnotnull" : "isnull", [value], parser.placeFrom(first));
  if (key === "DISTINCT") parser.expect("FROM");
  const other =
    key === "DISTINCT"
      ? parser.expression(LEVELS.comparison)
      : literalNode(Number(key === "TRUE"), "boolean");
  const same = callNode("<=>", [value, other], parser.placeFrom(first));
  return isNegated === (key === "DISTINCT") ? same : callNode("not", [same], same.place);
}
