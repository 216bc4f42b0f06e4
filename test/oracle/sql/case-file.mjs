/**
 * A file of cases: statements that end in `;`. A comment line before a statement can mark it.
 *
 *     -- refused          Spark answers, and we must raise NOT_IN_SHUFFLESCOPE
 *     -- differs: TEXT    our answer is not Spark's, and TEXT stands in docs/spark-differences.md
 *     -- unordered        its ORDER BY leaves ties, so rows are compared in any order
 *
 * This does not use the engine's own lexer, since that is under test.
 */
import { readdirSync, readFileSync } from "node:fs";

const TOKEN =
  /--.*|\/\*[^]*?\*\/|\b[rR](?:'[^']*'|"[^"]*")|'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"|`[^`]*`|\w+|\s+|[^]/g;

/** `sql` is on one line, without comments. It is the case's key in a recording. */
export function readCases(url) {
  const cases = [];
  let [sql, outermost, depth, marks] = ["", "", 0, {}];
  for (const token of readFileSync(url, "utf8").replaceAll("\r\n", "\n").match(TOKEN) ?? []) {
    if (token.startsWith("--")) {
      const [, mark, text] = /^-- (refused|unordered|differs)(?:: (.+))?$/.exec(token.trim()) ?? [];
      if (mark) marks[mark] = text ?? true;
    } else if (token === ";") {
      const ordered = !marks.unordered && /\border\s+by\b/i.test(outermost);
      cases.push({ sql: sql.trim(), ordered, refused: marks.refused, differs: marks.differs });
      [sql, outermost, depth, marks] = ["", "", 0, {}];
    } else {
      sql += /^\s/.test(token) ? (sql.endsWith(" ") ? "" : " ") : token;
      depth += token === "(" ? 1 : token === ")" ? -1 : 0;
      if (depth === 0) outermost += /^\w+$/.test(token) ? token : " ";
    }
  }
  if (sql.trim() !== "") throw new Error(`The last statement of ${url} has no semicolon.`);
  return cases;
}

export const TABLES = readCases(new URL("tables.sql", import.meta.url)).map(({ sql }) => sql);

export const TOPICS = readdirSync(new URL("cases", import.meta.url))
  .filter((name) => name.endsWith(".sql"))
  .map((name) => name.slice(0, -".sql".length));

export const casesOf = (topic) => readCases(new URL(`cases/${topic}.sql`, import.meta.url));
export const recordingOf = (topic) => new URL(`recorded/${topic}.json`, import.meta.url);
