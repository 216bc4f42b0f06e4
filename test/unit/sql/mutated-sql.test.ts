/** SQL as people mistype it: whatever comes of it, it is a plan or an error with a place, and never a crash. */
import { expect, test } from "vitest";
import { ShufflescopeError } from "../../../src/runs/problem";
import { tokenize } from "../../../src/sql/parser/lexer";
import { startSession } from "../../support/engine";
import { seededRandom } from "../../support/random";

const VIEW = `CREATE OR REPLACE TEMP VIEW t AS SELECT * FROM VALUES
  (1, 'x', 1.5, array(1), map('k', 2), named_struct('f', 1), DATE '2024-01-01') t(a, b, c, xs, m, s, d)`;

const STATEMENTS = [
  "SELECT DISTINCT a + 1 AS n, upper(b), -c * 2e0, s.f, xs[0], m['k'] FROM t WHERE a BETWEEN 1 AND 2 ORDER BY 1 DESC LIMIT 3 OFFSET 1",
  "SELECT b, count(DISTINCT a) FILTER (WHERE c > 1), grouping(b) FROM t GROUP BY ROLLUP (b, d) HAVING sum(c) > 0 ORDER BY max(a)",
  "SELECT /*+ BROADCAST(u), REPARTITION(2) */ t.a, u.* FROM t LEFT JOIN t AS u ON t.a <=> u.a CROSS JOIN range(1, 3)",
  "WITH w (p, q) AS (SELECT a, b FROM t) SELECT * FROM w UNION ALL (SELECT 1, 'y') EXCEPT SELECT 2L, NULL",
  "SELECT a, (SELECT max(u.c) FROM t u WHERE u.a = t.a) FROM t WHERE EXISTS (SELECT 1 FROM t u WHERE u.b > t.b) OR a NOT IN (SELECT a FROM t)",
  "SELECT rank() OVER w, sum(c) OVER (PARTITION BY b ORDER BY a ROWS BETWEEN 1 PRECEDING AND CURRENT ROW), lag(a, 1) OVER w FROM t WINDOW w AS (ORDER BY d)",
  "SELECT x, i, transform(xs, y -> y + a), aggregate(xs, 0, (p, q) -> p + q) FROM t LATERAL VIEW OUTER posexplode(xs) e AS i, x",
  "SELECT * FROM (SELECT a, b, c FROM t) PIVOT (sum(c) AS total FOR b IN ('x' AS ex, 'y'))",
  "SELECT * FROM (SELECT b, a, c FROM t TABLESAMPLE (50 PERCENT)) UNPIVOT (v FOR k IN (a, c))",
  "SELECT CASE a WHEN 1 THEN 'p' ELSE b || 'q' END, CAST(c AS DECIMAL(5, 2)), a::string, b LIKE 'x%' ESCAPE '!', X'0A' FROM t",
  "SELECT d + INTERVAL '1 02' DAY TO HOUR, extract(YEAR FROM d), trim(BOTH 'x' FROM b), substring(b FROM 1 FOR 2) FROM t",
  "SELECT * EXCEPT (m) FROM t JOIN (SELECT a FROM t) u USING (a), LATERAL (SELECT t.c AS z) DISTRIBUTE BY a SORT BY b",
  "CREATE OR REPLACE TEMP VIEW v (p) AS SELECT a FROM t",
  "EXPLAIN EXTENDED SELECT count(*) FROM t GROUP BY ALL",
  "DESCRIBE QUERY VALUES (1, 'a'), (2.5, NULL)",
  "SHOW TABLES LIKE 't*'",
].map((sql) => tokenize(sql).map(({ start, end }) => sql.slice(start, end)));

const STRAYS = [
  "'",
  "`",
  "/*",
  "\\",
  "é",
  "😀",
  "1e999",
  "99999999999",
  "0",
  "?",
  ":p",
  "constructor",
  "__proto__",
];
const WORDS = [...new Set([...STATEMENTS.flat(), ...STRAYS])];

function mutated(random) {
  const below = (count) => Math.floor(random() * count);
  const words = [...STATEMENTS[below(STATEMENTS.length)]];
  for (let edits = 1 + below(2); edits > 0; edits--) {
    const at = below(words.length);
    const [any, own] = [WORDS[below(WORDS.length)], words[below(words.length)]];
    words.splice(at, ...[[1], [below(8)], [0, any], [1, any], [1, own]][below(5)]);
  }
  return words.join(" ");
}

test("4,000 mutated statements", async () => {
  const { session } = startSession();
  session.sql(VIEW);
  const random = seededRandom(Number(process.env.SEED ?? 1));
  const faults = [];
  let planned = 0;
  for (let i = 0; i < 4000; i++) {
    const sql = mutated(random);
    try {
      await session.statement(sql, { file: "q.sql", line: 1, column: 1 }).explain();
      planned++;
    } catch (error) {
      const { place, stack } = error instanceof ShufflescopeError ? error.problem : {};
      const isInside = place?.file === "q.sql" && place.column - 1 + place.length <= sql.length;
      if (stack || !isInside) faults.push(`${sql}\n  ${error.message}`);
    }
  }
  expect(faults.slice(0, 20)).toEqual([]);
  expect(planned).toBeGreaterThan(200);
});
