import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runCli } from "../../support/cli";
import { tempFolder } from "../../support/temp-folder";

const SALES = "id,item,price\n9007199254740993,pen,1.5\n2,ink,4\n3,pen,\n";
const cli = (folder, ...args) => runCli(folder, ...args, "--threads", "1");

test("sql --json gives all the rows exactly, with the plan and the totals, and stores nothing", async () => {
  const folder = tempFolder({ "sales.csv": SALES });
  const query =
    "SET spark.sql.shuffle.partitions = 3; SELECT item, max(id) AS id, CAST(sum(price) AS DECIMAL(5,2)) AS id FROM csv.`sales.csv`, range(5001) r(n) GROUP BY item, n ORDER BY -n DESC, item";
  const { code, stdout, stderr } = await cli(folder, "sql", query, "--json", "--partitions", "2");
  expect([code, stderr]).toEqual([0, ""]);
  const { columns, rows, plan, totals } = JSON.parse(stdout);
  expect(columns).toEqual([
    { name: "item", type: "string" },
    { name: "id", type: "bigint" },
    { name: "id", type: "decimal(5,2)" },
  ]);
  expect(rows).toHaveLength(10_002);
  expect(rows.slice(-2)).toEqual([
    ["ink", 2, "4.00"],
    ["pen", "9007199254740993", "1.50"],
  ]);
  expect(plan).toMatch(/Exchange rangepartitioning\(.*, 3\)/);
  expect(totals.inputBytes).toBeGreaterThanOrEqual(SALES.length);
  expect(existsSync(join(folder, ".shufflescope"))).toBe(false);
});

test("a table for people tells null from text, and keeps control characters off the terminal", async () => {
  const running = cli(tempFolder(), "sql", "-");
  running.child.stdin.end("VALUES (1D, NULL), (2.5D, 'NULL'), (3D, ''), (4D, 'a\\n\x1b[2J')");
  expect((await running).stdout.split("\n").slice(2, 6)).toEqual([
    "   1.0  NULL",
    '   2.5  "NULL"',
    '   3.0  ""',
    "   4.0  a\\n\\u001b[2J",
  ]);
});

test("a fault is one message with its line and column, and nothing on standard output", async () => {
  const folder = tempFolder({ "sales.csv": SALES });
  expect(await cli(folder, "sql", "SELECT id,\n  prise FROM csv.`sales.csv`", "--json")).toEqual({
    code: 1,
    stdout: "",
    stderr: 'error: <query>:2:3: [UNRESOLVED_COLUMN] There is no column "prise". Did you mean "price"?\n',
  });
});

test("run gives each query of a .sql file the views above it, with paths from the file", async () => {
  const folder = tempFolder({
    "lab/sales.csv": SALES,
    "lab/q.sql": `CREATE TEMP VIEW v AS SELECT * FROM csv.\`sales.csv\`;\r
SELECT count(*) FROM v; -- a comment; with a semicolon\r
CREATE OR REPLACE TEMP VIEW v AS SELECT ';' AS s;\r
SELECT * FROM v`,
  });
  const { experiments } = JSON.parse((await cli(folder, "run", "lab/q.sql", "--json")).stdout);
  expect(experiments.map(({ name, runs }) => [name, runs[0].result.rows])).toEqual([
    ["q.sql:2", [[3]]],
    ["q.sql:4", [[";"]]],
  ]);
});

test("a mistake anywhere in a .sql file stops it before anything runs", async () => {
  const folder = tempFolder({ "q.sql": "SELECT 1;\nCREATE TEMP VIEW unused AS SELECT nope;" });
  const { code, stderr } = await cli(folder, "run", "q.sql");
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^error: q.sql:2:35: \[UNRESOLVED_COLUMN/)]);
  expect(existsSync(join(folder, ".shufflescope"))).toBe(false);
});

test("inspect says how a file was read, under the options given as flags", async () => {
  const folder = tempFolder({ "t.csv": "zip;n\n10;1,5\n20;\n20;4,5\n30;1;surplus\n" });
  const flags = [
    "--mode",
    "dropmalformed",
    "--type",
    "zip=string",
    "--header",
    "true",
    "--sep",
    ";",
    "--rows",
    "2",
  ];
  expect(JSON.parse((await cli(folder, "inspect", "t.csv", "--json", ...flags)).stdout)).toMatchObject({
    ...{ format: "csv", files: 1, bytes: 37, rows: 3 },
    options: { sep: ";", decimal: "," },
    badRows: { count: 1, fate: "dropped" },
    profiles: [
      { name: "zip", type: "string", nulls: 0, distinct: 2, min: "10", max: "20" },
      { name: "n", type: "double", nulls: 1, distinct: 2, min: 1.5, max: 4.5, mean: 3 },
    ],
    preview: [
      ["10", 1.5],
      ["20", null],
    ],
  });
});

test("sql and run say how each file was read and what was dropped, for people and in JSON", async () => {
  const query = `CREATE TEMP VIEW t USING csv OPTIONS (path 't.csv', header true, sep ';', mode 'DROPMALFORMED');
SELECT count(*) FROM t a JOIN t b USING (day)`;
  const folder = tempFolder({ "t.csv": "day;n\n03/04/2025;1,5\n05/06/2025;2\n1;2;3\n", "q.sql": query });
  for (const command of [
    ["sql", query],
    ["run", "q.sql"],
  ]) {
    const { stdout, stderr } = await cli(folder, ...command);
    expect(stdout.match(/Read .*/g)).toEqual([
      expect.stringMatching(/^Read t.csv as csv: 2 rows, 1 bad row dropped \(.*decimal: ","/),
    ]);
    expect(stderr).toMatch(/^warning: t.csv:4: Dropped 1 bad row/m);
    expect(stderr).toMatch(/^warning: t.csv:2: .*could be 2025-04-03 or 2025-03-04/m);

    const document = JSON.parse((await cli(folder, ...command, "--json")).stdout);
    const { inputs, warnings } = document.experiments?.[0].runs[0] ?? document;
    expect(inputs).toMatchObject([
      { format: "csv", rows: 2, options: { decimal: "," }, badRows: { count: 1, fate: "dropped" } },
    ]);
    expect(warnings).toHaveLength(2);
  }
});

test("a message keeps the control characters of a name off the terminal", async () => {
  const { stderr } = await cli(tempFolder(), "sql", "SELECT `a\x1b[2J`");
  expect(stderr).toContain("a\\u001b[2J");
});

test("every query of the sample runs", async () => {
  const folder = tempFolder();
  await runCli(folder, "sample", ".");
  const { experiments } = JSON.parse((await cli(folder, "run", "hands.sql", "--json")).stdout);
  const [broadcast, , sorted] = experiments.map(({ runs }) => runs[0]);
  expect(broadcast.result.rows.reduce((sum, [, dealt]) => sum + dealt, 0)).toBe(10_000);
  expect(sorted.result.rows[0]).toEqual([null, 10_000]);
  expect([broadcast, sorted].map(({ totals }) => totals.broadcastBytes > 0)).toEqual([true, false]);
});

test("dataset writes a generated dataset that inspect then reads", async () => {
  const folder = tempFolder();
  const [file] = (await runCli(folder, "dataset", "clusters", "--size", "37")).stdout.split("\n");
  expect((await cli(folder, "inspect", file, "--no-profile")).stdout).toContain(": csv, 37 rows of");
});
