import { describe, expect, test } from "vitest";
import { adviseOn } from "../../../src/runs/advice";
import { startSession } from "../../support/engine";
import { tempFolder } from "../../support/temp-folder";

const numbers = (length) => Array.from({ length }, (_, i) => i);
const add = (a, b) => a + b;
const pairs = (session, length, keyOf, partitions = 2) =>
  session.parallelize(
    numbers(length).map((i) => [keyOf(i), i]),
    partitions,
  );
const sql = (text) => (session) => session.statement(text, { file: "/q.sql", line: 1, column: 1 }).collect();

/** 2,000 rows of six columns. */
const FILES = {
  "wide.csv": `a,b,c,d,e,f\n${numbers(2000)
    .map((i) => `${i},${i % 7},3,4,5,6\n`)
    .join("")}`,
};
const BYTES = `${(FILES["wide.csv"].length / 1024).toFixed(1)} KiB`;

async function advise(job, options = {}) {
  const { session, run } = startSession({ folder: tempFolder(FILES), ...options });
  await job(session);
  const advice = adviseOn(run());
  for (const { stageId } of advice) expect(run().stages.get(stageId).status).toBe("succeeded");
  return advice;
}

/** The job gets this piece of advice and no other. */
const fires = (name, kind, job, expected, options = {}) =>
  test(`fires on ${name}`, async () => {
    const patterns = Object.entries(expected).map(([field, value]) => [
      field,
      value instanceof RegExp
        ? expect.stringMatching(value)
        : typeof value === "string"
          ? expect.stringContaining(value)
          : value,
    ]);
    expect(await advise(job, options)).toMatchObject([{ kind, ...Object.fromEntries(patterns) }]);
  });

const quiet = (name, job, options = {}) =>
  test(`is quiet on ${name}`, async () => expect(await advise(job, options)).toEqual([]));

describe("groupByKey", () => {
  const grouped = (session, length = 3000, keys = 10) => pairs(session, length, (i) => i % keys).groupByKey();
  fires(
    "groups that are counted",
    "group-by-key",
    (session) =>
      grouped(session)
        .mapValues((group) => group.length)
        .collect(),
    {
      evidence: /3,000 records .* 10 groups\. .* 2 map tasks, they would be at most 20\.$/,
      fix: "reduceByKey",
      stageId: 0,
    },
  );
  fires(
    "a loop, once",
    "group-by-key",
    async (session) => {
      for (let round = 0; round < 4; round++) await grouped(session).count();
    },
    { evidence: "The same happens in 3 more stages." },
  );
  quiet("reduceByKey", (session) =>
    pairs(session, 3000, (i) => i % 10)
      .reduceByKey(add)
      .collect(),
  );
  quiet("a few records", (session) => grouped(session, 900).collect());
  quiet("keys that hardly repeat", (session) => grouped(session, 3000, 1500).count());
  quiet("lists that are cached", (session) => grouped(session).cache().count());
});

describe("skew", () => {
  const options = { partitions: 4 };
  fires(
    "a hot key of an RDD",
    "skew",
    (session) =>
      pairs(session, 4000, (i) => (i % 4 ? "hot" : i))
        .partitionBy(4)
        .count(),
    { title: '"hot"', evidence: "at least 3,000 of the 4,000 records (75%)", fix: "salt", stageId: 1 },
  );
  fires(
    "null keys in a query",
    "skew",
    sql("SELECT id FROM range(4000)\nDISTRIBUTE BY if(id % 2 = 0, NULL, id)"),
    { title: "NULL", evidence: "2,000 of the 4,000", fix: "no key", place: { line: 2 } },
    options,
  );
  fires(
    "an uneven partitioner",
    "skew",
    (session) =>
      pairs(session, 12_000, (i) => i)
        .partitionBy({ numPartitions: 3, getPartition: (key) => (key < 1000 ? key % 2 : 2) })
        .count(),
    { evidence: "11,000 of the 12,000 records. The median of the others that read any is 500." },
  );
  quiet("a hot key that is combined first", (session) =>
    pairs(session, 4000, (i) => (i % 4 ? "hot" : i))
      .reduceByKey(add, 4)
      .count(),
  );
  quiet("a few even keys", sql("SELECT id FROM range(4000) DISTRIBUTE BY id % 2"), options);
});

