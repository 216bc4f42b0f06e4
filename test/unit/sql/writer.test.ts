import { parquetMetadata } from "hyparquet";
import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { resolveFiles } from "../../../src/formats";
import { inOrder, readNeutral } from "../../oracle/interop/neutral";
import { asRead, ddlOf, FLAT, TABLE } from "../../oracle/interop/table.mjs";
import { startSession } from "../../support/engine";
import { tempFolder } from "../../support/temp-folder";
import { treeOf } from "../../support/tree";

const ALL_TYPES = join(import.meta.dirname, "../../oracle/interop/recorded/pyarrow-snappy.parquet");

function workspace(files = {}, options = {}) {
  const folder = tempFolder(files);
  const { session, run } = startSession({ folder, partitions: 2, ...options });
  const pairs = (...rows) => session.createDataFrame(rows, "n INT, k STRING").coalesce(1);
  const read = async (path) =>
    (await session.read.load(path).orderBy("n").collect()).map(({ n, k }) => [n, k]);
  /** The files of a table, without the random id in their names. */
  const files_ = (path) =>
    Object.entries(treeOf(join(folder, path), "utf8")).map(([name, text]) => [
      name.replace(/-[\da-f-]{36}(?=-c\d{3}\.)/, ""),
      text,
    ]);
  return { folder, session, run, pairs, read, files: (path) => Object.fromEntries(files_(path)) };
}

test.each([
  ["parquet", {}, [], TABLE],
  ["parquet", { compression: "gzip", rowGroupRows: 7 }, ["part"], TABLE],
  ["json", {}, [], TABLE],
  ["json", { compression: "gzip", maxRecordsPerFile: 7 }, ["part"], TABLE],
  ["csv", {}, [], FLAT],
  ["csv", { compression: "gzip" }, ["part"], FLAT],
  ["csv", { sep: ";", quoteAll: true, escape: "\\" }, [], FLAT],
])("%s with %j, partitioned by %j, keeps every value", async (format, options, keys, table) => {
  const { folder, session } = workspace();
  const frame = session.read.parquet(ALL_TYPES).select(...table.columns.map(([name]) => name));
  await frame.write.format(format).options(options).partitionBy(keys).save("t");
  const read = await readNeutral(join(folder, "t"), format === "parquet" ? undefined : ddlOf(table));
  expect(inOrder(read)).toEqual(asRead(table));
});

test("a table is part files and _SUCCESS, whose bytes are counted", async () => {
  const { session, run, files } = workspace();
  await session.range(0, 5, 1, 2).write.option("MAXRECORDSPERFILE", "2").csv("deep/t");
  expect(files("deep/t")).toEqual({
    _SUCCESS: "",
    "part-00000-c000.csv": "id\n0\n1\n",
    "part-00001-c000.csv": "id\n2\n3\n",
    "part-00001-c001.csv": "id\n4\n",
  });
  expect(run().totals).toMatchObject({ jobs: 1, outputBytes: 19 });
});

test("a CSV file of one column reads back as one column", async () => {
  const { session } = workspace();
  for (const [path, values] of Object.entries({ colons: ["a:b:c", "d:e:f"], spaces: ["1 2", "3 4"] })) {
    await session.createDataFrame(values).coalesce(1).write.csv(path, { header: false });
    expect(await session.read.csv(path, { header: false }).collect()).toEqual(values.map((_c0) => ({ _c0 })));
  }
});

test("small integers are marked in the one way that PyArrow and Spark can read from our library", async () => {
  const { folder, session } = workspace();
  await session.sql("SELECT 1Y AS a, 1S AS b").write.parquet("t");
  const [, ...columns] = parquetMetadata(readFileSync(resolveFiles(join(folder, "t"))[0])).schema;
  expect(columns.map((column) => [column.converted_type, column.logical_type])).toEqual([
    ["INT_8", undefined],
    ["INT_16", undefined],
  ]);
});

