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

describe("refuses by name", () => {
  test.each([
    [(t) => t.select("prize"), /no column "prize". Did you mean "price"/],
    [(t) => t.filter(col("price")), /takes a boolean, and was given \(DOUBLE\)/],
    [(t) => t.filter(sum("price").gt(1)), /sum\(price\) is not allowed here/],
    [
      (t) => t.select(sum("price").over(Window.orderBy("price"))),
      /sum\(price\) over a window is not supported/,
    ],
    [(t) => t.select(rank().over(Window.partitionBy("item"))), /needs a window with orderBy/],
    [(t) => t.select(col("item").cast("int")), /cast from STRING to INT is not supported/],
    [(t) => t.select("item", "item"), /two columns named "item"/],
    [(t) => t.select(lit(undefined)), /A cell must be/],
    [(t) => t.toDF("one"), /each of the 2 columns/],
  ])("%s", async (build, message) => {
    await expect(
      build(startSession().session.createDataFrame([{ item: "tea", price: 2.5 }])).collect(),
    ).rejects.toThrow(message);
  });

  test("a misspelt read option or rule", () => {
    expect(() => startSession().session.read.csv("a.csv", { heder: true })).toThrow(/Did you mean "header"/);
    expect(() => startSession({ excludedRules: ["ColumnPrunning"] })).toThrow(/Did you mean "ColumnPruning"/);
  });
});
