import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { runFromEvents } from "../../../src/runs/reducer";
import { sliceRun } from "../../../src/runs/slice";
import { decompressing } from "../../../src/spark/event-log/codecs";
import { readEventLog } from "../../../src/spark/event-log/read-log";
import { parseEvent } from "../../../src/spark/event-log/spark-events";
import { Translator } from "../../../src/spark/event-log/translator";
import { logText, recorded, runOfEvents, spark, warningsOf } from "../../support/spark-log";
import { tempFile } from "../../support/temp-folder";

const { start, end, jobStart, jobEnd, stageInfo, submitted, completed, task } = spark;
const reason = (Reason, more?) => ({ "Task End Reason": { Reason, ...more }, "Task Metrics": undefined });
const CHILD = { "Parent IDs": [0] };

test("a failed fetch makes both stages run again, and they end well", async () => {
  const again = { "Stage Attempt ID": 1, "Number of Tasks": 1 };
  const run = await runOfEvents([
    ...[...start(), jobStart(0, [stageInfo(1, CHILD), stageInfo(0, {})])],
    ...[submitted(0), ...task(0, 0), ...task(0, 1), completed(0)],
    ...[submitted(1), ...task(1, 2), ...task(1, 3, reason("FetchFailed", { Message: "gone" }))],
    ...[completed(1, { "Failure Reason": "FetchFailedException" }), task(0, 1, reason("Resubmitted"))[1]],
    ...[submitted(0, again), ...task(0, 5), completed(0, again)],
    ...[submitted(1, again), ...task(1, 7), completed(1, again), jobEnd(0), end()],
  ]);
  expect(run).toMatchObject({ totals: { stages: 2, tasks: 6, inputBytes: 500 }, warnings: [] });
  expect([...run.stages.values()]).toMatchObject([
    { id: 0, status: "succeeded", succeededTasks: 2, recomputedTasks: 1 },
    { id: 1, status: "succeeded", succeededTasks: 2, recomputedTasks: 0, problem: undefined },
  ]);
  expect(run.stages.get(1).tasks.get(3).problem.message).toBe("FetchFailed: gone");
});

test("a speculative copy wins, and a task without metrics is told", async () => {
  const [slow, killed] = task(0, 1, reason("TaskKilled"));
  const run = await runOfEvents([
    ...[...start(), jobStart(0, [stageInfo(0, {})]), submitted(0), ...task(0, 0, reason("Success")), slow],
    ...[...task(0, 3, {}, { Speculative: true }), completed(0), jobEnd(0), killed, end()],
  ]);
  expect([...run.stages.get(0).tasks.values()]).toMatchObject([
    { status: "succeeded" },
    { status: "cancelled" },
    { speculative: true },
  ]);
  expect(warningsOf(run)).toBe("The log lacks the metrics of 1 task. Totals count only what it has.");
});

test("a stage that two jobs share is counted once, for the job that ran it", async () => {
  const text = logText([
    ...[
      ...start(),
      jobStart(0, [stageInfo(0, {})]),
      submitted(0),
      jobStart(1, [stageInfo(0, {}), stageInfo(1, CHILD)]),
    ],
    ...[
      ...task(0, 0),
      ...task(0, 1),
      completed(0),
      jobEnd(0),
      submitted(1),
      ...task(1, 2),
      completed(1),
      jobEnd(1),
      end(),
    ],
  ]);
  const events = await readEventLog(tempFile(text, "log"));
  expect(runFromEvents(events).jobs.get(1).stageIds).toEqual([0, 1]);
  const bytes = (...jobIds) => runFromEvents(sliceRun(events, { jobIds })).totals.inputBytes;
  expect([bytes(0), bytes(1), bytes(0, 1)]).toEqual([200, 100, 300]);
});

test("a cancelled job is no failure, and a task's end is enough to count it", async () => {
  const run = await runOfEvents([
    ...start(),
    jobStart(0, []),
    jobEnd(0, "Job 0 cancelled part of cancelled job group"),
    task(4, 0)[1],
    completed(4),
    end(),
  ]);
  expect(run.jobs.get(0).status).toBe("cancelled");
  expect(run.stages.get(4)).toMatchObject({
    name: "count",
    status: "succeeded",
    counters: { inputBytes: 100 },
  });
  expect(warningsOf(run)).toContain("lacks the start of 1 stage, the start of 1 task");
});

test("a query whose end is not in the log is unfinished, though its jobs are done", async () => {
  const sparkPlanInfo = { nodeName: "Range", simpleString: "Range", children: [] };
  const query = spark.event("SQLExecutionStart", { executionId: 3, sparkPlanInfo, time: 1200 });
  const text = logText([...start(), query, ...spark.job(0, { "spark.sql.execution.id": "3" })]);
  const events = sliceRun(await readEventLog(tempFile(text, "log")), { queryIds: [3] });
  expect(runFromEvents(events)).toMatchObject({ unfinished: true, totals: { tasks: 2 } });
});

test("a metric that is no number makes its line unreadable, not a total wrong", async () => {
  const run = await runOfEvents([
    ...start(),
    ...spark.job(0),
    task(0, 9, { "Task Metrics": { "Input Metrics": { "Bytes Read": "7" } } })[1],
    end(),
  ]);
  expect([run.totals.inputBytes, warningsOf(run)]).toEqual([
    200,
    expect.stringContaining("starting with line 11"),
  ]);
});

test("whichever events of a real log are dropped, swapped or repeated, each task that ended is counted once", () => {
  const pieces = [];
  decompressing("log", (piece) => pieces.push(piece))(readFileSync(recorded("notebook.lz4")));
  const all = Buffer.concat(pieces)
    .toString()
    .trimEnd()
    .split("\n")
    .map(parseEvent)
    .filter(({ Event }) => !/Block|Environment/.test(Event));
  const index = fc.nat(all.length - 1);
  const damage = fc.record({
    dropped: fc.array(index, { maxLength: 40 }),
    swaps: fc.array(fc.tuple(index, index)),
    repeated: fc.array(index),
  });
  const property = fc.property(damage, ({ dropped, swaps, repeated }) => {
    const order = all.map((_, at) => at);
    for (const [a, b] of swaps) [order[a], order[b]] = [order[b], order[a]];
    const kept = [...order.filter((at) => !dropped.includes(at)), ...repeated].map((at) => all[at]);
    const translator = new Translator("log");
    for (const event of kept) translator.accept(event);
    const events = translator.finish("cut");
    const run = runFromEvents(events);
    const ended = [...new Set(kept)].filter(({ Event }) => Event === "TaskEnd");
    const written = ended.reduce(
      (sum, event) => sum + event["Task Metrics"]["Shuffle Write Metrics"]["Shuffle Bytes Written"],
      0,
    );
    expect(run.totals.shuffleWriteBytes).toBe(written);
    const stages = [...run.stages.values()];
    expect(
      [...run.jobs.values(), ...stages, ...stages.flatMap(({ tasks }) => [...tasks.values()])].filter(
        ({ status }) => status === "running",
      ),
    ).toEqual([]);
    for (const id of run.jobs.keys())
      expect(runFromEvents(sliceRun(events, { jobIds: [id] })).totals.jobs).toBe(1);
  });
  fc.assert(property, {
    seed: 1,
    numRuns: 30,
    examples: [
      [
        {
          dropped: [34],
          swaps: [
            [28, 0],
            [1, 35],
          ],
          repeated: [],
        },
      ],
    ],
  });
});