test("a table with no rows keeps its columns", async () => {
  const { session, pairs } = workspace();
  await pairs().write.parquet("t");
  const frame = session.read.parquet("t");
  expect([await frame.dtypes(), await frame.count()]).toEqual([
    [
      ["n", "int"],
      ["k", "string"],
    ],
    0,
  ]);
});

test("partition values stay inside the table, and come back as they were", async () => {
  const { folder, pairs, read } = workspace();
  const rows = [
    "../../up",
    "a/b",
    "a\\b",
    "x=y",
    "%2F",
    "..",
    "__HIVE_DEFAULT_PARTITION__",
    "-0",
    "é ",
    null,
  ].map((k, n) => [n, k]);
  await pairs(...rows)
    .write.partitionBy("K")
    .parquet("t");
  expect(readdirSync(folder)).toEqual(["t"]);
  expect(readdirSync(join(folder, "t"))).toHaveLength(rows.length + 1);
  expect(await read("t")).toEqual(rows);
});

test("many partitions under a small memory budget keep their rows in order", async () => {
  const { session } = workspace({}, { memoryMb: 16 });
  await session.range(0, 300_000, 1, 1).selectExpr("id", "id % 50 AS k").write.partitionBy("k").parquet("t");
  const ids = (await session.read.parquet("t").where("k = 7").collect()).map(({ id }) => Number(id));
  expect(ids.join()).toBe(Array.from({ length: 6000 }, (_, i) => 7 + 50 * i).join());
});

test("escapeFormulas disarms text and names, and leaves numbers alone", async () => {
  const { session, files } = workspace();
  const rows = ["=1+1", "+x", "-2", "@a", " =b", "\tc", "a=b"].map((text) => [text, -2]);
  await session
    .createDataFrame(rows, "`=h` STRING, n INT")
    .coalesce(1)
    .write.csv("t", { escapeFormulas: true });
  expect(files("t")["part-00000-c000.csv"]).toBe(
    `"'=h",n\n"'=1+1",-2\n"'+x",-2\n"'-2",-2\n"'@a",-2\n"' =b",-2\n"'\tc",-2\na=b,-2\n`,
  );
});

test("a row of nulls stays a row of a CSV file", async () => {
  const { session, run } = workspace();
  const readBack = async (path, rows, schema, options = {}) => {
    await session.createDataFrame(rows, schema).coalesce(1).write.csv(path, options);
    return (
      await session.read
        .schema(schema)
        .csv(path, { header: true, ...options })
        .collect()
    ).map(Object.values);
  };
  expect(await readBack("a", [[1], [null]], "n INT")).toEqual([[1], [null]]);
  expect(
    await readBack(
      "b",
      [
        [null, null],
        ["a", 1],
      ],
      "k STRING, n INT",
    ),
  ).toEqual([
    [null, null],
    ["a", 1],
  ]);
  expect(await readBack("c", [[null], [""]], "k STRING", { nullValue: "NULL" })).toEqual([[null], [""]]);
  expect(run().warnings).toEqual([]);
  expect(await readBack("d", [[null, null]], "k STRING, l STRING")).toEqual([["", null]]);
  expect(run().warnings).toMatchObject([{ message: expect.stringMatching(/"k" is written as empty text/) }]);
});

test("Parquet keeps names that mean something in JavaScript or in paths, nulls without a type, and intervals", async () => {
  const frame = workspace().session.sql(
    "SELECT 1 AS `a.b`, named_struct('b', 2, '__proto__', 3, 'list', array(4)) AS a, NULL AS n, " +
      "map(1, array(NULL)) AS constructor, INTERVAL 2 DAYS AS days, INTERVAL 3 MONTHS AS months",
  );
  const { folder, session } = workspace();
  await frame.write.parquet(join(folder, "t"));
  const described = async (table) => [
    await table.dtypes(),
    await table.selectExpr("string(struct(*))").collect(),
  ];
  expect(await described(session.read.parquet("t"))).toEqual(await described(frame));
});

