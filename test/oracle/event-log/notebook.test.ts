/** An lz4 log that Spark 4 wrote of record.py, against that script and against Spark's UI. */
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { zipSync } from "fflate";
import { expect, onTestFinished, test } from "vitest";
import { runFromEvents } from "../../../src/runs/reducer";
import { taggedEvents } from "../../../src/spark/event-log/tagged-events";
import { runCli } from "../../support/cli";
import { recorded, recordedUi, runOfLog, warningsOf } from "../../support/spark-log";
import { tempFolder } from "../../support/temp-folder";

const LOG = recorded("notebook.lz4");
const ui = recordedUi();
const api = Object.keys(ui)[0].replace(/\/jobs$/, "");
const appId = api.split("/").at(-1);
const answer = (path) => JSON.parse(ui[`${api}/${path}`]);
const run = await runOfLog(LOG);

test("the command gives each stage the UI's totals, and null for what a log cannot tell", async () => {
  const { stdout, code } = await runCli(tempFolder(), "log", LOG, "--json");
  const { totals, stages } = JSON.parse(stdout);
  expect([code, totals.filesRead, totals.broadcastBytes]).toEqual([0, null, null]);
  expect([totals.jobs, totals.tasks]).toEqual([answer("jobs").length, answer("allexecutors")[0].totalTasks]);
  expect(stages).toHaveLength(Object.keys(ui).filter((path) => path.includes("/stages/")).length);
  for (const { id, status, totals: own } of stages) {
    const [expected] = answer(`stages/${id}`);
    expect(status).toBe({ COMPLETE: "succeeded", SKIPPED: "skipped" }[expected.status]);
    for (const name of Object.keys(own).filter((name) => /^(input|output|shuffle)/.test(name)))
      expect(own[name], name).toBe(expected[name]);
  }
});

test("the command exports the jobs of a cell, and refuses one that is not there", async () => {
  const folder = tempFolder();
  const done = await runCli(folder, "log", LOG, "--job", "0,1", "--evidence", "out", "--workspace", ".");
  expect(done.stdout).toContain("2 jobs, 3 stages, 6 tasks");
  expect(readFileSync(join(folder, "out/metrics_log.csv"), "utf8")).toContain("notebook");
  expect(await runCli(folder, "log", LOG, "--query", "99")).toMatchObject({
    code: 1,
    stderr: "error: The run has no query 99. The first is 0 and the last 2.\n",
  });
});

test("the RDD cells: operators with their lines, a cache, and a shuffle that the second job skips", () => {
  const [map, reduce, skipped] = [0, 1, 2].map((id) => run.stages.get(id));
  const line =
    readFileSync(new URL("record.py", import.meta.url), "utf8")
      .split("\n")
      .findIndex((text) => text.includes("reduceByKey")) + 1;
  expect(map).toMatchObject({ name: "reduceByKey", place: { file: "/app/record.py", line } });
  expect(map.shuffle).toMatchObject({ partitions: 2, mapSideCombine: true });
  expect(reduce.operators[0].shuffleIds).toEqual([map.shuffle.id]);
  expect([skipped.status, skipped.shuffle.id]).toEqual(["skipped", map.shuffle.id]);
  const cache = run.caches.get(map.operators.find(({ cached }) => cached).id);
  expect([cache.blocks.size, cache.freed]).toEqual([2, true]);
  expect(warningsOf(run)).toContain("batches");
});

test("final plans have the UI's operators, codegen boxes and counts", () => {
  for (const expected of answer("sql?length=100")) {
    const theirs = expected.nodes.filter(
      ({ nodeName }) => !/^(WholeStageCodegen|AdaptiveSparkPlan)/.test(nodeName),
    );
    const rows = (metrics) => metrics.find(({ name }) => name === "number of output rows")?.value;
    const { nodes } = run.queries.find(({ id }) => id === expected.id);
    expect(
      nodes
        .map(({ name, codegenId, metrics }) =>
          [name, codegenId, rows(metrics)?.toLocaleString("en-US")].join(),
        )
        .sort(),
    ).toEqual(
      theirs
        .map(({ nodeName, wholeStageCodegenId, metrics }) =>
          [nodeName.trim(), wholeStageCodegenId, rows(metrics)].join(),
        )
        .sort(),
    );
    for (const { id, childIds } of nodes) expect(childIds.every((child) => child > id)).toBe(true);
  }
});

