import { describe, expect, test } from "vitest";
import { splitStatements } from "../../../src/protocol/sql-statements";
import { ShufflescopeError } from "../../../src/runs/problem";
import { parseExpression, parseStatement } from "../../../src/sql/parser";
import { ONE_ROW } from "../../../src/sql/parser/nodes";
import { fold } from "../../../src/sql/tree";

const SCOPE = {
  view: (name) => (["t", "staff"].includes(name) ? ONE_ROW : undefined),
  viewNames: () => ["t", "staff"],
  file: () => ONE_ROW,
  udf: () => undefined,
  parameter: () => undefined,
  seed: () => 0,
  warn: () => undefined,
};

function problemOf(sql, origin = { file: "q.sql", line: 1, column: 1 }) {
  try {
    parseStatement(sql, SCOPE, origin);
  } catch (error) {
    if (error instanceof ShufflescopeError) return error.problem;
    throw error;
  }
  return undefined;
}

const bracketed = (sql) =>
  fold(parseExpression(sql, SCOPE), (node, children) => {
    if (node.kind === "name") return node.parts.join(".");
    return node.kind === "literal" ? String(node.value) : `${node.name ?? node.kind}(${children.join(" ")})`;
  });

test.each([
  ["a + b * c - d", "-(+(a *(b c)) d)"],
  ["a OR b AND NOT c = d", "or(a and(b not(=(c d))))"],
  ["a | b ^ c & d << 1 + e", "|(a ^(b &(c <<(d +(1 e)))))"],
  ["a BETWEEN b AND c AND d", "and(between(a b c) d)"],
  ["NOT a IS NULL", "not(isnull(a))"],
  ["-a[0] * -2", "*(negative(subscript(a 0)) -2)"],
  ["a - -1 -- a comment", "-(a -1)"],
  ["`a b`.`c``d` /* one /* within */ another */", "a b.c`d"],
])("%s groups as %s", (sql, expected) => expect(bracketed(sql)).toBe(expected));

describe("an error covers the text between « and »", () => {
  test.each([
    ["SELECT 1 +\n  «)» FROM t", /expected an expression/],
    ["SELECT a,\r\n  «FROM» t", /Remove the comma/],
    ["SELECT * FORM «t»", /Did you mean FROM for "FORM"/],
    ["SELECT a FROM t WEHRE «a» > 1", /Did you mean WHERE for "WEHRE"/],
    ["SELECT a FROM t ODER «BY» a", /Did you mean ORDER/],
    ["«SELEC» 1", /Did you mean "SELECT"/],
    ["SELECT * FROM «staf»", /no table or view "staf". Did you mean "staff"/],
    ["WITH totals AS (SELECT 1) SELECT * FROM «total»", /Did you mean "totals"/],
    ["SELECT * FROM staf WHERE «)»", /PARSE_SYNTAX_ERROR/],
    ["SELECT CAST(a AS «strng»)", /Did you mean "STRING"/],
    ["SELECT sum(a) OVER «win» FROM t WINDOW wins AS ()", /Did you mean "wins"/],
    ["SELECT * FROM «rnage»(3)", /Did you mean "range"/],
    ["SELECT '😀', «'open»", /never closed/],
    ["SELECT 1 «/* open»", /never closed/],
    ["SELECT «300Y»", /does not fit in a TINYINT/],
    ["SELECT «DATE '2023-02-29'»", /not a valid DATE/],
    ["SELECT * FROM «'a.csv'»", /A file is written as in csv/],
    ["SELECT * FROM data«/»a.csv", /A file is written as in csv/],
    ["SELECT 1; «SELECT» 2", /one statement only/],
    ["SELECT «:name»", /UNBOUND_SQL_PARAMETER/],
  ])("%j", (marked, message) => {
    const [before, inside] = marked.split(/[«»]/);
    const lines = before.split("\n");
    expect(problemOf(marked.replace(/[«»]/g, ""))).toEqual({
      message: expect.stringMatching(message),
      place: { file: "q.sql", line: lines.length, column: lines.at(-1).length + 1, length: inside.length },
    });
  });

  test("in a later statement of a file", () => {
    const statements = splitStatements("SELECT ';' -- ;\n; SELECT (; SELECT\n  1 1");
    const places = statements.map(
      ({ text, line, column }) => problemOf(text, { file: "q", line, column })?.place,
    );
    expect(places).toMatchObject([undefined, { line: 2, column: 11 }, { line: 3, column: 5 }]);
  });

  test("or, in a program's string, gives the program's line and its own place in words", () => {
    expect(problemOf("SELECT\n  1 1", { file: "a.ts", line: 7 })).toEqual({
      message: expect.stringContaining("near '1' (line 2, column 5)"),
      place: { file: "a.ts", line: 7 },
    });
  });
});