test("a frame that was read before an overwrite fails, and a new one has the new rows", async () => {
  const { session, pairs, read } = workspace();
  await pairs([1, "a"]).write.parquet("t");
  const early = session.read.parquet("t");
  await early.count();
  await pairs([2, "b"]).write.mode("overwrite").parquet("t");
  await expect(early.collect()).rejects.toThrow(/The file is gone\. If its table was overwritten/);
  expect(await read("t")).toEqual([[2, "b"]]);
});

test.skipIf(process.platform === "win32")(
  "an overwrite follows a link to a table, and no link inside it",
  async () => {
    const { folder, pairs, read } = workspace({ "t/_SUCCESS": "", "mine.csv": "mine" });
    symlinkSync(join(folder, "t"), join(folder, "link"));
    symlinkSync(join(folder, "mine.csv"), join(folder, "t/part-0.csv"));
    await pairs([1, "a"]).write.mode("overwrite").parquet("link");
    expect([await read("t"), await read("link"), treeOf(folder)["mine.csv"]]).toEqual([
      [[1, "a"]],
      [[1, "a"]],
      "mine",
    ]);
  },
);

test.each([
  ["static", { "k=a/mine.csv": "n\n7\n", "k=b/notes.txt": "notes" }],
  ["dynamic", { "k=a/mine.csv": "n\n7\n" }],
])("a %s overwrite sets aside the files that no write made, and says where", async (mode, kept) => {
  const { folder, run, pairs, files } = workspace({
    "t/k=a/part-0.csv": "n\n1\n",
    "t/k=a/mine.csv": "n\n7\n",
    "t/k=b/notes.txt": "notes",
  });
  const overwrite = () =>
    pairs([2, "a"]).write.mode("overwrite").partitionBy("k").csv("t", { partitionOverwriteMode: mode });
  await overwrite();
  await overwrite();
  const beside = readdirSync(folder).filter((name) => name !== "t");
  expect(beside).toHaveLength(1);
  expect(files(join(beside[0], "t"))).toEqual(kept);
  expect(Object.values(files("t/k=a"))).toEqual(["n\n2\n"]);
  expect(run().warnings.map(({ message }) => message)).toEqual([expect.stringContaining(beside[0])]);
});

test("files set aside from one partition neither bar a write to its table nor are lost by it", async () => {
  const { folder, pairs, files } = workspace({ "t/k=a/mine.csv": "n\n7\n" });
  await pairs([1, "a"]).select("n").write.mode("overwrite").csv("t/k=a");
  for (const mode of ["append", "overwrite"])
    await pairs([2, "b"]).write.mode(mode).partitionBy("k").csv("t");
  const [beside] = readdirSync(folder).filter((name) => name !== "t");
  const [inner] = readdirSync(join(folder, beside, "t"));
  expect(files(join(beside, "t", inner))).toEqual({ "k=a/mine.csv": "n\n7\n" });
});

