/** Public logs, against what Spark's History Server says of them. */
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { formatBytes } from "../../../src/runs/format";
import { runFromEvents } from "../../../src/runs/reducer";
import { sliceRun } from "../../../src/runs/slice";
import { wallMs } from "../../../src/runs/summary";
import { readEventLog } from "../../../src/spark/event-log/read-log";
import { hasSharedData, sharedData } from "../../support/shared-data";
import { runOfLog, warningsOf } from "../../support/spark-log";

const log = (...parts) => sharedData("eventlogs", ...parts);
const answer = (app, name) =>
  JSON.parse(readFileSync(log("apache/expected", app, `${name}_expectation.json`), "utf8"));
const STATUS = {
  COMPLETE: "succeeded",
  COMPLETED: "succeeded",
  SUCCEEDED: "succeeded",
  SUCCESS: "succeeded",
  FAILED: "failed",
};
const timeOf = (text) => Date.parse(text.replace("GMT", "Z"));
const tasksOf = (...stages) => stages.flatMap(({ tasks }) => [...tasks.values()]);
const count = (tasks, status) => tasks.filter((task) => task.status === status).length;
const sum = (tasks, name) => tasks.reduce((total, { metrics }) => total + (metrics?.[name] ?? 0), 0);
const quantiles = (values, points) =>
  points.map(
    (q) => values.toSorted((a, b) => a - b)[Math.min(Math.floor(q * values.length), values.length - 1)],
  );

function expectTasks(stage, expected) {
  for (const { taskId, index, attempt, launchTime, duration, status, taskMetrics: m } of expected)
    expect(stage.tasks.get(taskId)).toMatchObject({
      ...{ partition: index, attempt, status: STATUS[status] },
      ...{ startTime: timeOf(launchTime), endTime: timeOf(launchTime) + duration },
      metrics: {
        ...{ runMs: m.executorRunTime, gcMs: m.jvmGcTime, resultBytes: m.resultSize },
        ...{ inputBytes: m.inputMetrics.bytesRead, inputRecords: m.inputMetrics.recordsRead },
        shuffleWriteBytes: m.shuffleWriteMetrics.bytesWritten,
      },
    });
}

