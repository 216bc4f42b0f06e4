import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { startSession } from "../../support/engine";
import { tempFolder } from "../../support/temp-folder";

function workspace(files = {}) {
  const folder = tempFolder(files);
  return { folder, ...startSession({ folder, partitions: 2 }) };
}

describe("options", () => {
  const FILES = { "t.csv": "1|2\n3|4\n" };

  test("are the same through the builder, an object and SQL, in Spark's spellings", async () => {
    const { session } = workspace(FILES);
    session.sql(
      "CREATE TEMP VIEW v (a STRING, b INT) USING CSV OPTIONS (PATH 't.csv', Delimiter '|', header 'TRUE')",
    );
    const schema = [
      { name: "a", type: "STRING" },
      { name: "b", type: "int" },
    ];
    const reader = session.read.format("csv").schema("a STRING, b INT");
    reader.option("DELIMITER", "|").options({ HEADER: "true", samplingRatio: 0.5 });
    for (const frame of [
      session.table("v"),
      reader.load("t.csv"),
      session.read.csv("t.csv", { sep: "|", header: true, schema }),
    ])
      expect(await frame.collect()).toEqual([{ a: "3", b: 4 }]);
    expect(await session.read.load("t.csv").count(), "no option carries over").toBe(2);
  });

  test.each([
    [
      (read) => read.csv("t.csv", { heder: true }),
      /There is no read option "heder"\. Did you mean "header"\?/,
    ],
    [(read) => read.option("header", "yes").csv("t.csv"), /The read option header must be true or false/],
    [(read) => read.option("constructor", "x").csv("t.csv"), /There is no read option "constructor"/],
    [(read) => read.option("timeZone", "CET").csv("t.csv"), /timeZone = "CET" is not supported/],
    [(read) => read.format("orc").load("t.csv"), /format must be one of csv, json, parquet/],
    [(read) => read.parquet("a", "b"), /To read several paths, use a glob/],
    [(read) => read.load(), /A path is needed/],
    [(read) => read.csv("hdfs://host/t.csv"), /A URL in place of a path/],
    [(read) => read.parquet("t.csv").count(), /t\.csv: This is not a whole Parquet file/],
  ])("are refused: %s", async (attempt, message) => {
    await expect((async () => attempt(workspace(FILES).session.read))()).rejects.toThrow(message);
  });
});