describe("save modes", () => {
  const OLD = [
    [1, "a"],
    [2, "b"],
  ];
  const NEW = [
    [3, "b"],
    [4, "c"],
  ];

  test.each([
    ["overwrite", {}, NEW],
    ["Overwrite", { partitionOverwriteMode: "DYNAMIC" }, [OLD[0], ...NEW]],
    ["append", {}, [...OLD, ...NEW]],
    ["ignore", {}, OLD],
  ])("%s with %j", async (mode, options, expected) => {
    const { pairs, read } = workspace();
    for (const rows of [OLD, NEW])
      await pairs(...rows)
        .write.mode(mode)
        .partitionBy("k")
        .parquet("t", options);
    expect(await read("t")).toEqual(expected);
  });

  test("a dynamic overwrite replaces a partition whose folder another program spelt", async () => {
    const { pairs, read } = workspace({ "t/K=%C3%A9/part-0.csv": "n\n1\n", "t/K=b/part-0.csv": "n\n2\n" });
    await pairs([3, "é"])
      .write.mode("overwrite")
      .partitionBy("k")
      .csv("t", { partitionOverwriteMode: "dynamic" });
    expect((await read("t")).map(([n]) => n)).toEqual([2, 3]);
  });

  test("an append may widen a Parquet column, and may not make the table unreadable", async () => {
    const { session, pairs, read } = workspace();
    await pairs(OLD[0]).write.parquet("t");
    const append = (columns) => session.sql(`SELECT ${columns}`).write.mode("append").parquet("t");
    await expect(append("'x' AS n, 'b' AS k")).rejects.toThrow(
      /its column "n" is int, and no type holds both/,
    );
    await append("2L AS n, 'b' AS k");
    expect(await read("t")).toEqual([
      [1n, "a"],
      [2n, "b"],
    ]);
  });

  test("an append may not make a CSV table unreadable", async () => {
    const { session, pairs, read } = workspace({ "own/a.csv": "n;k\n1;a\n" });
    const frame = pairs([2, "b"]);
    const append = (rows, path, options) => rows.write.mode("append").csv(path, options);
    await expect(append(frame.select("k", "n"), "own")).rejects.toThrow(/"n" at the top of column 1/);
    await expect(append(frame.select("n"), "own")).rejects.toThrow(/2 columns, and the new rows have 1/);
    await expect(append(frame, "own", { header: false })).rejects.toThrow(/have a header/);
    await append(frame, "own");
    expect(await read("own")).toEqual([
      [1, "a"],
      [2, "b"],
    ]);

    const bare = { header: false, sep: "~" };
    await append(frame, "bare", bare);
    await expect(append(frame, "bare", { sep: "~" })).rejects.toThrow(/set "header" to false/);
    await append(frame, "bare", bare);
    expect(await session.read.csv("bare", bare).count()).toBe(2);
  });

  test("a view made in SQL sees what the session writes to its files", async () => {
    const { session, pairs } = workspace();
    await pairs([1, "a"]).write.parquet("t");
    session.sql("CREATE TEMP VIEW stored AS SELECT * FROM parquet.`t`");
    await session.sql("CACHE TABLE total AS SELECT sum(n) AS n FROM stored").collect();
    await pairs([2, "b"]).write.mode("append").parquet("t");
    expect(await session.table("total").collect()).toEqual([{ n: 3n }]);
    await pairs([7, "c"]).write.mode("overwrite").parquet("t");
    expect(await session.table("total").collect()).toEqual([{ n: 7n }]);
    expect(session.catalog.isCached("total")).toBe(true);
  });

  test("appends at the same time lose nothing, and a table can be appended to itself", async () => {
    const { session, pairs, read } = workspace();
    await Promise.all(
      [OLD, NEW].map((rows) =>
        pairs(...rows)
          .write.mode("append")
          .parquet("t"),
      ),
    );
    await session.read.parquet("t").where("n = 4").write.mode("append").parquet("t");
    expect(await read("t")).toEqual([...OLD, ...NEW, NEW[1]]);
  });

  test("of two writes at the same time in the default mode, one fails", async () => {
    const { pairs, read } = workspace();
    const outcomes = await Promise.allSettled([OLD, OLD].map((rows) => pairs(...rows).write.parquet("t")));
    expect(outcomes.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
    expect(await read("t")).toEqual(OLD);
  });
});

describe("before anything is changed, it refuses", () => {
  const FILES = {
    "t/k=a/part-0.csv": "n,m\n1,2\n",
    "one.csv": "n,m\n1,2\n",
    "src/main.ts": "code",
    "notes.md": "mine",
  };
  const over = (frame) => frame.write.mode("overwrite");
  const READ = /\[UNSUPPORTED_OVERWRITE.PATH\] Cannot overwrite .* the query reads/;

  test.each([
    ["a path that exists", ({ other }) => other.write.csv("t"), /\[PATH_ALREADY_EXISTS\]/],
    ["the folder being read", ({ t }) => over(t).csv("t"), READ],
    ["a partition folder inside it", ({ t }) => over(t).csv("t/k=a"), READ],
    ["a new partition folder inside it", ({ t }) => over(t).csv("./src/../t/k=b"), READ],
    ["the folder round what is read", ({ session }) => over(session.read.csv("t/*/*.csv")).csv("t"), READ],
    ["the file being read", ({ session }) => over(session.read.csv("one.csv")).csv("one.csv"), READ],
    [
      "what a subquery reads",
      ({ session }) => over(session.sql("SELECT (SELECT max(n) FROM csv.`t`) AS n")).csv("t"),
      READ,
    ],
    ["what a cache reads", ({ t }) => over(t.cache().select("n")).csv("t"), READ],
    ["an input that the optimizer drops", ({ t }) => over(t.where("false")).csv("t"), READ],
    ["the workspace", ({ other }) => over(other).csv("."), /it is the workspace/],
    [
      "a folder that is no table",
      ({ other }) => over(other).csv("src"),
      /src.main\.ts is no part of a table/,
    ],
    ["a file that is no data", ({ other }) => over(other).csv("notes.md"), /notes\.md is no part of a table/],
    ["an append to a file", ({ other }) => other.write.mode("append").csv("one.csv"), /it is a file/],
    [
      "an append with other partitions",
      ({ other }) => other.write.mode("append").csv("t"),
      /partitioned by k, and the new rows by nothing/,
    ],
    [
      "an append in another format",
      ({ other }) => other.write.mode("append").partitionBy("k").json("t"),
      /holds csv files, not json/,
    ],
    ["an empty path", ({ other }) => over(other).csv(""), /A path is needed/],
    ["a URL", ({ other }) => other.write.csv("s3a://bucket/t"), /A URL in place of a path/],
    ["a path below a file", ({ other }) => other.write.csv("one.csv/t"), /Cannot write .*one\.csv.t: /],
    ["a misspelt mode", ({ other }) => other.write.mode("overwite"), /Did you mean "overwrite"/],
    [
      "a misspelt option",
      ({ other }) => other.write.csv("u", { hedaer: true }),
      /no write option "hedaer".*"header"/,
    ],
    [
      "an option of another format",
      ({ other }) => other.write.json("u", { sep: ";" }),
      /sep means nothing for json/,
    ],
    [
      "a codec of another format",
      ({ other }) => other.write.csv("u", { compression: "snappy" }),
      /csv with snappy/,
    ],
    ["a separator that is the quote", ({ other }) => other.write.csv("u", { sep: '"' }), /sep must differ/],
    ["another format", ({ other }) => other.write.format("orc").save("u"), /Writing "orc".* not supported/],
    [
      "an unknown partition column",
      ({ other }) => other.write.partitionBy("kk").csv("u"),
      /no column "kk".*"k"/,
    ],
    ["partitions only", ({ other }) => other.write.partitionBy("n", "k").csv("u"), /ALL_PARTITION_COLUMNS/],
    ["a name twice", ({ other }) => other.selectExpr("n", "k AS N").write.csv("u"), /COLUMN_ALREADY_EXISTS/],
    [
      "a field name twice",
      ({ other }) => other.selectExpr("array(struct(n, n))").write.parquet("u"),
      /"n" would be written twice/,
    ],
    [
      "an array in CSV",
      ({ other }) => other.selectExpr("array(n) AS a").write.csv("u"),
      /cannot hold the array<int> column "a"/,
    ],
  ])("%s", async (_, write, message) => {
    const { folder, session, pairs, run } = workspace(FILES);
    const attempt = async () => write({ session, t: session.read.csv("t"), other: pairs([1, "a"]) });
    await expect(attempt()).rejects.toThrow(message);
    expect([treeOf(folder), readdirSync(folder).length, run().totals.jobs]).toEqual([FILES, 4, 0]);
  });

  test.skipIf(process.platform === "win32")("the folder being read, through a link", async () => {
    const { folder, session } = workspace(FILES);
    symlinkSync(join(folder, "t"), join(folder, "link"));
    await expect(over(session.read.csv("t")).csv("link")).rejects.toThrow(READ);
    await expect(over(session.read.csv("link")).csv("t")).rejects.toThrow(READ);
    expect(existsSync(join(folder, "t/k=a/part-0.csv"))).toBe(true);
  });
});