describe("a small side of a join", () => {
  const join = (hint, type, rows = 20) =>
    sql(
      `SELECT ${hint} count(*) FROM range(3000) l\n${type} JOIN range(${rows}) r ON l.id % ${rows} = r.id AND l.id + r.id >= 0`,
    );
  fires("a sort-merge join", "small-join-side", join("/*+ MERGE(r) */", "LEFT"), {
    evidence: /shuffled 3,000 rows .* to meet 20 rows/,
    fix: "Broadcast the right side",
    place: { line: 2 },
  });
  quiet("a broadcast join", join("", "LEFT"));
  quiet("a small side that an outer join must keep", join("/*+ MERGE(r) */", "RIGHT"));
  quiet("sides of like sizes", join("/*+ MERGE(r) */", "INNER", 1000));

  const large = (session) => pairs(session, 3000, (i) => i % 20);
  const small = (session) => pairs(session, 20, (i) => i);
  fires("RDDs", "small-join-side", (session) => large(session).leftOuterJoin(small(session)).count(), {
    evidence: "3,000 rows to meet 20 rows",
    fix: "collectAsMap",
  });
  fires(
    "a small RDD that is in place",
    "small-join-side",
    (session) => large(session).join(small(session).reduceByKey(add)).count(),
    { evidence: "to meet 20 rows" },
  );
  quiet("an RDD that an outer join must keep", (session) =>
    small(session).leftOuterJoin(large(session)).count(),
  );
  quiet("a large RDD that is in place", (session) =>
    large(session).partitionBy(2).join(small(session)).count(),
  );
});

describe("a cartesian product", () => {
  fires(
    "RDDs",
    "cartesian-product",
    (session) =>
      session
        .parallelize(numbers(50), 2)
        .cartesian(session.parallelize(numbers(40), 3))
        .count(),
    { evidence: "2,000 pairs in 6 tasks" },
  );
  fires(
    "a query",
    "cartesian-product",
    sql("SELECT /*+ SHUFFLE_REPLICATE_NL(a) */ count(*) FROM range(50) a JOIN range(40) b ON a.id < b.id"),
    { evidence: "2,000 pairs in 4 tasks, which gave 780 rows" },
  );
  fires(
    "a forgotten join condition",
    "cartesian-product",
    sql("SELECT count(*) FROM range(500), range(200)"),
    { evidence: "500 rows and 200 rows make 100,000 pairs" },
  );
  quiet("a few rows broadcast to every row", sql("SELECT count(*) FROM range(20000), range(8)"));
  quiet("small RDDs", (session) =>
    session
      .parallelize(numbers(9))
      .cartesian(session.parallelize(numbers(9)))
      .count(),
  );
});

