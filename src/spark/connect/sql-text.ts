/**
 * SQL goes to Spark as it was written. The session's views and files are there under names of their own, which never
 * change their meaning; a WITH clause round the text gives them the names that it uses.
 */
import type { Place } from "../../runs/problem";
import { tokenize } from "../../sql/parser/lexer";
import type { QuerySyntax, SqlText } from "../../sql/syntax";
import { quoted } from "./literals";

type ViewOf = (query: QuerySyntax) => string;

const QUERY_OPENERS = ["SELECT", "WITH", "VALUES", "TABLE", "FROM"];

function opening({ tables }: SqlText, viewOf: ViewOf): string {
  const definitions = Array.from(tables, ([name, query]) => `${quoted(name)} AS (TABLE ${viewOf(query)})`);
  return `${tables.size > 0 ? `WITH ${definitions.join(", ")} ` : ""}(`;
}

/** The text starts on the second line. In brackets it can only be a query, so no command runs by being analyzed. */
export function queryText(written: SqlText, viewOf: ViewOf): string {
  return `${opening(written, viewOf)}\n${written.text}\n)`;
}

/** An expression has no place for a WITH clause, so each of its subqueries gets one. */
export function expressionText(written: SqlText, viewOf: ViewOf): string {
  const { text, tables } = written;
  const tokens = tables.size > 0 ? tokenize(text) : [];
  let [result, copied, depth, subqueryDepth] = ["", 0, 0, 0];
  const insert = (at: number, addition: string): void => {
    result += text.slice(copied, at) + addition;
    copied = at;
  };
  tokens.forEach(({ key, start, end }, i) => {
    if (key === "(" && ++depth && subqueryDepth === 0 && QUERY_OPENERS.includes(tokens[i + 1]!.key)) {
      subqueryDepth = depth;
      insert(end, opening(written, viewOf));
    } else if (key === ")" && depth-- === subqueryDepth) {
      subqueryDepth = 0;
      insert(start, ")");
    }
  });
  return result + text.slice(copied);
}

/** Where a position in `queryText` is in the user's file. `start` is the place of the text. */
export function placeIn(
  start: Place | undefined,
  position?: { line: number; column: number },
): Place | undefined {
  if (start?.column === undefined || !position || position.line < 2) return start;
  const { line, column } = position;
  return {
    file: start.file,
    line: (start.line ?? 1) + line - 2,
    column: column + (line === 2 ? start.column : 1),
  };
}
