/** Ordinary JavaScript that an engine can get silently wrong. */
import { describe, expect, test } from "vitest";
import { estimateSize } from "../../../src/rdd/memory/size";
import { startSession } from "../../support/engine";

const range = (count) => [...Array(count).keys()];
const rddOf = (items, partitions = 1) => startSession().session.parallelize(items, partitions);

test("changing a record in place does not change the cache", async () => {
  const cached = rddOf(range(8), 2)
    .map(() => ["k", [1, Float64Array.of(1)]])
    .cache();
  const total = () => cached.reduceByKey((a, b) => ((a[0] += b[0]), (a[1][0] += b[1][0]), a)).collect();
  expect([await total(), await total()]).toEqual(Array(2).fill([["k", [8, Float64Array.of(8)]]]));
});

describe("each function sees a class as it was when the function was given", () => {
  test("in its statics", async () => {
    class Scale {
      static rate = 1;
      static of = (x) => x * Scale.rate;
    }
    let rdd = rddOf(Array(3000).fill(1));
    for (const rate of [2, 3, 5]) {
      Scale.rate = rate;
      rdd = rdd.map((x) => Scale.of(x));
    }
    expect(await rdd.countByValue()).toEqual(new Map([[30, 3000]]));
  });

  test("in its variables, with or without a cache, and after a loss", async () => {
    const { session } = startSession();
    let centre = 0;
    class Point {
      x = 10;
      gap() {
        return this.x - centre;
      }
    }
    const points = session
      .parallelize([0], 1)
      .map(() => new Point())
      .cache();
    const gaps = [];
    for (centre = 1; centre <= 3; centre++) {
      gaps.push(await points.map((point) => point instanceof Point && point.gap()).first());
      if (centre === 2) await Promise.all([session.loseExecutor(0), session.loseExecutor(1)]);
    }
    expect(gaps).toEqual([9, 8, 7]);
  });
});

test("a constant that is declared after the transformation is reported, and one that stays undefined is not", async () => {
  const { absent } = {};
  const rdd = rddOf([1, 5]);
  const early = rdd.filter((x) => x > LIMIT);
  const LIMIT = 2;
  await expect(early.collect()).rejects.toThrow(/"LIMIT" got its value only after/);
  expect(await rdd.map((x) => absent ?? x).collect()).toEqual([1, 5]);
});

test("so is one that only the map side of a shuffle uses", async () => {
  const pairs = rddOf([1, 5]).keyBy((x) => x);
  const early = [
    pairs.aggregateByKey(0, (sum, x) => sum + x * WEIGHT, Math.max),
    pairs.partitionBy(2, (key) => key * (WEIGHT ?? 0)),
  ];
  const WEIGHT = 2;
  for (const rdd of early) await expect(rdd.collect()).rejects.toThrow(/"WEIGHT" got its value only after/);
});

test("a join loses no row when a variable of a partitioner's function has changed", async () => {
  const { session } = startSession();
  let shift = session.broadcast(0);
  const hash = (key) => key + shift.value;
  const pairs = session.parallelize(range(4)).keyBy(Number);
  const placed = pairs.partitionBy(2, hash);
  shift = session.broadcast(1);
  expect([await placed.join(pairs).count(), await placed.join(pairs.partitionBy(2, hash)).count()]).toEqual([
    4, 4,
  ]);
  expect(placed.join(placed.mapValues(String)).toDebugString()).not.toContain("mark a side");
});

test("two counters from one factory are two", async () => {
  const counter =
    (n = 0) =>
    () =>
      ++n;
  const [a, b] = [counter(), counter()];
  expect(
    await rddOf([0, 0])
      .map(() => [a(), a(), b()])
      .collect(),
  ).toEqual([
    [1, 2, 1],
    [3, 4, 2],
  ]);
});

test("a partition's iterator goes on after its first record has been taken", async () => {
  const body = rddOf(["header", "a", "b"]).mapPartitions((lines) => {
    const [header] = lines;
    return [[header, [...lines]]];
  });
  expect(await body.collect()).toEqual([["header", ["a", "b"]]]);
});

test("an accumulator that merges in place leaves its terms alone", async () => {
  const { session } = startSession();
  const total = session.accumulator([0], (a, b) => ((a[0] += b[0]), a));
  expect(
    await session
      .parallelize([[1], [2], [3]], 1)
      .map((term) => (total.add(term), term))
      .collect(),
  ).toEqual([[1], [2], [3]]);
  expect(total.value).toEqual([6]);
  expect(() => session.accumulator().add("1")).toThrow(/of type number, and got '1'/);
});

test("BIGINT counts and keys mix with numbers", async () => {
  const counts = await rddOf([1n, 1, 2n]).countByValue();
  expect([counts.get(1), counts.get(1n), counts.get(2), await rddOf([1n, 2]).sum()]).toEqual([2, 2, 1, 3]);
});

test("a match keeps its groups through a shuffle", async () => {
  const matches = rddOf(["a1"])
    .map((text) => /(?<digit>\d)/.exec(text))
    .repartition(1);
  expect(await matches.map(({ index, groups }) => [index, groups.digit]).collect()).toEqual([[1, "1"]]);
});

test("a large captured table works, with advice", async () => {
  const { session, run } = startSession();
  const table = new Map(range(60_000).map((n) => [n, { square: n * n }]));
  expect(
    await session
      .parallelize([9])
      .map((n) => table.get(n).square)
      .collect(),
  ).toEqual([81]);
  expect(run().warnings).toMatchObject([{ message: expect.stringContaining("Broadcast the large ones") }]);
});

test("a few records spread evenly over many partitions", async () => {
  expect(
    await rddOf(range(40), 4)
      .repartition(40)
      .glom()
      .map(({ length }) => length)
      .collect(),
  ).toEqual(Array(40).fill(1));
});

test("an empty RDD makes a DataFrame with the given names", async () => {
  expect(await rddOf([]).toDF("a", "b").select("b").collect()).toEqual([]);
});

test("sizes notice one wide cell anywhere, and do not multiply one large last record", () => {
  const wide = "x".repeat(1e6);
  for (const value of [
    ...range(5).map((at) => Array(5).fill("a").with(at, wide)),
    [...range(999).map((n) => [n]), [wide]],
  ]) {
    expect(estimateSize(value) / 1e6).toBeCloseTo(1, 0);
  }
});

class Custom extends Error {}
const defaults = new Proxy({}, { get: () => 0 });

test.each([
  [(rdd) => rdd.filter(() => Promise.resolve(false)).count(), /returned a promise/],
  [(rdd) => rdd.foreach(() => Promise.reject(new Error())), /returned a promise/],
  [(rdd) => rdd.sortBy((a, b) => a - b), /not one that compares two/],
  [(rdd) => rdd.top(1, (a, b) => a - b), /not one that compares two/],
  [(rdd) => rdd.filter((_, index) => index > 0), /use zipWithIndex/],
  [(rdd) => rdd.map(() => new Custom()).collect(), /an instance of Custom/],
  [(rdd) => rdd.map((key) => defaults[key]), /"defaults" .* a Proxy/],
])("%s is refused", async (attempt, message) => {
  await expect(async () => attempt(rddOf([1, 2]))).rejects.toThrow(message);
});
