import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { startSession } from "../../support/engine";
import { tempFolder } from "../../support/temp-folder";

const add = (a, b) => a + b;
const range = (count) => [...Array(count).keys()];
const rddOf = (items, partitions = 3, options = {}) =>
  startSession(options).session.parallelize(items, partitions);

test("1 to 5 in three partitions, and a zero that goes in four times", async () => {
  const rdd = rddOf([1, 2, 3, 4, 5]);
  expect(await rdd.glom().collect()).toEqual([[1], [2, 3], [4, 5]]);
  expect(await rdd.fold(5, add)).toBe(35);
  expect(
    await rdd.mapPartitionsWithIndex((index, records) => [[index, [...records].length]]).collect(),
  ).toEqual([
    [0, 1],
    [1, 2],
    [2, 2],
  ]);
});

describe.each([1, 4, 20])("in %i partition(s)", (partitions) => {
  const NUMBERS = [4, -1, 9, 4, 0.5, 7, 4, 12];

  test("folds and extremes", async () => {
    const rdd = rddOf(NUMBERS, partitions);
    const results = [
      rdd.count(),
      rdd.sum(),
      rdd.mean(),
      rdd.min(),
      rdd.max(),
      rdd.max((n) => -n),
      rdd.reduce(add),
      rdd.first(),
    ];
    expect(await Promise.all(results)).toEqual([8, 39.5, 39.5 / 8, -1, 12, -1, 39.5, 4]);
  });

  test("leading records", async () => {
    const rdd = rddOf(NUMBERS, partitions);
    const results = [
      rdd.take(0),
      rdd.take(3),
      rdd.take(99),
      rdd.takeOrdered(3),
      rdd.top(2),
      rdd.top(2, (n) => n % 5),
      rdd.top(0),
    ];
    expect(await Promise.all(results)).toEqual([[], [4, -1, 9], NUMBERS, [-1, 0.5, 4], [12, 9], [4, 9], []]);
  });

  test("aggregates may change their zero in place", async () => {
    const rdd = rddOf(NUMBERS, partitions);
    const zero = new Float64Array(2);
    const addOne = (total, n) => ((total[0] += n), total[1]++, total);
    const merge = (a, b) => a.map((x, i) => x + b[i]);
    for (const total of [
      await rdd.aggregate(zero, addOne, merge),
      await rdd.treeAggregate(zero, addOne, merge, 3),
    ])
      expect([...total]).toEqual([39.5, 8]);
    expect([...zero]).toEqual([0, 0]);
  });

  test("a zero such as new Array(2) has no holes for map to skip", async () => {
    const add = (total, n) => total.map((x, i) => (x ?? 0) + (i === 0 ? n : 1));
    const merge = (a, b) => a.map((x, i) => (x ?? 0) + (b[i] ?? 0));
    expect(await rddOf(NUMBERS, partitions).aggregate(new Array(2), add, merge)).toEqual([39.5, 8]);
  });

  test("a zero with a symbol for a key is refused, and the key is not dropped", async () => {
    const fold = async () => rddOf(NUMBERS, partitions).fold({ [Symbol("sum")]: 0 }, (zero) => zero);
    await expect(fold()).rejects.toThrow("it has a symbol for a key");
  });

  test("counts and maps compare keys by value, in closures too", async () => {
    const rdd = rddOf(
      [
        [[1, "a"], 1],
        [[1, "a"], 2],
        ["1", 3],
        [1, 4],
      ],
      partitions,
    );
    const counts = await rdd.countByKey();
    expect([counts.get([1, "a"]), counts.get("1"), counts.get(1), counts.size]).toEqual([2, 1, 1, 3]);
    expect((await rdd.collectAsMap()).get([1, "a"])).toBe(2);
    expect(
      await rdd
        .keys()
        .map((key) => counts.get(key))
        .collect(),
    ).toEqual([2, 2, 1, 1]);
    expect(await rddOf(["x", "y", "x"], partitions).countByValue()).toEqual(
      new Map([
        ["x", 2],
        ["y", 1],
      ]),
    );
  });
});

