/** Spark SQL text to syntax trees. */
import type { ColumnSyntax } from "../syntax";
import { namedExpression } from "./aliases";
import type { Origin } from "./cursor";
import { expression } from "./expressions";
import { tokenize } from "./lexer";
import { Parser, type Scope } from "./parser";
import { query } from "./queries";
import { type Statement, statement } from "./statements";
import { verbatim } from "./verbatim";

export type { Origin, Scope, Statement };

export function parseStatement(text: string, scope: Scope, origin?: Origin): Statement {
  const parser = new Parser(text, origin, scope, { query, expression });
  const result = statement(parser);
  let isClosed = false;
  while (parser.accept(";")) isClosed = true;
  parser.finish(isClosed ? "one statement only" : "the next clause or the end of the statement");
  return result;
}

/** One expression, perhaps with an alias. */
export function parseExpression(text: string, scope: Scope, origin?: Origin): ColumnSyntax {
  const start = (): Parser => new Parser(text, origin, scope, { query, expression });
  const parser = start();
  const result = namedExpression(parser);
  parser.finish("an operator or the end of the expression");
  return scope.keepsText ? { ...result, written: verbatim(start()) } : result;
}

/** The view that a statement sets out to create, whether or not the rest of it makes sense. */
export function nameDefinedBy(text: string): string | undefined {
  const tokens = tokenize(text);
  if (!["CREATE", "CACHE"].includes(tokens[0]!.key)) return undefined;
  const noun = tokens.findIndex(({ key }) => key === "VIEW" || key === "TABLE");
  return noun === -1 ? undefined : tokens[noun + 1]!.text;
}