test("a broadcast leads from its stage to the join, and a reused exchange is one node", () => {
  const [, joined, reused] = run.queries;
  const exchange = joined.nodes.find(({ name }) => name === "BroadcastExchange");
  const join = joined.nodes.find(({ name }) => name === "BroadcastHashJoin");
  expect(run.broadcasts.get(exchange.broadcastId)).toMatchObject({
    records: 5,
    sourceStageId: exchange.stageIds[0],
  });
  const stage = run.stages.get(join.stageIds[0]);
  expect(
    stage.operators.find(({ broadcastIds }) => broadcastIds.includes(exchange.broadcastId)).detail,
  ).toContain("BroadcastHashJoin");
  expect(stage.shuffle).toMatchObject({
    partitioner: expect.stringMatching(/^hashpartitioning\(shop#\d+, 3\)$/),
    partitions: 3,
  });
  expect(joined.nodes.find(({ scan }) => scan).scan).toEqual({
    format: "parquet",
    path: "file:/data/sales",
    columnsRead: 1,
    hasPartitionFilter: true,
  });
  const shuffles = reused.nodes.filter(({ name }) => name === "Exchange");
  expect(reused.nodes.filter(({ childIds }) => childIds.includes(shuffles[0].id))).toHaveLength(2);
  expect([shuffles.length, reused.plan.includes("ReusedExchange")]).toEqual([1, true]);
});

async function serve(reply) {
  const server = createServer(({ url }, response) => reply(url, response));
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

const OPERATIONS = [
  { tag: "broadcast", queryId: 40, phase: "first" },
  { tag: "reuse", queryId: 41 },
];
const tagged = (settings, operations = OPERATIONS) =>
  taggedEvents(settings, appId, operations, new AbortController().signal, 50);
const withLog = (name) => tempFolder({ [name]: readFileSync(LOG), [`${appId}0.lz4`]: "another application" });
const SOURCES = {
  "the log's folder": () => ({ eventLogFolder: withLog(`${appId}.lz4.inprogress`) }),
  "a History Server": async () => ({
    uiAddress: await serve((_, response) => response.end(zipSync({ [`${appId}.lz4`]: readFileSync(LOG) }))),
  }),
  "a live UI": async () => ({
    uiAddress: await serve((url, response) =>
      response.end(Buffer.from(ui[url], url.endsWith("/logs") ? "latin1" : "utf8")),
    ),
  }),
};

test.each(Object.keys(SOURCES))("tagged jobs come from %s", async (source) => {
  const own = runFromEvents([
    { type: "runStarted", run: { id: "own", origin: "connect" }, time: 0 },
    ...OPERATIONS.map(({ queryId: id }) => ({ type: "queryPlanned", query: { id, plan: "mine" }, time: 0 })),
    ...(await tagged(await SOURCES[source]())),
  ]);
  const jobs = answer("jobs")
    .reverse()
    .filter(({ jobTags }) => jobTags.some((tag) => tag.startsWith("cell-")));
  expect([...own.jobs.values()].map(({ id, queryId }) => [id, queryId])).toEqual(
    jobs.map(({ jobId, jobTags }) => [jobId, jobTags.includes("cell-reuse") ? 41 : 40]),
  );
  const outline = ({ status, parentIds, counters, operators, shuffle }) => [
    status,
    parentIds,
    counters,
    Boolean(shuffle),
    operators.map(({ id, name, inputIds }) => [id, name, inputIds]),
  ];
  for (const stage of own.stages.values()) expect(outline(stage)).toEqual(outline(run.stages.get(stage.id)));
  expect(own.queries[1].plan).toBe(source === "a live UI" ? "mine" : run.queries[2].plan);
  expect(own.warnings).toEqual([]);
});

test("says when the log lacks the run, and follows no redirect", async () => {
  const late = await tagged({ eventLogFolder: withLog(`${appId}.lz4`) }, [{ tag: "absent", queryId: 0 }]);
  expect(late).toMatchObject([{ type: "warning" }]);
  await expect(tagged({ eventLogFolder: tempFolder() })).rejects.toThrow(`no event log of ${appId}`);
  const asked = [];
  const uiAddress = await serve(
    (url, response) => asked.push(url) && response.writeHead(302, { location: "/elsewhere" }).end(),
  );
  await expect(tagged({ uiAddress })).rejects.toThrow("it answered 302");
  await expect(tagged({ uiAddress: uiAddress.replace("//", "//me:hunter2@") })).rejects.toThrow(
    "with no password",
  );
  expect(asked).toEqual([`${api}/logs`]);
});
