import { statSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Window } from "../../../src/sql/api/column";
import { avg, col, lit, rank, sum } from "../../../src/sql/api/functions";
import { startSession } from "../../support/engine";
import { seededRandom } from "../../support/random";
import { tempFile } from "../../support/temp-folder";

const numbers = (session, name, count) =>
  session.createDataFrame(Array.from({ length: count }, (_, i) => ({ [name]: i })));

test("a scan counts the file's bytes and rows once, and numbers the rows across partitions", async () => {
  const file = tempFile(`word,n\n${Array.from({ length: 10_000 }, (_, i) => `"w\n${i}",${i}\n`).join("")}`);
  const { session, run } = startSession({ partitions: 3 });
  const cached = session.read.csv(file, { rowPosition: "at" }).cache();
  expect(await cached.filter(col("n").equalTo(col("at"))).count()).toBe(10_000);
  expect(await cached.filter(col("at").equalTo(9999)).collect()).toEqual([
    { word: "w\n9999", n: 9999, at: 9999 },
  ]);
  expect(run().totals).toMatchObject({ filesRead: 1, inputBytes: statSync(file).size, inputRecords: 10_000 });
});

test.each([
  [5000, 3, "left"],
  [5000, 3, "right"],
  [300, 300, "left"],
  [1, 1, "right"],
])("a cross join of %i by %i rows pairs each once, with the %s side broadcast", async (m, n, side) => {
  const { session } = startSession({ partitions: 2 });
  const [left, right] = [numbers(session, "a", m), numbers(session, "b", n)];
  const pairs =
    side === "left" ? left.hint("broadcast").crossJoin(right) : left.crossJoin(right.hint("broadcast"));
  const codes = (await pairs.select(col("a").multiply(n).plus(col("b")).alias("code")).collect()).map(
    ({ code }) => code,
  );
  expect(codes.sort((a, b) => a - b)).toEqual([...Array(m * n).keys()]);
});

test("many groups, and windows across batches", async () => {
  const frame = numbers(startSession({ partitions: 3 }).session, "n", 30_000);
  const sums = await frame.groupBy(col("n").mod(10_000).alias("key")).agg(sum("n").alias("total")).collect();
  expect(sums).toHaveLength(10_000);
  expect(sums.filter(({ key, total }) => total !== BigInt(3 * key + 30_000))).toEqual([]);
  const ranks = await frame
    .withColumn("r", rank().over(Window.partitionBy(col("n").mod(2)).orderBy("n")))
    .collect();
  expect(ranks.filter(({ n, r }) => r === (n >> 1) + 1)).toHaveLength(30_000);
});

test("a mean is the same double for any partitioning", async () => {
  const random = seededRandom(8);
  const rows = Array.from({ length: 5000 }, () => ({ x: (random() - 0.5) * 10 ** (random() * 6) }));
  const means = [];
  for (const partitions of [1, 2, 7])
    means.push(await startSession({ partitions }).session.createDataFrame(rows).agg(avg("x")).collect());
  expect(means.slice(1)).toEqual([means[0], means[0]]);
});

test("names and strings stay text in generated code", async () => {
  const nasty = '"`${process.exit(1)}`\\\n\u2028*/';
  const rows = [JSON.parse(`{${JSON.stringify(nasty)}: ${JSON.stringify(nasty)}, "__proto__": 1}`)];
  const frame = startSession().session.createDataFrame(rows).filter(col(nasty).equalTo(nasty));
  expect((await frame.collect()).map(Object.entries)).toEqual(rows.map(Object.entries));
  expect((await frame.rdd.collect()).map(Object.entries)).toEqual(rows.map(Object.entries));
});

test("a frame joined to a filtered copy of itself needs aliases", async () => {
  const all = numbers(startSession().session, "n", 4);
  const some = all.filter("n >= 2");
  await expect(all.join(some, all.col("n").gt(some.col("n"))).count()).rejects.toThrow(
    /AMBIGUOUS.*Give the sides aliases/,
  );
  const pairs = all.alias("a").join(some.alias("b"), col("a.n").gt(col("b.n")));
  expect(await pairs.toDF("a", "b").collect()).toEqual([{ a: 3, b: 2 }]);
});

test("the parts of a split after a shuffle are disjoint, complete and in proportion", async () => {
  const groups = numbers(startSession({ partitions: 3 }).session, "n", 8000)
    .groupBy(col("n").mod(4000).alias("key"))
    .agg(sum("n"));
  const [few, many] = groups.randomSplit([1, 3], 7);
  // The two read different columns, so their plans differ.
  const [first, second] = [await few.select("key").collect(), await many.collect()];
  expect([...first, ...second].map(({ key }) => key).sort((a, b) => a - b)).toEqual([...Array(4000).keys()]);
  expect(Math.abs(first.length - 1000)).toBeLessThan(4 * Math.sqrt(4000 * 0.25 * 0.75));
});

