/** Planned queries from end to end: each join strategy, shuffles, reuse, limits, spills, and what they count. */
import { describe, expect, test } from "vitest";
import { describeSkew } from "../../../src/runs/stages/skew";
import { startSession } from "../../support/engine";
import { joinByHand } from "../../support/join-by-hand";
import { seededRandom } from "../../support/random";
import { tempFile } from "../../support/temp-folder";

const rowsOf = async (frame) => (await frame.collect()).map(Object.values);
const texts = (rows) => rows.map((row) => JSON.stringify(row)).sort();
const skewsOf = (run) => [...run().stages.values()].flatMap((stage) => describeSkew(stage) ?? []);
const operatorsOf = (run) =>
  [...run().stages.values()].flatMap(({ operators, operatorMetrics }) =>
    operators.flatMap(({ id, name }) =>
      operatorMetrics.has(id) ? [{ name, ...operatorMetrics.get(id) }] : [],
    ),
  );

describe("joins", () => {
  const random = seededRandom(7);
  const cell = (values) => (random() < 0.1 ? null : Math.floor(random() * values));
  const [left, right] = [90, 70].map((length) => Array.from({ length }, () => [cell(40), cell(6)]));
  const isBelow = (a, b) => a[1] !== null && b[1] !== null && a[1] < b[1];
  const CONDITIONS = {
    "a = c AND b < d": (x, y) => x[0] !== null && x[0] === y[0] && isBelow(x, y),
    "a <=> c": (x, y) => x[0] === y[0],
    "b + 3 < d": (x, y) => isBelow(x, y) && x[1] + 3 < y[1],
  };
  const HINTS = [
    "BROADCAST(l)",
    "BROADCAST(r)",
    "MERGE(l)",
    "SHUFFLE_HASH(l)",
    "SHUFFLE_HASH(r)",
    "SHUFFLE_REPLICATE_NL(l)",
  ];
  const SHUFFLED = ["SortMergeJoin", "ShuffledHashJoin", "BroadcastNestedLoopJoin"];

  test.each([
    ["inner", [...SHUFFLED, "BroadcastHashJoin", "CartesianProduct"]],
    ...["left", "right", "semi", "anti"].map((type) => [type, [...SHUFFLED, "BroadcastHashJoin"]]),
    ["full", SHUFFLED],
  ])("a %s join gives the same rows under every hint", async (type, strategies) => {
    const { session, run } = startSession({ partitions: 3 });
    session.createDataFrame(left, "a INT, b INT").createOrReplaceTempView("l");
    session.createDataFrame(right, "c INT, d INT").createOrReplaceTempView("r");
    for (const [condition, matches] of Object.entries(CONDITIONS)) {
      for (const hint of condition.includes("=") ? HINTS : HINTS.slice(0, 2)) {
        const sql = `SELECT /*+ ${hint} */ * FROM l ${type} JOIN r ON ${condition}`;
        expect(texts(await rowsOf(session.sql(sql))), sql).toEqual(
          texts(joinByHand(type, left, right, matches, 2)),
        );
      }
    }
    const used = run().queries.map(({ plan }) => /\w+Join|CartesianProduct/.exec(plan)[0]);
    expect(new Set(used)).toEqual(new Set(strategies));
  });

  test.each(["MERGE", "SHUFFLE_HASH"])("a %s join spills when one key outgrows the memory", async (hint) => {
    const { session, run } = startSession({ partitions: 2, memoryMb: 0.25 });
    const [{ pairs, total }] = await session
      .sql(
        `SELECT /*+ ${hint}(r) */ count(*) AS pairs, sum(l.id + r.id) AS total
        FROM range(30000) l JOIN range(60000) r ON l.id = if(r.id < 30000, 7, r.id - 30000)`,
      )
      .collect();
    const sumBelow = (n) => (n * (n - 1n)) / 2n;
    expect([pairs, total]).toEqual([60000n, 7n * 30000n + sumBelow(30000n) + sumBelow(60000n)]);
    expect(operatorsOf(run).some(({ name, spillBytes }) => name.endsWith("Join") && spillBytes > 0)).toBe(
      true,
    );
  });

  test("a hint that cannot be followed says why", async () => {
    const { session, run } = startSession();
    await session
      .sql("SELECT /*+ BROADCAST(l) */ * FROM range(3) l LEFT JOIN range(2) r USING (id)")
      .collect();
    expect(run().warnings.map(({ message }) => message)).toEqual([
      "The broadcast hint is ignored: a LeftOuter join cannot follow it on its left side.",
    ]);
  });

  test("null keys all go to one partition", async () => {
    const { session, run } = startSession({ partitions: 8 });
    const sql =
      "SELECT /*+ MERGE(r) */ l.id FROM range(10000) l LEFT JOIN range(1000) r ON if(l.id < 1000, l.id, NULL) = r.id";
    expect(await session.sql(sql).collect()).toHaveLength(10000);
    const reads = [...[...run().stages.values()].at(-1).tasks.values()].map(
      ({ metrics }) => metrics.shuffleReadRecords,
    );
    expect(reads.map((records) => records > 9000).filter(Boolean)).toHaveLength(1);
    expect(skewsOf(run)).toEqual([
      expect.stringContaining("hot key NULL has at least 9,000 of its 10,000 rows"),
    ]);
  });
});

test.each([
  ["id", 8, undefined],
  ["id % 8", 8, undefined],
  ["if(id % 3 = 0, 'NULL', string(id))", 8, '"NULL" has at least 4,000 of its 12,000'],
  ["if(id % 3 = 0, -1, id)", 2, undefined],
  // Spark's hash skips nulls, so (NULL, 1) and (1, NULL) have the same one.
  ["if(id % 4 = 0, 1, NULL), if(id % 4 = 0, NULL, 1)", 4, "(NULL, 1) has at least 9,000"],
])("the hot key of %s in %i partitions is %s", async (keys, partitions, finding) => {
  const { session, run } = startSession({ partitions });
  await session.sql(`SELECT id FROM range(0, 12000, 1, 1) DISTRIBUTE BY ${keys}`).collect();
  expect(skewsOf(run)).toEqual(finding ? [expect.stringContaining(finding)] : []);
});

