import { parse } from "csv-parse/sync";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { exportEvidence } from "../../../src/experiments/evidence";
import { runFiles } from "../../../src/experiments/evidence/run-files";
import { loadExperiments } from "../../../src/experiments/definition/experiment-file";
import { runExperiment } from "../../../src/experiments/running/runner";
import { runFromEvents } from "../../../src/runs/reducer";
import { readEventLog } from "../../../src/spark/event-log/read-log";
import { runCli } from "../../support/cli";
import { pool, RUN_INFO } from "../../support/engine";
import { hasSharedData, sharedData } from "../../support/shared-data";
import { tempFolder } from "../../support/temp-folder";

const HEADER =
  "run_id,task,note,files_read,input_size_bytes,shuffle_read_bytes,shuffle_write_bytes,timestamp";
const DATA = "id,word,n\n1,x,1\n2,y,2\n3,the,4\n";
const TIME = "1970-01-01T00:00:00.000Z";

const read = (...path) => readFileSync(join(...path), "utf8");
const rowsOf = (...path) => parse(read(...path), { columns: true });

function madeUp(info = {}) {
  const run = runFromEvents([
    { type: "runStarted", time: 0, run: { ...RUN_INFO, axes: ["k"], params: { k: 3 }, ...info } },
    { type: "runEnded", time: 1, ending: { status: "succeeded" }, answer: { result: 1, headline: "one" } },
  ]);
  Object.assign(run.totals, { filesRead: 1, inputBytes: 2, shuffleReadBytes: 3, shuffleWriteBytes: 4 });
  return run;
}

async function runFile(file) {
  const runs = [];
  for (const experiment of await loadExperiments({ kind: "file", file }, { allowScripts: true }))
    runs.push(...(await runExperiment(experiment, { pool, signal: new AbortController().signal })).runs);
  return runs;
}

test.for([
  ["an empty file", "", `${HEADER}\nrun,test (k=3),one,1,2,3,4,${TIME}\n`],
  ["a last line with no end", `${HEADER}\nr1,topN,, , , , , `, `\nrun,test (k=3),one,1,2,3,4,${TIME}\n`],
  ["a spreadsheet's file", '\uFEFF"Run_ID";mine;files_read\r\nr1;"a\nrun;""b""";5" disk\r\n', "run;;1\r\n"],
  ["a header in words", "Run ID,Files read\n", "run,1\n"],
  [
    "the log of queries",
    "run_id,query,representation,notes,timestamp\nr1,Q1,row,,\n",
    `run,test,k=3,one,${TIME}\n`,
  ],
])("a row is appended once to %s", async ([, before, added]) => {
  const log = join(tempFolder({ "lab_log.csv": before }), "lab_log.csv");
  expect(await exportEvidence(log, [madeUp()])).toMatchObject({ added: 1, present: 0 });
  expect(await exportEvidence(log, [madeUp()])).toMatchObject({ added: 0, present: 1 });
  expect(read(log)).toBe(before + added);
});

test.for([
  [DATA, "no column run_id"],
  [`${HEADER}\nr1,"open""\n`, "never closed"],
  [Buffer.from(`\uFEFF${HEADER}\n`, "utf16le"), "not UTF-8"],
  [Buffer.from(`${HEADER}\nr1,été\n`, "latin1"), "not UTF-8"],
])("a file that appending would damage is left alone: case %#", async ([content, message]) => {
  const folder = tempFolder({ "metrics_log.csv": content });
  await expect(exportEvidence(folder, [madeUp()])).rejects.toThrow(message);
  expect(readdirSync(folder)).toEqual(["metrics_log.csv"]);
  expect(readFileSync(join(folder, "metrics_log.csv"))).toEqual(Buffer.from(content));
});

test("a name stays text in the log and in a path, and an unknown total stays empty", async () => {
  const folder = tempFolder();
  await exportEvidence(folder, [madeUp({ name: '=SUM(A1,"../..")', axes: [], unknown: ["filesRead"] })]);
  const [row] = rowsOf(folder, "metrics_log.csv");
  expect(row).toMatchObject({ task: `'=SUM(A1,"../..")`, files_read: "", input_size_bytes: "2" });
  expect(readdirSync(folder).sort()).toEqual(["SUM_A1_run", "metrics_log.csv"]);
  expect(JSON.parse(read(folder, "SUM_A1_run", "environment.json")).totals.filesRead).toBeNull();
});

