import { describe, expect, test } from "vitest";
import { adviseOn } from "../../../src/runs/advice";
import { zeroCounters } from "../../../src/runs/metrics";
import { runFromEvents } from "../../../src/runs/reducer";
import { readEventLog } from "../../../src/spark/event-log/read-log";
import { hasSharedData, sharedData } from "../../support/shared-data";

const adviceOf = async (name) => adviseOn(runFromEvents(await readEventLog(sharedData("eventlogs", name))));

describe.skipIf(!hasSharedData)("logs of real Spark", () => {
  test("a script is told to broadcast a join of 50 rows, and once it does it is told nothing", async () => {
    const advice = await adviceOf("kubeflow/local-1776286786993.zstd");
    expect(advice.map(({ kind }) => kind).sort()).toEqual(["small-join-side", "spill", "spill"]);
    expect(advice.find(({ kind }) => kind === "small-join-side")).toMatchObject({
      evidence: expect.stringMatching(/500,000 rows .* to meet 50 rows/),
      stageId: 14,
      place: { line: 86 },
    });
    expect(await adviceOf("kubeflow/local-1776286804625.zstd")).toEqual([]);
  });

  test("repartition(2) on four cores leaves two idle", async () => {
    expect(await adviceOf("kubeflow/eventlog_v2_spark-cc4d115f011443d787f03a71a476a745")).toMatchObject([
      { kind: "too-few-partitions", evidence: expect.stringContaining("2 tasks on 4 threads") },
    ]);
  });

  test("a map-side combine over a hundred full partitions is left alone", async () => {
    expect(await adviceOf("apache/local-1430917381534")).toEqual([]);
  });
});

/** A logged run of one stage, whose tasks read a megabyte each and take these times. */
function logOf(durations) {
  const ending = { status: "succeeded" };
  const stages = [{ id: 0, name: "count", taskCount: durations.length, parentIds: [], operators: [] }];
  return runFromEvents([
    { type: "runStarted", time: 0, run: { origin: "eventLog", threads: 4 } },
    { type: "jobStarted", time: 0, job: { id: 0, name: "count", stages } },
    { type: "stageSubmitted", time: 0, stageId: 0 },
    ...durations.flatMap((runMs, id) => [
      { type: "taskStarted", time: 0, task: { id, stageId: 0, partition: id, attempt: 0, executor: 0 } },
      {
        type: "taskEnded",
        time: runMs,
        stageId: 0,
        taskId: id,
        ending,
        metrics: { ...zeroCounters(), inputBytes: 2 ** 20, inputRecords: 9000, runMs, operators: [] },
      },
    ]),
    { type: "stageEnded", time: 9000, stageId: 0, ending },
  ]);
}

test.each([
  ["a task of 6 s among those of 0.5 s", [500, 6000, 500, 500], ["skew"]],
  ["a task of 6 s among those of 1 s", [1000, 6000, 1000, 1000], []],
  ["a task of 4 s among those of 0.1 s", [100, 4000, 100, 100], []],
  ["5,001 short tasks", Array(5001).fill(400), ["too-many-partitions"]],
  ["5,000 short tasks", Array(5000).fill(400), []],
  ["5,001 longer tasks", Array(5001).fill(600), []],
])("where records cannot tell, time does: %s", (_, durations, kinds) => {
  expect(adviseOn(logOf(durations)).map(({ kind }) => kind)).toEqual(kinds);
});