describe("partition folders", () => {
  const ROW = "n,m\n1,2\n";
  const table = (...folders) =>
    workspace(Object.fromEntries(folders.map((name) => [`t/${name}/a.csv`, ROW])));

  test.each([
    [["-0", "AA"], "string", ["-0", "AA"]],
    [["01", "2"], "string", ["01", "2"]],
    [["1.1", "1.10"], "string", ["1.1", "1.10"]],
    [["0.12345678901234567891"], "string", ["0.12345678901234567891"]],
    [["1.0E999"], "string", ["1.0E999"]],
    [["0.30000000000000004", "1.0E-7", "1.50"], "double", [0.1 + 0.2, 1e-7, 1.5]],
    [["1", "__HIVE_DEFAULT_PARTITION__"], "int", [1, null]],
    [["1", "9007199254740993"], "bigint", [1n, 9007199254740993n]],
    [["1", "2.5"], "double", [1, 2.5]],
    [["2025-03-04"], "date", ["2025-03-04"]],
    [["2025-03-04 10%3A30%3A00"], "timestamp", ["2025-03-04 10:30:00"]],
  ])("%j give a %s column", async (texts, type, values) => {
    const frame = table(...texts.map((text) => `part=${text}`)).session.read.csv("t");
    expect((await frame.dtypes()).at(-1)).toEqual(["part", type]);
    expect(await frame.collect()).toEqual(values.map((part) => ({ n: 1, m: 2, part })));
  });

  test("follow a given schema", async () => {
    const { session } = table("hour=01");
    const hour = async (type) =>
      (await session.read.schema(`n INT, m INT, hour ${type}`).csv("t").first()).hour;
    expect([await hour("STRING"), await hour("INT")]).toEqual(["01", 1]);
    await expect(hour("DATE")).rejects.toThrow(
      /a\.csv: Its folder gives hour the value "01", which is no date/,
    );
  });

  test("in the path itself give a column only below basePath", async () => {
    const { session } = table("y=1/d=2", "y=3/d=4");
    expect(await session.read.csv("t/y=1").collect()).toEqual([{ n: 1, m: 2, d: 2 }]);
    expect(await session.read.csv("t/y=[3-9]", { basePath: "t" }).collect()).toEqual([
      { n: 1, m: 2, y: 3, d: 4 },
    ]);
  });

  test("must be alike for every file", async () => {
    await expect(table("y=1", "y=2/d=1").session.read.csv("t").count()).rejects.toThrow(
      /y=…\/d=…, but .* y=…\./,
    );
  });

  test("are skipped by a filter, which no operator tests again", async () => {
    const { session, run } = table("y=1", "y=2", "y=3", "y=__HIVE_DEFAULT_PARTITION__");
    const frame = session.read.csv("t").where("y % 2 = 1").select("y", "n");
    expect(await frame.collect()).toEqual([
      { y: 1, n: 1 },
      { y: 3, n: 1 },
    ]);
    expect(run().totals).toMatchObject({ filesRead: 2, inputBytes: 2 * ROW.length, inputRecords: 2 });
    expect(await frame.explain()).not.toMatch(/\bFilter\b/);
    expect(await session.read.csv("t").where("y > 5").count()).toBe(0);
  });

  test("are not chosen by a condition that differs from row to row", async () => {
    const { session } = workspace({ "t/y=0/a.csv": `n\n${"1\n".repeat(1000)}` });
    expect((await session.read.csv("t").where("y + rand(1) > 0.5").count()) / 1000).toBeCloseTo(0.5, 1);
  });

  test.each([
    ["_delta_log", /is a Delta Lake table, which is not supported/],
    [".hoodie", /is a Hudi table/],
  ])("beside %s are refused, since some of their rows may be deleted", async (log, message) => {
    const { session } = workspace({ [`t/${log}/0.json`]: "{}", "t/y=1/a.csv": ROW });
    await expect(session.read.load("t").count()).rejects.toThrow(message);
    expect(await session.read.load("t/**/*.csv").count()).toBe(1);
  });

  test("do not change the position of a row", async () => {
    const frame = table("y=1", "y=2", "y=3").session.read.csv("t", { rowPosition: "at" });
    expect(await frame.where("y = 3").select("at").collect()).toEqual([{ at: 2 }]);
  });
});

describe("Parquet files with different columns", () => {
  async function folderOf(...selections) {
    const { session, run } = workspace();
    for (const [i, columns] of selections.entries())
      await session.sql(`SELECT ${columns}`).write.parquet(join("t", `i=${i}`));
    return { session, run };
  }

  test("are matched by name and widened, with a warning", async () => {
    const { session, run } = await folderOf(
      "1 AS a, named_struct('x', 1) AS s",
      "'new' AS b, named_struct('y', 2) AS s, 5000000000 AS A",
    );
    expect(await session.read.parquet("t").collect()).toEqual([
      { a: 1n, s: { x: 1, y: null }, b: null, i: 0 },
      { a: 5000000000n, s: { x: null, y: 2 }, b: "new", i: 1 },
    ]);
    expect(run().warnings).toMatchObject([
      { message: 'The column "b" is missing from 1 file of 2, and is null there.' },
    ]);
    expect(await session.read.parquet("t").where("b IS NULL AND a = 1").count()).toBe(1);
  });

  test("are refused where a value would be lost", async () => {
    const { session } = await folderOf("1L AS a", "'x' AS a");
    await expect(session.read.parquet("t").count()).rejects.toThrow(
      /"a" is string here and bigint in the files before/,
    );
    await expect(session.read.schema("a INT").parquet("t/i=0").count()).rejects.toThrow(
      /stored as bigint, and cannot be read as int/,
    );
  });
});
