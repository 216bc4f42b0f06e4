/** What the recordings of Spark cannot show: files, counts of work, places of errors, and this engine's own settings. */
import { describe, expect, test } from "vitest";
import { Context } from "../../../src/rdd/context";
import { checkScript } from "../../../src/sql/api/check-script";
import { expr } from "../../../src/sql/api/sql-columns";
import { pool, startSession } from "../../support/engine";
import { tempFolder } from "../../support/temp-folder";

const FILES = { "sales.csv": "shop;units\nnorth;007\nsouth;2\nnorth;1\n" };
const TOTALS = "SELECT shop, sum(units) FROM sales GROUP BY shop ORDER BY shop";

function start() {
  const started = startSession({ folder: tempFolder(FILES), partitions: 2 });
  const rowsOf = async (sql) => (await started.session.statement(sql).collectTable()).rows;
  return { ...started, rowsOf };
}

test("a view over a file takes a schema and Spark's options", async () => {
  const { rowsOf } = start();
  await rowsOf(
    "CREATE TEMP VIEW sales (shop STRING, units INT) USING csv OPTIONS (path 'sales.csv', header true, delimiter = ';')",
  );
  expect(await rowsOf(TOTALS)).toEqual([
    ["north", 8n],
    ["south", 2n],
  ]);
  expect(await rowsOf("SELECT count(*) FROM csv.`sales.csv` a JOIN sales USING (shop)")).toEqual([[5n]]);
});

test("a view that cannot be made leaves the old one", async () => {
  const { rowsOf } = start();
  await rowsOf("CREATE TEMP VIEW v AS SELECT 1");
  await expect(rowsOf("CREATE OR REPLACE TEMP VIEW v USING csv OPTIONS (path 'absent.csv')")).rejects.toThrow(
    /absent\.csv/,
  );
  expect(await rowsOf("TABLE v")).toEqual([[1]]);
});

test("CACHE TABLE reads the file at once, and not again until UNCACHE", async () => {
  const { rowsOf, run } = start();
  await rowsOf("CREATE TEMP VIEW sales USING csv OPTIONS (path 'sales.csv')");
  const read = [];
  for (const sql of ["CACHE TABLE sales", TOTALS, "TABLE sales", "UNCACHE TABLE sales", "TABLE sales"]) {
    await rowsOf(sql);
    read.push(run().totals.inputRecords);
  }
  expect(read).toEqual([3, 3, 3, 3, 6]);
});

test("SET steers the plans that follow, RESET undoes it, and EXPLAIN runs nothing", async () => {
  const { rowsOf, run } = start();
  const plan = async () => (await rowsOf("EXPLAIN SELECT * FROM range(9) JOIN range(5) USING (id)"))[0][0];
  const before = await plan();
  await rowsOf("SET spark.sql.autoBroadcastJoinThreshold = -1");
  await rowsOf("SET spark.sql.shuffle.partitions=7");
  expect(await plan()).toMatch(/SortMergeJoin[^]*hashpartitioning\(id\S*, 7\)/);
  await rowsOf("RESET");
  expect([before, await plan()]).toEqual(Array(2).fill(expect.stringContaining("BroadcastHashJoin")));
  expect(run().totals.inputRecords).toBe(0);
});

test.each([
  ["spark.sql.ansi.enabled", false, /anything but true is not supported/],
  ["spark.sql.session.timeZone", "Europe/Paris", /anything but UTC is not supported/],
  ["spark.sql.shufle.partitions", 3, /Did you mean "spark.sql.shuffle.partitions"/],
  ["spark.sql.shuffle.partitions", 0, /takes a whole number from 1/],
  ["spark.sql.optimizer.excludedRules", "ColumnPrunning", /Did you mean "ColumnPruning"/],
])("the setting %s cannot be %s", (key, value, message) => {
  expect(() => start().session.conf.set(key, value)).toThrow(message);
});

test("a parameter is a value, whatever text it holds, and a marker in quotes is text", async () => {
  const { session } = start();
  const text = "x' OR '1'='1 \\ :b ? `; DROP VIEW t; --";
  expect(await session.sql("SELECT :a AS a, ':a ?' AS b", { a: text }).collect()).toEqual([
    { a: text, b: ":a ?" },
  ]);
  expect(await session.sql("SELECT * FROM VALUES ('x') t(s) WHERE s = ?", [text]).count()).toBe(0);
  expect(() => session.sql("SELECT ?", text)).toThrow(/go in an array/);
  expect(() => session.sql("SELECT :constructor", {})).toThrow(/UNBOUND_SQL_PARAMETER/);
});

test("a column as a parameter can read the session's views", async () => {
  const { session } = start();
  session.range(3).createTempView("t");
  expect(await session.sql("SELECT :n AS n", { n: expr("(SELECT count(*) FROM t)") }).first()).toEqual({
    n: 3n,
  });
});

test("the catalog knows views, their caches and functions, in any letter case", async () => {
  const { session } = start();
  const { catalog } = session;
  session.range(3).createTempView("Numbers");
  session.udf.register("Twice", (n) => n * 2n, "bigint");
  session.table("NUMBERS").cache();
  expect(catalog.listTables()).toEqual([{ name: "Numbers", isTemporary: true }]);
  expect(await catalog.listColumns("numbers")).toEqual([{ name: "id", type: "bigint", nullable: false }]);
  expect([catalog.isCached("numbers"), catalog.functionExists("TWICE")]).toEqual([true, true]);
  expect(await session.table("numbers").selectExpr("sum(twice(numbers.id)) AS n").first()).toEqual({ n: 6n });
  expect([catalog.dropTempView("numbers"), catalog.tableExists("numbers")]).toEqual([true, false]);
});

describe("checking a script", () => {
  async function check(text) {
    const events = [];
    const context = new Context(pool, { folder: tempFolder(FILES) }, (event) => events.push(event.type));
    const problems = await checkScript(context, text, "q.sql").finally(() => context.stop());
    const underlined = problems.map(({ message, place: { line, column, length } }) => [
      text.split("\n")[line - 1].substr(column - 1, length),
      message,
    ]);
    return { underlined, events };
  }

  test("underlines the first mistake of each statement, and runs none", async () => {
    const { underlined, events } = await check(`CREATE TEMP VIEW sales USING csv OPTIONS (path 'sales.csv');
      CACHE TABLE sales; SELECT 1 / 0 FROM sales;
      SELECT shop,
        unit FROM sales; SELECT uper(shop) FROM sales;
      EXPLAIN SELECT s.shp FROM sales s;
      SELECT * FROM sale; SELECT * FROM csv.\`absent.csv\`;
      SET spark.sql.shuffle.partitions = few`);
    expect(underlined).toEqual([
      ["unit", expect.stringContaining('Did you mean "units"?')],
      ["uper(shop)", expect.stringContaining('Did you mean "upper"?')],
      ["s.shp", expect.stringContaining('Did you mean "s.shop"?')],
      ["sale", expect.stringContaining('Did you mean "sales"?')],
      [expect.stringContaining("csv.`absent.csv`"), expect.stringContaining("absent.csv")],
      ["SET spark.sql.shuffle.partitions = few", expect.stringContaining("whole number")],
    ]);
    expect(events).not.toContain("queryPlanned");
  });

  test("reports a broken view once", async () => {
    const { underlined } = await check(`CREATE TEMP VIEW a AS SELECT ); CREATE TEMP VIEW b AS SELECT * FROM A;
      SELECT * FROM b; SELECT * FROM ab`);
    expect(underlined.map(([text]) => text)).toEqual([")", "ab"]);
  });
});