test("a plan's file is named for its step, and sorts in the order of the queries", async () => {
  const run = madeUp();
  for (let id = 0; id < 11; id++)
    run.queries.push({ id, phase: id === 2 ? "../by month" : undefined, plan: "" });
  const { folders } = await exportEvidence(tempFolder(), [run]);
  expect(readdirSync(folders[0]).sort().slice(2, 4)).toEqual(["plan-01.txt", "plan-02-by_month.txt"]);
});

test.for([
  [
    "lab.experiments.yaml",
    `version: 1
experiments:
  words: { algorithm: wordcount, inputs: { data: d.csv }, params: { stopwords: stop.txt }, grid: { minLength: [1] } }
  ranks: { algorithm: pagerank, inputs: { graph: g.txt }, params: { iterations: 1, output: ranks.csv } }`,
  ],
  ["lab.sql", "CREATE TEMP VIEW d USING csv OPTIONS (path 'd.csv') -- the data\n;\nSELECT sum(n) FROM d"],
  [
    "lab.js",
    `import { experiment } from "shufflescope";
experiment("one", () => 1);
experiment("rows", (session) => session.read.csv("d.csv").count());`,
  ],
])("each run of %s gets its plans, and an experiment file that repeats it", async ([name, text]) => {
  const folder = tempFolder({ [name]: text, "d.csv": DATA, "stop.txt": "the", "g.txt": "1 2\n2 3\n" });
  const runs = await runFile(join(folder, name));
  const { folders } = await exportEvidence(join(folder, "hand/in"), runs);
  for (const [i, run] of runs.entries()) {
    const plans = readdirSync(folders[i]).filter((file) => file.startsWith("plan"));
    expect(plans.map((file) => read(folders[i], file).trim())).toEqual(
      run.queries.map(({ plan }) => plan.trim()),
    );
    const repeated = await runFile(join(folders[i], "repeat.experiments.yaml"));
    const gist = ({ answer, totals }) => [
      answer,
      totals.tasks,
      totals.inputBytes,
      totals.shuffleWriteRecords,
    ];
    expect(repeated.map(gist)).toEqual([gist(run)]);
  }
});

test("the command line exports the runs that it makes, and stored ones", async () => {
  const folder = tempFolder({ "d.csv": DATA });
  const { stdout } = await runCli(
    folder,
    "projection",
    "--data",
    "d.csv",
    "--format",
    "csv",
    "--evidence",
    "now",
  );
  expect(stdout).toContain(`On CSV, all columns and the needed ones each read ${DATA.length} B.`);
  expect(stdout).toMatch(/had the same physical plan.* run again with --pruning false\./);
  expect(rowsOf(folder, "now/metrics_log.csv").map((row) => row.input_size_bytes)).toEqual(["30", "30"]);
  await runCli(folder, "evidence", "later");
  expect(read(folder, "later/metrics_log.csv")).toBe(read(folder, "now/metrics_log.csv"));
});

test.skipIf(!hasSharedData)("the queries and jobs of a Spark application add up to its row", async () => {
  const folder = tempFolder();
  const run = runFromEvents(await readEventLog(sharedData("eventlogs/kubeflow/local-1776286804625.zstd")));
  const { folders } = await exportEvidence(folder, [run]);
  const [whole, ...parts] = rowsOf(folder, "metrics_log.csv").map((row) => Number(row.shuffle_write_bytes));
  expect(whole).toBeGreaterThan(Math.max(...parts));
  expect(parts.reduce((a, b) => a + b)).toBe(whole);
  expect(readdirSync(folders[0]).filter((file) => file.startsWith("plan"))).toHaveLength(run.queries.length);
});

test.runIf(hasSharedData)("a skipped stage does not say that its shuffle was empty", async () => {
  const events = await readEventLog(sharedData("eventlogs/rapids/aqeshuffle_eventlog.zstd"));
  const stages = runFiles(runFromEvents(events), tempFolder()).get("stages.txt").split("\n\n");
  const ends = stages.filter((text) => text.includes("(skipped")).map((text) => text.split(": ").at(-1));
  expect(new Set(ends)).toEqual(new Set(["written earlier"]));
});