test("records that are arrays, undefined or code-like text come back as they are", async () => {
  const records = [[[1], []], undefined, "x => x", [], null];
  expect([
    await rddOf(records).collect(),
    await rddOf(records).take(4),
    await rddOf(records).repartition(1).collect(),
  ]).toEqual([records, records.slice(0, 4), records]);
});

test("take stops reading, even an endless partition", async () => {
  const endless = rddOf([0]).flatMap(function* (n) {
    for (;;) yield n++;
  });
  expect(await endless.take(3)).toEqual([0, 1, 2]);
});

test("keys of every sortable kind", async () => {
  const sorted = (keys) =>
    rddOf(keys)
      .sortBy((key) => key)
      .collect();
  expect(await sorted([10, NaN, 2n ** 53n + 1n, null, 2 ** 53, -9])).toEqual([
    null,
    -9,
    10,
    2 ** 53,
    2n ** 53n + 1n,
    NaN,
  ]);
  expect(await sorted([["b", 1], ["a", 10], ["a", 9], ["a"]])).toEqual([
    ["a"],
    ["a", 9],
    ["a", 10],
    ["b", 1],
  ]);
  expect(await sorted([new Date(9), new Date(1)])).toEqual([new Date(1), new Date(9)]);
});

test("a sorted RDD joins one whose keys are of another kind", async () => {
  const { session } = startSession();
  const sorted = session
    .parallelize(
      [
        [2, "b"],
        [1, "a"],
      ],
      2,
    )
    .sortByKey();
  expect(
    await sorted
      .rightOuterJoin(
        session.parallelize([
          ["1", "x"],
          [2, "y"],
        ]),
      )
      .collect(),
  ).toEqual([
    ["1", [null, "x"]],
    [2, ["b", "y"]],
  ]);
});

describe("samples", () => {
  test("depend on the seed and not on the partitioning, whether or not sizes are known", async () => {
    const draw = (partitions, seed) => {
      const [known, unknown] = [
        rddOf(range(3000), partitions),
        rddOf(range(3000), partitions).filter(() => true),
      ];
      return Promise.all([
        known.sample(false, 0.3, seed).collect(),
        unknown.sample(true, 2, seed).collect(),
        unknown.takeSample(false, 9, seed),
      ]);
    };
    const first = await draw(1, 7);
    expect(await draw(5, 7)).toEqual(first);
    for (const [i, other] of (await draw(5, 8)).entries()) expect(other).not.toEqual(first[i]);
    // Within four standard deviations.
    expect(Math.abs(first[0].length - 900)).toBeLessThan(4 * Math.sqrt(630));
    expect(Math.abs(first[1].length - 6000)).toBeLessThan(4 * Math.sqrt(6000));
  });

  test("with no seed differ from call to call, and repeat from run to run", async () => {
    const twice = (rdd) => Promise.all([rdd.sample(false, 0.5).collect(), rdd.sample(false, 0.5).collect()]);
    const [a, b] = await twice(rddOf(range(100)));
    expect(a).not.toEqual(b);
    expect(await twice(rddOf(range(100)))).toEqual([a, b]);
  });

  test("of an exact size have it", async () => {
    expect((await rddOf(range(50)).takeSample(false, 99)).sort((a, b) => a - b)).toEqual(range(50));
    expect(await rddOf([7]).takeSample(true, 3)).toEqual([7, 7, 7]);
  });

  test("randomSplit after a shuffle gives parts that are disjoint and whole, though one spills and one is recomputed", async () => {
    const { session } = startSession({ memoryMb: 0.05 });
    const [a, b] = session
      .parallelize(range(4000), 3)
      .map((n) => `k${n}`)
      .distinct()
      .randomSplit([0.7, 0.3], 1);
    const first = await a.collect();
    await session.loseExecutor();
    expect([...first, ...(await b.collect())].sort()).toEqual(
      range(4000)
        .map((n) => `k${n}`)
        .sort(),
    );
    expect(first.length / 4000).toBeCloseTo(0.7, 1);
  });
});