describe("recomputation", () => {
  const lengths = (session) =>
    session.textFile(`${session.context.folder}/wide.csv`).map((line) => line.length);
  const twice = async (rdd) => [await rdd.sum(), await rdd.filter((length) => length > 12).count()];
  fires("an RDD that two actions use", "recomputed", (session) => twice(lengths(session)), {
    title: "of map",
    evidence: `2 stages (0, 1) each read ${BYTES} of files and took up to 2,001 records through 2 steps.`,
    fix: "cache()",
  });
  quiet("a cached RDD", (session) => twice(lengths(session).cache()));
  quiet("light steps after a cache", (session) =>
    twice(
      lengths(session)
        .cache()
        .map((length) => length + 1),
    ),
  );
  quiet("a shuffle that is read twice", (session) => twice(lengths(session).repartition(2)));
  quiet("the passes that a sort or take makes by itself", async (session) => {
    const rdd = lengths(session);
    await rdd.take(3);
    await rdd
      .zipWithIndex()
      .sortBy(([, index]) => index)
      .count();
  });
  quiet("output that was lost", async (session) => {
    const counts = lengths(session)
      .map((length) => [length, 1])
      .reduceByKey(add);
    await counts.count();
    await session.loseExecutor();
    await counts.count();
  });

  const thrice = async (frame) => {
    for (const b of [1, 2, 3]) await frame.where(`b = ${b}`).collect();
  };
  fires("a file that three queries parse", "recomputed", (session) => thrice(session.read.csv("wide.csv")), {
    title: "wide.csv",
    evidence: "3 queries each read all its 2,000 rows",
  });
  quiet("a cached DataFrame", (session) => thrice(session.read.csv("wide.csv").cache()));
  const distinct = (session, offset) => session.sql(`SELECT DISTINCT id + ${offset} AS n FROM range(2000)`);
  fires(
    "a shuffle that two queries make",
    "recomputed",
    async (session) => [await distinct(session, 1).count(), await distinct(session, 1).collect()],
    { evidence: "2 queries each shuffled 2,000 rows" },
  );
  quiet("shuffles that only look alike", async (session) => [
    await distinct(session, 1).count(),
    await distinct(session, 2).count(),
  ]);
});

describe("spill", () => {
  const sort = sql("SELECT id FROM range(30000)\nORDER BY -id");
  fires(
    "a sort with too little memory",
    "spill",
    sort,
    { title: "Sort", evidence: /^2 of its 2 tasks .* KiB to disk\.$/, place: { line: 2 } },
    { memoryMb: 0.1 },
  );
  quiet("the same sort with enough", sort);
});

describe("the number of partitions", () => {
  const byId = sql("SELECT -id, count(*) FROM range(0, 3000, 1, 2)\nGROUP BY 1");
  fires(
    "too many",
    "too-many-partitions",
    byId,
    {
      evidence: /^Of 60 tasks on 2 threads, the median one handled [45]\d records/,
      fix: "spark.sql.shuffle.partitions",
      place: { line: 2 },
    },
    { partitions: 60 },
  );
  quiet("a few for each thread", byId, { partitions: 8 });
  fires("too few", "too-few-partitions", sql("SELECT sum(id) FROM range(0, 60000, 1, 1)"), {
    evidence: "1 task on 2 threads, with 60,000 records",
    fix: "at least 2 partitions",
  });
  fires(
    "a window over all rows",
    "too-few-partitions",
    sql("SELECT max(n) FROM (SELECT row_number() OVER (ORDER BY id) AS n FROM range(60000))"),
    { fix: "PARTITION BY" },
  );
  quiet("one for each thread", sql("SELECT sum(id) FROM range(0, 120000, 1, 2)"));
  quiet("one small partition", sql("SELECT sum(id) FROM range(0, 5000, 1, 1)"));
});

describe("a partitioned table", () => {
  const query = (condition) => async (session) => {
    await session
      .sql("SELECT id, id % 4 AS month, id % 10 AS shop FROM range(4000)")
      .write.partitionBy("month")
      .parquet("sales");
    await session.read.parquet("sales").where(condition).count();
  };
  fires("a filter on another column", "whole-table-scan", query("shop = 3"), {
    title: "sales",
    evidence: "4,000 rows, of which the query kept 400 rows",
    fix: "month",
  });
  quiet("a filter on its folders", query("shop = 3 AND month = 1"));
  quiet("a query that needs most rows", query("shop <> 3"));
});

describe("CSV", () => {
  fires("one column of six", "narrow-csv-scan", sql("SELECT sum(b) FROM csv.`wide.csv`"), {
    evidence: `It read ${BYTES} for 2,000 rows, and used 1 of their 6 columns.`,
    fix: "Parquet",
  });
  quiet("most of the columns", sql("SELECT sum(a + b + c + d) FROM csv.`wide.csv`"));
  quiet("a conversion, and a query of its result", async (session) => {
    await session.read.csv("wide.csv").write.parquet("wide");
    await session.sql("SELECT sum(b) FROM parquet.`wide`").collect();
  });
});
