import { readdirSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { createDriverService } from "../../../src/driver/driver-service";
import { SqlChecker } from "../../../src/experiments/sql/sql-checker";
import { correctionFor } from "../../../src/extension/sql/misspelling";
import { sameAnswer } from "../../../src/runs/compare/answer-diff";
import { operatorGist } from "../../../src/runs/plans/operator-meaning";
import { runFromEvents } from "../../../src/runs/reducer";
import { pool, runEntry } from "../../support/engine";
import { tempFolder } from "../../support/temp-folder";

const SALES = `item,unit price\n${Array.from({ length: 250 }, (_, i) => `i${i % 25},${i}\n`).join("")}`;
const entry = (sql, more = {}) => ({ algorithm: undefined, sql, ...more });

/** Runs a source as the editor would, and gives the run. */
async function runSource(source, workspace = tempFolder()) {
  const updates = [];
  const driver = createDriverService(pool, { update: (_, update) => updates.push(update), progress() {} });
  const reply = await driver.run({ requestId: 1, workspace, source });
  const recorded = updates.findLast(({ type }) => type === "runRecorded");
  return { reply, run: recorded && runFromEvents(recorded.events) };
}

describe("an entry with sql", () => {
  test("reads its inputs as views, takes markers from the grid, and agrees in any order of rows", async () => {
    const { agree, runs } = await runEntry(
      entry("SELECT item, count(*) FROM sales WHERE `unit price` >= :least GROUP BY item", {
        inputs: { sales: "s.csv" },
        grid: { least: [0, 245], partitions: [1, 7] },
      }),
      tempFolder({ "s.csv": SALES }),
    );
    expect(runs.map(({ answer }) => answer.result.rowCount)).toEqual([25, 25, 5, 5]);
    expect(runs[0].answer.result.rows).not.toEqual(runs[1].answer.result.rows);
    expect(agree).toBe(true);
  });

  test("a marker's text is a value, never SQL", async () => {
    const { runs } = await runEntry(entry("SELECT :word", { params: { word: "' OR 1 --" } }));
    expect(runs[0].answer.result.rows).toEqual([["' OR 1 --"]]);
  });

  test.each([
    [entry("SELECT 1; SELECT 2"), "Only the last statement can give rows"],
    [entry("-- nothing"), "sql must be the text of a query"],
    [entry("SELECT :a", { params: { a: [1] } }), "a must be a number, text, true or false"],
    [entry("SELECT 1", { params: { partitoins: 2 } }), 'Did you mean "partitions"?'],
    [{ sql: "SELECT 1" }, "neither an algorithm nor a script"],
  ])("%j is refused", async (given, message) => {
    await expect(runEntry(given)).rejects.toThrow(message);
  });

  test("floats, structs and maps keep their values in JSON", async () => {
    const { runs } = await runEntry(
      entry(
        "SELECT array(0.1F), named_struct('a', 1, 'a', 2), map('__proto__', 1.50), map(array(1), 2), X'00FF'",
      ),
    );
    expect(JSON.stringify(runs[0].answer.result.rows[0])).toBe(
      '[[0.1],[["a",1],["a",2]],{"__proto__":"1.50"},[[[1],2]],[0,255]]',
    );
  });
});

test("tables are equal as bags of rows, within the tolerance of sums", () => {
  const columns = [
    { name: "sum", type: "double" },
    { name: "key", type: "string" },
  ];
  const table = (...rows) => ({ columns, rows, rowCount: rows.length });
  expect(sameAnswer(table([3, "a"], [3, "b"]), table([3, "b"], [2.9999999999999996, "a"]))).toBe(true);
  expect(sameAnswer(table([1, "a"], [1, "a"], [2, "b"]), table([1, "a"], [2, "b"], [2, "b"]))).toBe(false);
});

describe("a statement from the editor", () => {
  const statement = (text, index, more = {}) => ({
    kind: "statement",
    file: join(tempFolder(), "q.sql"),
    text,
    index,
    ...more,
  });

  test("runs whole, and keeps the first 10,000 rows", async () => {
    const { run } = await runSource(statement("SELECT 1/0; SELECT * FROM range(10500)", 1));
    expect([run.answer.result.rows.length, run.answer.headline]).toEqual([10_000, "10,500 rows of 1 column"]);
  });

  test("is explained under the settings above it, with no job", async () => {
    const text = `SET spark.sql.autoBroadcastJoinThreshold = -1; CACHE TABLE c AS SELECT * FROM range(9);
      SELECT * FROM c JOIN range(5) USING (id) WHERE 1 < 2`;
    const { run } = await runSource(statement(text, 2, { explain: true }));
    expect(run.totals.jobs).toBe(0);
    expect(run.queries.at(-1).plan).toContain("SortMergeJoin");
    expect(run.queries.at(-1).steps.map(({ rule }) => rule)).toContain("ConstantFolding");
  });

  test("its operators have a few words each for the DAG", async () => {
    const source = statement(
      `SELECT item, x, rank() OVER (PARTITION BY x ORDER BY count(*)) FROM csv.\`d/s.csv\`
       LEFT JOIN range(3) ON id = \`unit price\` LATERAL VIEW explode(array(1, 2)) AS x GROUP BY item, x ORDER BY 1 LIMIT 4`,
      0,
      { file: join(tempFolder({ "d/s.csv": SALES }), "q.sql") },
    );
    const { run } = await runSource(source);
    const said = [...run.stages.values()].flatMap(({ operators }) =>
      operators.map((each) => `${each.name}: ${operatorGist(each)}`),
    );
    expect(said).toEqual(
      expect.arrayContaining([
        ...[
          "FileScan csv: s.csv",
          "BroadcastHashJoin: LeftOuter",
          "Generate: explode",
          "HashAggregate: partial",
        ],
        ...["HashAggregate: final", "Sort: x", "Window: rank", "TakeOrderedAndProject: 4"],
      ]),
    );
  });
});

describe("checking as the user types", () => {
  test("starts no job, and reads a file again only when it has changed", async () => {
    const folder = tempFolder({ "s.csv": SALES });
    const checker = new SqlChecker(pool);
    const text = `CACHE TABLE c AS SELECT item FROM csv.\`s.csv\`; SELECT 1 / 0 FROM c;
      SELECT * FROM range((SELECT count(*) FROM c))`;
    const check = () => checker.check(join(folder, "q.sql"), text);
    await check();
    const lend = vi.spyOn(pool, "lend");
    expect(await check()).toEqual([]);
    expect(lend).not.toHaveBeenCalled();
    lend.mockRestore();

    writeFileSync(join(folder, "s.csv"), SALES.replace("item", "name"));
    utimesSync(join(folder, "s.csv"), 1, 1);
    expect((await check()).map(({ message }) => message)).toEqual([
      expect.stringContaining('no column "item"'),
    ]);
    expect(readdirSync(folder)).toEqual(["s.csv"]);
  });

  test.each([
    ["SELECT itme FROM csv.`sales.csv`", "SELECT item FROM csv.`sales.csv`"],
    ["SELECT unit_price + 1 FROM csv.`sales.csv`", "SELECT `unit price` + 1 FROM csv.`sales.csv`"],
    ["SELECT s.itme FROM csv.`sales.csv` s", "SELECT s.item FROM csv.`sales.csv` s"],
    ["SELECT cuont(item) FROM csv.`sales.csv`", "SELECT count(item) FROM csv.`sales.csv`"],
    ["SELECT * FROM csv.`./slaes.csv`", "SELECT * FROM csv.`./sales.csv`"],
    ["WITH sold AS (SELECT 1) SELECT * FROM slod", "WITH sold AS (SELECT 1) SELECT * FROM sold"],
    ["SELCT 1", "SELECT 1"],
    ["SET spark.sql.shufle.partitions = 2", "SET spark.sql.shuffle.partitions = 2"],
    [
      "CREATE TEMP VIEW v USING csv OPTIONS (path 'slaes.csv')",
      "CREATE TEMP VIEW v USING csv OPTIONS (path 'sales.csv')",
    ],
    [
      "CREATE TEMP VIEW v USING csv OPTIONS (path 'sales.csv', haeder true)",
      "CREATE TEMP VIEW v USING csv OPTIONS (path 'sales.csv', header true)",
    ],
  ])("the quick fix mends %s", async (text, mended) => {
    const file = join(tempFolder({ "sales.csv": SALES }), "q.sql");
    const [{ message, place }] = await new SqlChecker(pool).check(file, text);
    const from = place.column - 1;
    const fix = correctionFor(message.replace(/^\[.*?\] /, ""), text.slice(from, from + place.length));
    expect(text.slice(0, from + fix.start) + fix.text + text.slice(from + fix.end)).toBe(mended);
  });
});

describe("a dataset in the editor", () => {
  const driver = createDriverService(pool, { update() {}, progress() {} });

  test("comes in pages, in the order of the file, and anew when the file changes", async () => {
    const data = { path: join(tempFolder({ "s.csv": SALES }), "s.csv"), options: { header: "true" } };
    expect((await driver.describe(data)).value.overrides).toEqual({ header: true });
    const { value } = await driver.page(data, 200, 100);
    expect(value.map(([, price]) => price)).toEqual(Array.from({ length: 50 }, (_, i) => 200 + i));
    writeFileSync(data.path, "a\n1\n");
    expect((await driver.page(data, 0, 100)).value).toEqual([[1]]);
  });

  test("is profiled whatever its types, and when it has no rows", async () => {
    const folder = tempFolder({
      "n.jsonl": '{"a.b":[1],"big":9007199254740993,"ok":true}\n{"big":9007199254740995}\n',
      "empty.csv": "a,b\n",
    });
    const profile = async (name, options = {}) =>
      (await driver.profile({ path: join(folder, name), options })).value;
    expect(await profile("n.jsonl")).toMatchObject([
      { name: "a.b", nulls: 1 },
      { name: "big", distinct: 2, min: "9007199254740993", max: "9007199254740995" },
      { name: "ok", nulls: 1, min: true },
    ]);
    expect(await profile("empty.csv", { header: true })).toMatchObject([
      { nulls: 0, distinct: 0, min: null },
      {},
    ]);
  });

  test("is converted to Parquet under its options, and replaces only when told to", async () => {
    const folder = tempFolder({ "s.csv": SALES });
    const target = join(folder, "s.parquet");
    const convert = async (limit, overwrite) => {
      const data = { path: join(folder, "s.csv"), options: { limit } };
      const { reply } = await runSource({ kind: "conversion", name: "c", data, target, overwrite });
      const { info } = (await driver.describe({ path: target, options: {} })).value;
      return [reply.ok, info.format, info.rows];
    };
    expect(await convert(7, false)).toEqual([true, "parquet", 7]);
    expect(await convert(9, false)).toEqual([false, "parquet", 7]);
    expect(await convert(9, true)).toEqual([true, "parquet", 9]);
  });
});
