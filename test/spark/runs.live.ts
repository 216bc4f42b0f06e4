/** What comes back from Spark beside rows: plans, metrics, stages, errors and its event log. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { col, expr } from "../../src/experiments/scripts/api";
import { runCli } from "../support/cli";
import { runEntry, startSession } from "../support/engine";
import { tempFolder } from "../support/temp-folder";

const { backend, eventLogFolder } = inject("spark");
const GROUPS = {
  algorithm: undefined,
  sql: "SELECT id % 5 AS k, count(*) FROM range(100) GROUP BY k",
  backend,
};

test("a run has Spark's executed plan and its metrics, and leaves its totals unknown", async () => {
  const [run] = (await runEntry({ ...GROUPS, params: { partitions: 2 } })).runs;
  const { nodes } = run.queries[0];
  const metric = (node, name) => node.metrics.find((each) => each.name === name).value;
  const [exchange, range] = ["Exchange", "Range"].map((name) => nodes.find((node) => node.name === name));
  expect(exchange.detail).toMatch(/^Exchange hashpartitioning\(.*, 2\)/);
  expect([metric(range, "number of output rows"), metric(exchange, "shuffle records written")]).toEqual([
    100, 10,
  ]);
  expect(run.unknown).toContain("shuffleWriteRecords");
  expect(run.stages.size).toBe(0);
});

test("the graph has codegen boxes, one node for a reused exchange, and the operators of an adaptive plan", async () => {
  const { session, run } = startSession({ backend, partitions: 2 });
  const settings = {
    "codegen.wholeStage": true,
    "codegen.factoryMode": "FALLBACK",
    autoBroadcastJoinThreshold: -1,
  };
  for (const [key, value] of Object.entries(settings)) session.conf.set(`spark.sql.${key}`, value);
  const side = session.range(10).select(col("id").multiply(2).alias("k"));
  expect(await side.join(side, "k").collect()).toHaveLength(10);
  const { nodes } = run().queries[0];
  const named = (name) => nodes.filter((node) => node.name === name);
  expect(nodes.filter(({ name }) => /Reused|Codegen|Adapter/.test(name))).toEqual([]);
  expect(named("SortMergeJoin")[0].codegenId).toBeGreaterThan(0);
  const [exchange] = named("Exchange");
  expect(named("Sort").map(({ childIds }) => childIds)).toEqual([[exchange.id], [exchange.id]]);

  session.conf.set("spark.sql.adaptive.enabled", true);
  await side.groupBy("k").count().collect();
  expect(run().queries[1].nodes.map(({ name }) => name)).toContain("AQEShuffleRead");
});

test("with the event log a run has its stages, and the log opens as a run of its own", async () => {
  const [run] = (await runEntry({ ...GROUPS, params: { partitions: 2 } }, ".", { spark: { eventLogFolder } }))
    .runs;
  const [map, reduce] = run.stages.values();
  expect(run.warnings).toEqual([]);
  expect(run.totals).toMatchObject({
    jobs: 1,
    stages: 2,
    tasks: 4,
    inputRecords: 100,
    shuffleWriteRecords: 10,
  });
  expect([reduce.parentIds, run.jobs.get(map.jobId).queryId]).toEqual([[map.id], run.queries[0].id]);

  const log = join(
    eventLogFolder,
    readdirSync(eventLogFolder).find((name) => name.startsWith("eventlog")),
  );
  const { stdout, stderr } = await runCli(tempFolder(), "log", log, "--json");
  expect(stdout, stderr).not.toBe("");
  const logged = JSON.parse(stdout).stages.find(({ id }) => id === map.id);
  expect(logged).toMatchObject({ status: "succeeded", totals: { tasks: 2, shuffleWriteRecords: 10 } });
});

test("Spark's errors come at the line that has the fault", async () => {
  const folder = tempFolder({
    "n.csv": "n\n0\n",
    "name.sql": "CREATE TEMP VIEW v AS\n  SELECT n, nope FROM csv.`n.csv`;\nSELECT * FROM v;",
    "zero.sql": "SELECT 1;\nSELECT n FROM csv.`n.csv` WHERE 1 / n > 0;",
    "job.ts": `import { experiment } from "shufflescope";
      experiment("job", async (session) => {
        const wrong = session.range(3).select("nope");
        return wrong.distinct().count();
      });`,
  });
  const failures = await Promise.all(
    ["name.sql", "zero.sql", "job.ts"].map((file) => runCli(folder, "run", file, "--backend", backend)),
  );
  expect(failures.map(({ stderr }) => stderr)).toEqual([
    expect.stringMatching(/^error: name.sql:2:13: \[UNRESOLVED_COLUMN.WITH_SUGGESTION\] .*`nope`.*\n$/),
    expect.stringMatching(/^error: zero.sql:2:33: \[DIVIDE_BY_ZERO\] .*\n$/),
    expect.stringMatching(/^error: job.ts:3: \[UNRESOLVED_COLUMN.WITH_SUGGESTION\] .*\n$/),
  ]);
});

test("progress comes while a query runs, and a cancel frees the cluster", async () => {
  const controller = new AbortController();
  const onEvent = ({ type }) => type === "stageSubmitted" && controller.abort(new Error("cancelled"));
  const { session } = startSession({ backend, partitions: 4, signal: controller.signal, onEvent });
  await expect(session.range(1e14).filter("id < 0").count()).rejects.toThrow("cancelled");
  // The endless tasks held every core.
  expect(await startSession({ backend }).session.range(4).count()).toBe(4);
});

test("a cache is read, a checkpoint cuts the plan, and the session's caches go with it", async () => {
  const { session } = startSession({ backend });
  session.range(20).createOrReplaceTempView("t");
  const cached = session.sql("WITH odd AS (SELECT id FROM t WHERE id % 2 = 1) TABLE odd").cache();
  expect(await cached.count()).toBe(10);
  expect(await cached.filter("id > 3").explain()).toContain("InMemoryTableScan");
  cached.unpersist();
  expect(await cached.filter("id > 4").explain()).not.toContain("InMemoryTableScan");

  let frame = session.range(4);
  for (let step = 0; step < 5; step++)
    frame = await frame.withColumn("id", col("id").plus(1)).localCheckpoint(false);
  expect([await frame.agg({ id: "sum" }).first(), await frame.explain()]).toEqual([
    { "sum(id)": 26n },
    expect.not.stringContaining("Range"),
  ]);

  const shared = (each) => each.range(0, 77, 1, 1);
  await shared(session).cache().count();
  const other = startSession({ backend }).session;
  expect(await shared(other).explain()).toContain("InMemoryTableScan");
  await session.stop();
  expect(await shared(other).explain()).not.toContain("InMemoryTableScan");
});

test("text stays text, a view keeps the meaning that it had, and long plans get through", async () => {
  const { session } = startSession({ backend });
  const hostile = "'); DROP TABLE t -- ${spark.app.id} `";
  const frame = session.createDataFrame([{ [hostile]: hostile, "a.b": 1 }]);
  frame.createOrReplaceTempView("t`1");
  const before = session.sql("SELECT *, :text AS given, '${x}' AS kept FROM `t``1` -- end", {
    text: hostile,
  });
  session.range(1).createOrReplaceTempView("t`1");
  expect(await before.filter(col("a.b").equalTo(1)).collect()).toEqual([
    { [hostile]: hostile, "a.b": 1, given: hostile, kept: "${x}" },
  ]);

  let long = session.range(1).select(expr("(SELECT max(id) FROM `t``1`) + 1 AS n"));
  for (let step = 0; step < 60; step++) long = long.withColumn("n", col("n").plus(1));
  const sum = Array.from({ length: 800 }, () => col("n")).reduce((a, b) => a.plus(b));
  expect(await long.select(sum.alias("sum")).collect()).toEqual([{ sum: 48800n }]);
});