test.each([
  ["INSERT INTO t VALUES (1)", "INSERT"],
  ["CREATE TABLE u (a INT)", "CREATE TABLE"],
  ["CREATE VIEW v AS SELECT 1", "CREATE VIEW"],
  ["CREATE GLOBAL TEMP VIEW v AS SELECT 1", "CREATE GLOBAL TEMP"],
  ["DROP FUNCTION f", "DROP FUNCTION"],
  ["SHOW DATABASES", "SHOW DATABASES"],
  ["EXPLAIN COST SELECT 1", "EXPLAIN COST"],
  ["DESCRIBE FUNCTION abs", "DESCRIBE FUNCTION"],
  ["WITH RECURSIVE r AS (SELECT 1) SELECT 1", "WITH RECURSIVE"],
  ["SELECT a FROM t QUALIFY a = 1", "QUALIFY"],
  ["FROM t |> SELECT a", "Pipe syntax"],
  ["SELECT a COLLATE unicode FROM t", "COLLATE"],
  ["SELECT CAST(a AS variant) FROM t", "The type VARIANT"],
  ["SELECT * FROM orc.`a`", "The format orc"],
  ["SELECT f(a => 1)", "A named argument"],
])("%s is refused by name", (sql, name) => {
  expect(problemOf(sql).message).toMatch(new RegExp(`^\\[NOT_IN_SHUFFLESCOPE\\] ${name}.* is not supported`));
});

test.each([
  ["SELECT ", "(", "1", ")"],
  ["SELECT ", "abs(", "1", ")"],
  ["SELECT ", "- ", "a", ""],
  ["SELECT ", "NOT ", "a", ""],
  ["SELECT ", "a[", "1", "]"],
  ["SELECT ", "x -> ", "1", ""],
  ["SELECT ", "CASE WHEN a THEN ", "1", " END"],
  ["SELECT ", "sum(a) OVER (ORDER BY ", "1", ")"],
  ["SELECT 1::", "array<", "int", ">"],
  ["", "(", "SELECT 1", ")"],
  ["", "SELECT (", "SELECT 1", ")"],
  ["", "SELECT * FROM (", "SELECT 1", ")"],
  ["", "WITH a AS (", "SELECT 1", ") SELECT 1"],
  ["SELECT * FROM ", "(", "t", ")"],
  ["SELECT 1 GROUP BY ", "GROUPING SETS (", "a", ")"],
])("%s%s… can nest 50 deep, and 10,000 deep is a plain error", (start, open, middle, close) => {
  const nested = (depth) => start + open.repeat(depth) + middle + close.repeat(depth);
  expect(problemOf(nested(50))).toBeUndefined();
  expect(problemOf(nested(10_000)).message).toMatch(/Nesting more than 200 levels deep/);
});

test.each([
  ["SELECT 1", " + 1", ""],
  ["SELECT a", " OR a", ""],
  ["SELECT a", ", a", ""],
  ["SELECT a IN (1", ", 1", ")"],
  ["SELECT CASE", " WHEN a THEN 1", " END"],
  ["VALUES 1", ", 1", ""],
  ["SELECT 1", " UNION SELECT 1", ""],
  ["SELECT 1 FROM t", ", t", ""],
  ["SELECT 1 GROUP BY a", ", a", ""],
  ["SELECT '", "\\n''", "'"],
  ["SELECT 1", " -- note\n", ""],
])("%s%j… parses with 10,000 repeats", (start, piece, end) => {
  expect(problemOf(start + piece.repeat(10_000) + end)).toBeUndefined();
});