describe("saveAsTextFile", () => {
  test("writes part files that textFile reads back, and counts their bytes", async () => {
    const folder = tempFolder();
    const { session, run } = startSession({ folder });
    await session.parallelize(["é", ["a", 2n ** 60n], 3], 4).saveAsTextFile("deep/out");
    expect(readdirSync(join(folder, "deep/out"))).toEqual([
      "_SUCCESS",
      "part-00000",
      "part-00001",
      "part-00002",
      "part-00003",
    ]);
    expect(await session.textFile("deep/out").collect()).toEqual(["é", '["a","1152921504606846976"]', "3"]);
    expect(run().totals).toMatchObject({ outputBytes: 33, inputBytes: 33, inputRecords: 3 });
  });

  test("replaces nothing, and leaves nothing after a failure", async () => {
    const folder = tempFolder({ "out/mine": "keep" });
    const rdd = rddOf([1, 2, 3], 3, { folder });
    await expect(rdd.saveAsTextFile("out")).rejects.toThrow(/already exists/);
    await expect(rdd.map((n) => (n === 3 ? n.no.way : n)).saveAsTextFile("other")).rejects.toThrow(
      /TypeError/,
    );
    expect([readdirSync(folder), readFileSync(join(folder, "out/mine"), "utf8")]).toEqual([["out"], "keep"]);
  });
});

test("an RDD becomes a DataFrame by all of its records, and comes back", async () => {
  const { session } = startSession({ partitions: 2 });
  const frame = session
    .parallelize(
      [
        ["a", 1],
        ["b", null],
        ["a", 2.5],
      ],
      3,
    )
    .toDF("word", "n");
  expect(await frame.schema()).toEqual([
    { name: "word", type: "string", nullable: false },
    { name: "n", type: "double", nullable: true },
  ]);
  expect(await frame.rdd.map(({ n }) => n).collect()).toEqual([1, null, 2.5]);
  expect(
    await frame
      .groupBy("word")
      .count()
      .rdd.map((row) => [row.word, row.count])
      .collectAsMap(),
  ).toEqual(
    new Map([
      ["a", 2n],
      ["b", 1n],
    ]),
  );
  expect(await session.createDataFrame(session.parallelize([7])).collect()).toEqual([{ value: 7 }]);
});

test("toDebugString indents at each shuffle", () => {
  const counts = rddOf(["x"], 2)
    .map((word) => [word, 1])
    .cache()
    .reduceByKey(add, 3)
    .mapValues(String)
    .setName("text");
  expect(
    counts
      .toDebugString()
      .replace(/ at \S+/g, "")
      .split("\n"),
  ).toEqual([
    "(3) mapValues[3] text",
    " |  reduceByKey[2]",
    " +-(2) map[1] [MEMORY_ONLY]",
    "    |  parallelize[0]",
  ]);
});

test.each([
  [(rdd) => rdd.filter(() => false).reduce(add), /reduce needs at least one record/],
  [(rdd) => rdd.filter(() => false).first(), /first needs at least one record/],
  [(rdd) => rdd.map(String).sum(), /needs numbers, and got '[12]'/],
  [(rdd) => rdd.filter(async () => false), /not async/],
  [(rdd) => rdd.flatMap((n) => n).count(), /must return an array or another iterable/],
  [(rdd) => rdd.sortBy((n) => (n === 1 ? "1" : n)).collect(), /have no order/],
  [(rdd) => rdd.sortBy((n) => ({ n })).collect(), /have no order/],
  [(rdd) => rdd.sample(0.5), /withReplacement, true or false/],
  [(rdd) => rdd.sample(false, 2), /from 0 to 1/],
  [(rdd) => rdd.randomSplit([0, 0]), /needs weights/],
  [(rdd) => rdd.repartition(0), /at least 1, not 0/],
  [(rdd) => rdd.persist("MEMORY"), /no storage level 'MEMORY'/],
  [(rdd) => rdd.union([3]), /must be an RDD/],
  [
    (rdd) =>
      rdd
        .keyBy(String)
        .partitionBy({ numPartitions: 2, getPartition: () => 2 })
        .count(),
    /in partition 2, and has only 0 to 1/,
  ],
  [
    (rdd) =>
      rdd
        .map((n) => ({ x: n === 1 ? "a" : n }))
        .toDF()
        .count(),
    /"x".*mixes types/,
  ],
])("%s is refused", async (attempt, message) => {
  await expect(async () => attempt(rddOf([1, 2], 2))).rejects.toThrow(message);
});