test("a cached frame is computed once for all the frames made from it", async () => {
  const { session, run } = startSession({ partitions: 2 });
  const frame = session.range(100).filter("id % 2 = 0");
  const early = frame.select("id");
  frame.cache();
  expect([await early.count(), await frame.join(early, "id").count()]).toEqual([50, 50]);
  expect(run().totals.inputRecords).toBe(100);
  await frame.unpersist().count();
  expect(run().totals.inputRecords).toBe(200);
});

test("a local checkpoint keeps rows and partitioning, so that a loop's plan does not grow", async () => {
  const { session, run } = startSession({ partitions: 3 });
  let frame = await session.range(100).withColumn("n", col("id")).repartition("id").localCheckpoint();
  expect(run().totals.inputRecords).toBe(100);
  for (let i = 0; i < 12; i++) {
    const twin = frame.select("id", col("n").alias("m")).hint("merge");
    frame = await frame
      .join(twin, "id")
      .selectExpr("id", "n + m AS n")
      .localCheckpoint(i % 2 === 0);
  }
  expect(await frame.groupBy("id").count().explain()).not.toMatch(/Exchange|Join/);
  expect(await frame.rdd.map(({ n }) => Number(n)).sum()).toBe(4950 * 2 ** 12);
  expect(run().totals.inputRecords).toBe(100);
  await session.loseExecutor();
  expect(await frame.agg(sum("n").alias("n")).collect()).toEqual([{ n: 4950n * 2n ** 12n }]);
});

describe("a long query does not overflow the stack", () => {
  const repeated = (count, start, step) => Array.from({ length: count }).reduce(step, start);
  test.each([
    ["a sum of 3,000 terms", (t) => t.selectExpr(`n${" + n".repeat(2999)}`), 3000],
    [
      "3,000 alternatives",
      (t) => t.filter(repeated(3000, lit(false), (c, _, i) => c.or(col("n").equalTo(i)))),
      1,
    ],
    ["1,000 steps", (t) => repeated(1000, t, (f) => f.withColumn("n", col("n").plus(1))), 1001],
    ["300 unions", (t) => repeated(300, t, (f) => f.union(t)).agg(avg("n")), 1],
    ["190 nested calls", (t) => t.selectExpr(`${"coalesce(NULL, ".repeat(190)}n${")".repeat(190)}`), 1],
  ])("%s", async (_, build, expected) => {
    const frame = build(startSession({ partitions: 1 }).session.createDataFrame([{ n: 1 }]));
    expect((await frame.collect()).map(Object.values)).toEqual([[expected]]);
  });
});

describe("refuses by name", () => {
  test.each([
    [(t) => t.select("prize"), /no column "prize". Did you mean "price"/],
    [(t) => t.filter(col("price")), /must be a BOOLEAN, and price is DOUBLE/],
    [(t) => t.filter(sum("price").gt(1)), /aggregate function sum is not allowed/],
    [(t) => t.select(rank().over(Window.partitionBy("item"))), /needs a window with .*orderBy/],
    [(t) => t.select(col("item").cast("int")), /'tea' is not a valid INT/],
    [(t) => t.select("item", "item"), /two columns named "item"/],
    [(t) => t.select(lit(undefined)), /cannot be undefined/],
    [(t) => t.toDF("one"), /each of the 2 columns/],
    [(t) => t.filter(col("price") > 1), /operators do not work on a column/],
    [(t) => t.toPandas(), /DataFrame.toPandas is not supported. Use collect/],
    [(t) => t.select(col("item").withField("a", lit(1))), /Column.withField is not supported/],
    [(t) => t.hint("skew"), /hint "SKEW" is not supported/],
    [(t) => t.persist("DISK_ONLY"), /DISK_ONLY is not supported/],
    [(t) => t.repartition(1e9), /more than 100000 partitions/],
    [(t) => t.na.drop({ subst: ["item"] }), /Did you mean "subset"/],
    [(t) => t.na.fill(null), /and got null/],
    [(t) => t.unionByName(t, { allowMissingColumns: false }), /true or false/],
    [(t) => t.sample(1.5), /from 0 to 1/],
  ])("%s", async (build, message) => {
    const frame = startSession().session.createDataFrame([{ item: "tea", price: 2.5 }]);
    await expect(async () => build(frame).collect()).rejects.toThrow(message);
  });

  test("a misspelt read option or rule", () => {
    expect(() => startSession().session.read.csv("a.csv", { heder: true })).toThrow(/Did you mean "header"/);
    expect(() => startSession({ excludedRules: ["ColumnPrunning"] })).toThrow(/Did you mean "ColumnPruning"/);
  });
});