describe.skipIf(!hasSharedData)("public event logs", () => {
  test("every log opens, and only the truncated one is unfinished", async () => {
    const paths = readdirSync(log()).flatMap((source) =>
      readdirSync(log(source)).flatMap((name) => (name === "expected" ? [] : log(source, name))),
    );
    expect(paths.length).toBeGreaterThanOrEqual(9);
    for (const path of paths) {
      const run = await runOfLog(path);
      expect(run.totals.tasks, path).toBeGreaterThan(0);
      expect(Boolean(run.unfinished), path).toBe(path.includes("truncated"));
      expect(warningsOf(run), path).not.toMatch(/lacks|could not be read|damaged/);
      // Each shuffle that a stage reads has a writer, and the plan's count of its bytes is that of the tasks.
      const stages = [...run.stages.values()];
      const written = new Set(stages.map(({ shuffle }) => shuffle?.id));
      expect(
        stages
          .flatMap(({ operators }) => operators.flatMap(({ shuffleIds }) => shuffleIds))
          .filter((id) => !written.has(id)),
      ).toEqual([]);
      for (const { metrics, stageIds } of run.queries.flatMap(({ nodes }) => nodes)) {
        const bytes = metrics.find(({ name }) => name === "shuffle bytes written")?.value;
        if (bytes)
          expect(bytes, path).toBe(
            sum(tasksOf(...stageIds.map((id) => run.stages.get(id))), "shuffleWriteBytes"),
          );
      }
    }
  });

  test("jobs, stages, tasks and executors of an application with a failure", async () => {
    const app = "local-1422981780767";
    const run = await runOfLog(log("apache", app));
    const { name, attempts } = answer(app, "one_app_json");
    expect([run.name, wallMs(run)]).toEqual([name, attempts[0].duration]);
    expect([...run.jobs.values()].reverse()).toMatchObject(
      answer(app, "job_list_json").map(({ jobId, name, stageIds, status }) => ({
        id: jobId,
        name,
        stageIds,
        status: STATUS[status],
      })),
    );
    const stages = answer(app, "stage_list_json");
    expect(run.stages.size).toBe(stages.length);
    for (const expected of stages) {
      const stage = run.stages.get(expected.stageId);
      const counted = [
        "inputBytes",
        "inputRecords",
        "outputBytes",
        "shuffleReadBytes",
        "shuffleReadRecords",
        "shuffleWriteBytes",
        "shuffleWriteRecords",
      ];
      expect(stage).toMatchObject({
        ...{
          status: STATUS[expected.status],
          taskCount: expected.numTasks,
          succeededTasks: expected.numCompleteTasks,
        },
        endTime: timeOf(expected.completionTime),
        counters: Object.fromEntries(counted.map((name) => [name, expected[name]])),
      });
      expect(stage.problem?.message).toBe(expected.failureReason);
      expect(sum(tasksOf(stage), "runMs")).toBe(expected.executorRunTime);
    }
    const [one] = answer(app, "one_stage_json");
    expectTasks(run.stages.get(one.stageId), Object.values(one.tasks));
    const tasks = tasksOf(...run.stages.values());
    expect(answer(app, "executor_list_json")).toMatchObject(
      [...run.executors.values()].map((executor) => ({
        ...{ id: executor.name, totalTasks: run.totals.tasks, failedTasks: count(tasks, "failed") },
        ...{ totalInputBytes: run.totals.inputBytes, totalShuffleWrite: run.totals.shuffleWriteBytes },
        totalGCTime: sum(tasks, "gcMs"),
        totalDuration: tasks.reduce((total, task) => total + task.endTime - task.startTime, 0),
      })),
    );
  });

  test("the task list and the quantiles of a shuffle's two stages", async () => {
    const app = "local-1430917381534";
    const { stages } = await runOfLog(log("apache", app));
    expectTasks(stages.get(0), answer(app, "stage_task_list"));
    for (const [id, side] of ["write", "read"].entries()) {
      const expected = answer(app, `stage_task_summary_w_shuffle_${side}`);
      const of = (name) =>
        quantiles(
          tasksOf(stages.get(id)).map(({ metrics }) => metrics[name]),
          expected.quantiles,
        );
      expect(expected).toMatchObject({
        ...{ executorRunTime: of("runMs"), jvmGcTime: of("gcMs"), resultSize: of("resultBytes") },
        inputMetrics: { bytesRead: of("inputBytes"), recordsRead: of("inputRecords") },
        shuffleReadMetrics: { readBytes: of("shuffleReadBytes"), readRecords: of("shuffleReadRecords") },
        shuffleWriteMetrics: { writeBytes: of("shuffleWriteBytes"), writeRecords: of("shuffleWriteRecords") },
      });
    }
  });

  describe.each([
    ["app1", 0],
    ["app2", 1],
  ])("Spark 4's %s", (app, side) => {
    const fixtures = hasSharedData && parse(readFileSync(log("kubeflow/expected/fixtures.yaml"), "utf8"));
    const events = hasSharedData && readEventLog(log("kubeflow", `${fixtures[app].id}.zstd`));
    const rows = (name) =>
      fixtures[`${name}_${app}`]
        .split("\n")
        .slice(1)
        .map((line) => line.split(/ {2,}/))
        .filter((cells) => cells.length > 3);
    const ms = (text) => Math.round(parseFloat(text) * (text.endsWith("ms") ? 1 : 1000));
    const size = (bytes) => formatBytes(bytes).replace("i", "");
    const ids = (text = "") =>
      text
        .split(",")
        .filter(Boolean)
        .map(Number)
        .sort((a, b) => a - b);

    test("jobs, stages, queries and the executor", async () => {
      const run = runFromEvents(await events);
      expect([run.jobs.size, run.queries.length]).toEqual([rows("jobs").length, rows("sql").length]);
      for (const [id, status, , duration, tasks, failed, stageIds] of rows("jobs")) {
        const job = run.jobs.get(Number(id));
        const stages = job.stageIds.map((each) => run.stages.get(each));
        expect([job.status, job.endTime - job.startTime, job.stageIds]).toEqual([
          STATUS[status],
          ms(duration),
          ids(stageIds),
        ]);
        expect(stages.reduce((total, { taskCount }) => total + taskCount, 0)).toBe(Number(tasks));
        expect(count(tasksOf(...stages), "failed")).toBe(Number(failed));
      }
      expect(fixtures[`stages_${app}`]).toContain(`of ${run.stages.size} stages`);
      for (const [id, , status, , , , duration, ...sizes] of rows("stages")) {
        const { counters: c, ...stage } = run.stages.get(Number(id));
        expect([stage.status, stage.endTime - stage.startTime]).toEqual([STATUS[status], ms(duration)]);
        expect([c.inputBytes, c.shuffleReadBytes, c.shuffleWriteBytes].map(size)).toEqual(sizes);
      }
      for (const [id, status, description, duration, jobIds] of rows("sql")) {
        const part = runFromEvents(sliceRun(await events, { queryIds: [Number(id)] }));
        expect([part.status, part.queries[0].description, wallMs(part), [...part.jobs.keys()]]).toEqual([
          STATUS[status],
          description,
          ms(duration),
          ids(jobIds),
        ]);
      }
      const [[name, , , tasks, failed, , , ...sizes]] = rows("executors");
      const { totals: t } = run;
      expect([...run.executors.values()].map((executor) => executor.name)).toEqual([name]);
      expect([t.tasks, count(tasksOf(...run.stages.values()), "failed")]).toEqual([
        Number(tasks),
        Number(failed),
      ]);
      expect([t.inputBytes, t.shuffleReadBytes, t.shuffleWriteBytes].map(size)).toEqual(sizes);
    });

    test.each([6, 8])("query %i as a run of its own", async (id) => {
      const { totals: t, stages } = runFromEvents(sliceRun(await events, { queryIds: [id] }));
      const figure = (name) =>
        new RegExp(`^${name}: +(.*)`, "m").exec(fixtures[`compare_sql${id}`])[1].split(/ {2,}/)[side];
      expect([t.jobs, stages.size].map(String)).toEqual(["Jobs", "Stages"].map(figure));
      expect([t.inputBytes, t.shuffleReadBytes, t.shuffleWriteBytes, t.spillBytes].map(size)).toEqual(
        ["Input", "Shuffle Read", "Shuffle Write", "Spill \\(Disk\\)"].map(figure),
      );
      expect(`${sum(tasksOf(...stages.values()), "gcMs")}ms`).toBe(figure("GC Time"));
    });

    test("a cached plan's codegen box is not taken for the query's box of the same number", async () => {
      const { stages } = runFromEvents(await events);
      const sources = [...stages.values()].flatMap(({ operators }) =>
        operators.some(({ cached }) => cached) ? operators[0].detail : [],
      );
      expect(new Set(sources)).toEqual(new Set(["Range → Project"]));
    });

    if (app !== "app1") return;
    test("a stage's quantiles, and a killed task", async () => {
      const { stages } = runFromEvents(await events);
      const names = {
        "Peak Exec Memory": "peakMemoryBytes",
        Output: "outputBytes",
        "Shuffle Read": "shuffleReadBytes",
        "Disk Spill": "spillBytes",
      };
      for (const [title, name] of Object.entries(names)) {
        const values = quantiles(
          tasksOf(stages.get(43)).map(({ metrics }) => metrics[name]),
          [0.25, 0.5, 0.75, 1],
        );
        expect(fixtures.stages_43.replace(/ +/g, " ")).toContain(`${title}: ${values.map(size).join(" / ")}`);
      }
      const tasks = tasksOf(stages.get(5));
      expect(fixtures.stages_5).toContain(
        `failed: ${count(tasks, "failed")}, killed: ${count(tasks, "cancelled")}`,
      );
      expect(fixtures.stages_5).toContain(`(${stages.get(5).counters.inputRecords} records)`);
    });
  });
});
