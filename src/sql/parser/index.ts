/** Spark SQL text to syntax trees. */
import type { ColumnSyntax } from "../syntax";
import { namedExpression } from "./aliases";
import type { Origin } from "./cursor";
import { expression } from "./expressions";
import { Parser, type Scope } from "./parser";
import { query } from "./queries";
import { type Statement, statement } from "./statements";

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
  const parser = new Parser(text, origin, scope, { query, expression });
  const result = namedExpression(parser);
  parser.finish("an operator or the end of the expression");
  return result;
}
