import { expect, test } from "vitest";
import { ShufflescopeError } from "../../../src/runs/problem";
import * as functions from "../../../src/sql/api/functions";
import { startSession } from "../../support/engine";

const { col, lit, nvl, sum, when } = functions;

function pairs() {
  const { session } = startSession({ partitions: 2 });
  const records = [
    { k: "a", n: 2 },
    { k: "b", n: 3 },
    { k: "c", n: 1 },
  ];
  return { session, frame: session.createDataFrame(records) };
}

test.each([
  [({ frame }) => frame.union(frame, frame), /union\(\) takes 1 argument, and was given 2/],
  [({ frame }) => frame.filter("n > 1", "n < 3"), /Combine conditions/],
  [({ frame }) => frame.distinct("k"), /use dropDuplicates/],
  [({ frame }) => frame.count("k"), /count\(\) takes 0 arguments/],
  [({ frame }) => frame.groupBy("k").count("n"), /count\(\) takes 0 arguments/],
  [({ frame }) => frame.groupBy("k").agg(sum("n", "m")), /sum\(\) takes 1 argument, and was given 2/],
  [() => when(lit(true), 1, 0), /when\(\) takes 2 arguments, and was given 3/],
  [() => lit(true).and(true, false), /once for each operand/],
  [() => col("n").equalTo(1, 2), /use isin/],
  [() => col("n").cast(), /must be a string/],
  [({ frame }) => frame.withColumns(), /an object or a Map/],
  [({ frame }) => frame.groupBy().pivot("k", "a"), /go in an array/],
  [({ frame }) => frame.groupBy().sum(col("n")), /must be a string/],
  [({ frame }) => frame.randomSplit(), /array of weights/],
  [({ frame }) => frame.describe(col("n")), /must be a string/],
  [({ frame }) => frame.stat.approxQuantile("n", 0.5, 0), /go in an array/],
  [({ frame }) => frame.write.saveAsTable("t"), /saveAsTable is not supported/],
  [({ session }) => session.read.orc("t"), /orc is not supported/],
  [({ session }) => session.catalog.tableExists(), /must be a string/],
  [({ session }) => session.conf.set("mine"), /a key and its value/],
  [({ session }) => session.createDataFrame([[1, 2], [3]]).collect(), /2 values, and another has 1/],
  [
    ({ session }) =>
      session
        .parallelize([[1, 2], [3]], 2)
        .toDF()
        .collect(),
    /2 values, and another has 1/,
  ],
])("misuse %# is refused with %s", async (misuse, message) => {
  const error = await Promise.resolve(pairs())
    .then(misuse)
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ShufflescopeError);
  expect(error.message).toMatch(message);
});

test("no function drops an argument without a word", () => {
  const dropping = Object.entries(functions).filter(([, build]) => {
    const args = [...Array.from({ length: Math.max(build.length, 7) }, () => "a"), "surplus"];
    try {
      return !JSON.stringify(build(...args).syntax).includes("surplus");
    } catch (error) {
      return !(error instanceof ShufflescopeError);
    }
  });
  expect(dropping.map(([name]) => name)).toEqual([]);
});

test("a function may be the callback of an array's method", async () => {
  const frame = pairs().frame.withColumn("m", col("n").multiply(10));
  const sums = [{ "sum(n)": 6n, "sum(m)": 60n }];
  expect(await frame.agg(["n", "m"].map(sum)).collect()).toEqual(sums);
  expect(await frame.agg(Array.from(["n", "m"], sum)).collect()).toEqual(sums);
  expect(await frame.groupBy().sum("n", "m").collect()).toEqual(sums);
  expect(await frame.select([lit(null), "m", "n"].reduce(nvl).alias("x")).first()).toEqual({ x: 20 });
});

test("a Map names columns as an object does, and keeps their order", async () => {
  const { frame } = pairs();
  const added = frame.withColumns(
    new Map([
      ["z", lit(1)],
      ["2025", lit(2)],
    ]),
  );
  expect(await added.withColumnsRenamed(new Map([["k", "key"]])).columns()).toEqual([
    "key",
    "n",
    "z",
    "2025",
  ]);
  expect(await frame.agg(new Map([["n", "max"]])).collect()).toEqual([{ "max(n)": 3 }]);
});

test("transform passes its other arguments on", async () => {
  expect(
    await pairs()
      .frame.transform((frame, most) => frame.limit(most), 2)
      .count(),
  ).toBe(2);
});

test("names that are the records' own keys do not swap their values", async () => {
  const { session } = pairs();
  expect(await session.createDataFrame([{ b: 1, a: 2 }], ["a", "b"]).collect()).toEqual([{ a: 2, b: 1 }]);
  expect(await session.createDataFrame([{ b: 1, a: 2 }], ["x", "y"]).collect()).toEqual([{ x: 1, y: 2 }]);
});

test("a filter or a sort may name a dropped column, whatever is cached", async () => {
  const { frame } = pairs();
  const keys = frame.cache().select("k").cache();
  expect(await keys.orderBy("n").collect()).toEqual([{ k: "c" }, { k: "a" }, { k: "b" }]);
  expect(await keys.filter("k < 'c'").cache().filter("n = 3").collect()).toEqual([{ k: "b" }]);
  expect(await keys.explain()).toMatch(/^InMemoryTableScan \[k#\d+\]/m);
});

test("a function may be a lambda that needs only its first parameters", async () => {
  const { array, create_map, map_keys, pi, transform, transform_keys, upper } = functions;
  const row = await pairs()
    .frame.select(
      map_keys(transform_keys(create_map("k", "n"), upper)).alias("keys"),
      transform(array("n"), pi).alias("list"),
      array(Array.from({ length: 2 }, pi)).alias("twice"),
    )
    .first();
  expect(row).toEqual({ keys: ["A"], list: [Math.PI], twice: [Math.PI, Math.PI] });
});

test("the regexp functions take the last arguments that PySpark's take", async () => {
  const found = functions.regexp_instr(lit("abc"), lit("b(c)"), 0).alias("found");
  const replaced = functions.regexp_replace(lit("aaa"), "a", "b", 2).alias("replaced");
  expect(await pairs().frame.select(found, replaced).first()).toEqual({ found: 2, replaced: "abb" });
});