test("a global sort spills, and its partitions are in order and of like sizes", async () => {
  const { session, run } = startSession({ partitions: 4, memoryMb: 0.25 });
  const rows = await rowsOf(
    session.sql("SELECT int(id * 7919 % 50000) AS n FROM range(50000) ORDER BY n DESC"),
  );
  expect(rows.length === 50000 && rows.every(([n], i) => n === 49999 - i)).toBe(true);
  expect(operatorsOf(run).find(({ name }) => name === "Sort").spillBytes).toBe(run().totals.spillBytes);
  for (const { metrics } of [...run().stages.values()].at(-1).tasks.values())
    expect(Math.abs(metrics.shuffleReadRecords - 12500)).toBeLessThan(2500);
});

test("each operator counts its rows, its bytes and its time", async () => {
  const text = `k,v\n${Array.from({ length: 1000 }, (_, i) => `${i % 10},${i}\n`).join("")}`;
  const { session, run } = startSession({ partitions: 2 });
  await session.read.csv(tempFile(text)).filter("v >= 100").groupBy("k").count().collect();
  const operators = operatorsOf(run);
  const { inputBytes, shuffleWriteBytes } = run().totals;
  expect(operators.map(({ name, rows, readBytes }) => [name, rows, readBytes])).toEqual([
    ["FileScan csv", 1000, inputBytes],
    ["Filter", 900, undefined],
    ["Project", 900, undefined],
    ["HashAggregate", 20, undefined],
    ["Exchange", 20, shuffleWriteBytes],
    ["HashAggregate", 10, undefined],
  ]);
  expect(operators.every(({ timeMs }) => timeMs > 0)).toBe(true);
});

describe("reuse", () => {
  const selfJoin = (other) =>
    `WITH t AS (SELECT id % 100 AS k FROM range(1000)) SELECT /*+ MERGE(a) */ a.k FROM t a JOIN ${other} b USING (k)`;

  test.each([
    ["a reused shuffle is written once", true, "t", 1000, 10000],
    ["the setting turns it off", false, "t", 2000, 10000],
    ["a constant tells two shuffles apart", true, "(SELECT id % 50 AS k FROM range(1000))", 2000, 10000],
    ["so does a source", true, "(SELECT id % 100 AS k FROM range(500))", 1500, 5000],
    [
      "the same range written twice is one source",
      true,
      "(SELECT id % 100 AS k FROM range(1000))",
      1000,
      10000,
    ],
  ])("%s", async (_, reuses, other, shuffled, rows) => {
    const { session, run } = startSession();
    session.conf.set("spark.sql.exchange.reuse", reuses);
    expect(await session.sql(selfJoin(other)).collect()).toHaveLength(rows);
    expect(run().totals.shuffleWriteRecords).toBe(shuffled);
  });

  test("a subquery and a broadcast that stand twice run once", async () => {
    const { session, run } = startSession();
    const sql = `WITH t AS (SELECT * FROM range(5))
      SELECT (SELECT max(id) FROM t) + a.id, (SELECT max(id) FROM t) FROM range(2, 900) x JOIN t a ON x.id = a.id JOIN t b ON x.id + 2 = b.id`;
    expect(await rowsOf(session.sql(sql))).toEqual([[6n, 4n]]);
    expect([...run().jobs.values()].map(({ name }) => name).sort()).toEqual([
      "BroadcastExchange",
      "Subquery",
      "collect",
    ]);
  });
});

test("a cache keeps its partitioning, so a grouping and a join by its key need no shuffle", async () => {
  const { session, run } = startSession({ partitions: 3 });
  const cached = session.range(1000).selectExpr("id", "id % 10 AS k").repartition(5, "k").cache();
  cached.createOrReplaceTempView("t");
  const sql =
    "SELECT /*+ MERGE(t) */ k FROM t JOIN (SELECT k, min(id) AS id FROM t GROUP BY k) m USING (k) WHERE t.id > m.id";
  expect(await session.sql(sql).collect()).toHaveLength(990);
  expect(run().totals.shuffleWriteRecords).toBe(1000);
});

describe("limits", () => {
  test("read no more partitions than they need", async () => {
    const { session, run } = startSession({ partitions: 20 });
    expect(await rowsOf(session.sql("SELECT int(id) FROM range(2000) LIMIT 3 OFFSET 99"))).toEqual([
      [99],
      [100],
      [101],
    ]);
    expect(run().totals).toMatchObject({ tasks: 2, shuffleWriteRecords: 0 });
  });

  test("compute nothing for the rows beyond them", async () => {
    const { session } = startSession({ partitions: 1 });
    expect(await rowsOf(session.sql("SELECT 2 / (2 - id) FROM range(5) LIMIT 2"))).toEqual([[1], [2]]);
  });

  test.each([5, 20000])("the top %i are right at the end of a query and inside one", async (count) => {
    const { session } = startSession({ partitions: 3 });
    const top = `SELECT int(id * 7919 % 50000) AS n FROM range(50000) ORDER BY n LIMIT ${count} OFFSET 2`;
    const rows = await rowsOf(session.sql(top));
    expect(rows.length === count && rows.every(([n], i) => n === i + 2)).toBe(true);
    expect(await rowsOf(session.sql(`SELECT min(n), max(n) FROM (${top})`))).toEqual([[2, count + 1]]);
  });
});
