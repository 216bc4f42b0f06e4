/** Operators, by precedence climbing. A chain of one level is a loop, so it can be as long as it likes. */
import type { ColumnSyntax } from "../syntax";
import { balanced, callNode, LEVELS } from "./nodes";
import type { Parser } from "./parser";
import { predicate } from "./predicates";
import { postfixed, startsOperand } from "./primaries";

const OPERATORS: Readonly<Record<string, readonly [level: number, name: string]>> = {
  "*": [LEVELS.product, "*"],
  "/": [LEVELS.product, "/"],
  "%": [LEVELS.product, "%"],
  DIV: [LEVELS.product, "div"],
  "+": [LEVELS.sum, "+"],
  "-": [LEVELS.sum, "-"],
  "||": [LEVELS.sum, "concat"],
  "<<": [LEVELS.shift, "<<"],
  ">>": [LEVELS.shift, ">>"],
  ">>>": [LEVELS.shift, ">>>"],
  "&": [LEVELS.bitAnd, "&"],
  "^": [LEVELS.bitXor, "^"],
  "|": [LEVELS.bitOr, "|"],
  "=": [LEVELS.comparison, "="],
  "==": [LEVELS.comparison, "="],
  "<=>": [LEVELS.comparison, "<=>"],
  "<>": [LEVELS.comparison, "!="],
  "!=": [LEVELS.comparison, "!="],
  "<": [LEVELS.comparison, "<"],
  "<=": [LEVELS.comparison, "<="],
  "!>": [LEVELS.comparison, "<="],
  ">": [LEVELS.comparison, ">"],
  ">=": [LEVELS.comparison, ">="],
  "!<": [LEVELS.comparison, ">="],
};

const SIGNS: Readonly<Record<string, string>> = { "-": "negative", "+": "positive", "~": "~" };

export function expression(parser: Parser, level: number = LEVELS.or): ColumnSyntax {
  if (level >= LEVELS.comparison) return operation(parser, level);
  if (level === LEVELS.not) return negation(parser);
  const first = parser.token;
  const key = level === LEVELS.or ? "OR" : "AND";
  const terms = [expression(parser, level + 1)];
  while (parser.accept(key)) terms.push(expression(parser, level + 1));
  return terms.length === 1
    ? terms[0]!
    : balanced(key === "OR" ? "or" : "and", terms, parser.placeFrom(first));
}

function negation(parser: Parser): ColumnSyntax {
  const first = parser.token;
  if (startsOperand(parser, 1) && parser.acceptOne("NOT", "!"))
    return callNode("not", [parser.expression(LEVELS.not)], parser.placeFrom(first));
  return predicate(parser, operation(parser, LEVELS.comparison), first);
}

function operation(parser: Parser, level: number): ColumnSyntax {
  const first = parser.token;
  let left = signed(parser);
  for (;;) {
    const operator = OPERATORS[parser.token.key];
    if (!operator || operator[0] < level || (parser.is("DIV") && !startsOperand(parser, 1))) return left;
    parser.next();
    const [tightness, name] = operator;
    const children = [left, operation(parser, tightness + 1)];
    const place = parser.placeFrom(first);
    left =
      name === "!="
        ? callNode("not", [callNode("=", children, place)], place)
        : callNode(name, children, place);
  }
}

function signed(parser: Parser): ColumnSyntax {
  const first = parser.token;
  const name = SIGNS[first.key];
  if (!name || (first.key === "-" && parser.peek(1).kind === "number")) return postfixed(parser);
  parser.next();
  return callNode(name, [parser.expression(LEVELS.sign)], parser.placeFrom(first));
}
