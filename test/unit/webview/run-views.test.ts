import { expect, test } from "vitest";
import { executorLabel, executorWork } from "../../../src/runs/stages/executor-work";
import { shuffleMatrix } from "../../../src/runs/stages/shuffle-matrix";
import { explainStage } from "../../../src/runs/stages/stage-explanation";
import { wasBypassed } from "../../../src/runs/stages/stage-time";
import { broadcastUsers, cacheUses } from "../../../src/runs/stages/storage";
import { mergeShort, packLanes } from "../../../webview/charts/lanes";
import { partitionChart } from "../../../webview/charts/partition-chart";
import { timeline } from "../../../webview/charts/timeline";
import { textOf } from "../../../webview/dom/markup";
import { onceEnded } from "../../../webview/run/once-ended";
import { flowColumns, totalFigure } from "../../../webview/run/totals";
import { RunScript, stage } from "./run-script";

const descendants = (node) => (node.tag ? [node, ...node.children.flatMap(descendants)] : []);

/** Map task `m` sends `10m + r` records of two bytes to reducer `r`. */
function shuffleOf(maps) {
  const tasks = Array.from({ length: maps }, (_, map) => {
    const records = [0, 1, 2, 3].map((reducer) => 10 * map + reducer);
    return { ms: 1, shuffleBlocks: { records, bytes: records.map((count) => 2 * count) } };
  });
  return {
    tasks,
    script: new RunScript().job(stage(0, ["map"], { shuffleId: 0, taskCount: maps })).complete(0, ...tasks),
  };
}

const recordsOf = (blocks) => blocks.map(({ records }) => records);

test("a shuffle's matrix adds up the blocks of a bin, and counts a recomputed task once", () => {
  const { script, tasks } = shuffleOf(3);
  const matrix = shuffleMatrix(script.complete(0, tasks[0]).run.stages.get(0), 2, 2);
  expect(matrix.maps).toEqual([
    { first: 0, last: 1 },
    { first: 2, last: 2 },
  ]);
  expect(matrix.cells.map(recordsOf)).toEqual([
    [0 + 1 + 10 + 11, 2 + 3 + 12 + 13],
    [20 + 21, 22 + 23],
  ]);
  expect(matrix.received).toEqual([30, 33, 36, 39].map((records) => ({ records, bytes: 2 * records })));
});

test("there is no matrix when a task's blocks were not recorded", () => {
  expect(shuffleMatrix(shuffleOf(2).script.complete(0, { ms: 1 }).run.stages.get(0), 8, 8)).toBeUndefined();
});

test("a skipped stage is no user of a broadcast", () => {
  const user = { broadcastIds: [0] };
  const { run } = new RunScript()
    .broadcast(0)
    .job(stage(0, [user], { shuffleId: 0 }), stage(1, [user], { parentIds: [0] }))
    .complete(1, { ms: 1 });
  expect(run.stages.get(0).status).toBe("skipped");
  expect([...broadcastUsers(run).values()]).toEqual([[1]]);
});

test("storage lists what is held, its hits and its users", () => {
  const cached = { id: 7, cached: true, broadcastIds: [0] };
  const block = (partition, memoryBytes) => ({
    type: "blockCached",
    block: { operatorId: 7, partition, executor: 1, memoryBytes, diskBytes: 0 },
  });
  const { run } = new RunScript()
    .broadcast(0)
    .job(stage(0, [cached]), stage(1, [cached]), stage(2, ["map"]))
    .complete(0, { ms: 1, operators: { 7: [5, 1] } })
    .emit(block(0, 100))
    .emit(block(1, 50))
    .complete(1, { ms: 2, operators: { 7: [5, 1, 1] } })
    .emit(block(1, 0));
  expect(cacheUses(run)).toMatchObject([{ id: 7, hits: 1, stageIds: [0, 1], blocks: [{ partition: 0 }] }]);
  expect([...broadcastUsers(run).values()]).toEqual([[0, 1]]);
  expect(executorWork(run)).toMatchObject([
    { id: 0, tasks: 2, taskMs: 3, cachedBytes: 0, gcMs: undefined },
    { id: 1, tasks: 0, cachedBytes: 100 },
  ]);
});

test("a run of real Spark names its executors, and shows what it lacks as unknown", () => {
  const script = new RunScript()
    .emit({ type: "executorAdded", executor: { id: 0, name: "12" } })
    .job(stage(0, ["map"]))
    .complete(0, { ms: 20 }, { ms: 30 });
  const run = { ...script.run, origin: "connect", unknown: ["inputBytes", "inputRecords"] };
  const only = run.stages.get(0);
  expect(executorLabel(run, 0)).toBe("Executor 12");
  expect(explainStage(only)).toBe("Its 2 tasks took 50 ms in all.");
  expect(wasBypassed(only, only.operators[0])).toBe(false);
  expect(textOf(totalFigure(run, "input").value)).toBe("unknown");
  expect(textOf(totalFigure(run, "shuffleRead").value)).toBe("0 B");
  expect(flowColumns(run, () => undefined).map(({ title }) => title)).not.toContain("Input");
});

test("spans that overlap get lanes of their own, up to the number of slots", () => {
  const spans = [
    [0, 10],
    [1, 4],
    [4, 6],
    [5, 12],
  ].map(([from, to]) => ({ from, to }));
  const starts = (lanes) => lanes.map((lane) => lane.map(({ from }) => from));
  expect(starts(packLanes(spans))).toEqual([[0], [1, 4], [5]]);
  expect(starts(packLanes(spans, 2))).toEqual([[0], [1, 4, 5]]);
});

test("short spans merge, but not over a gap or with another kind", () => {
  const lane = [
    [0, "ok"],
    [1, "ok"],
    [2, "failed"],
    [3, "ok"],
    [20, "ok"],
  ].map(([from, kind]) => ({ from, to: from + 1, kind }));
  expect(mergeShort(lane, 5).map(({ length }) => length)).toEqual([2, 1, 1, 1]);
});

test("among 50,000 tasks, the charts stay small and the one outlier stays in sight", () => {
  const values = Array.from({ length: 50_000 }, (_, partition) => (partition === 31_337 ? 5000 : 1));
  const chart = partitionChart("Records", "count", values);
  expect(descendants(chart).length).toBeLessThan(300);
  expect(textOf(chart)).toContain("Partition 31337: 5,000");

  let time = 0;
  const bars = values.map((ms, partition) => ({
    from: time,
    to: (time += ms),
    kind: "succeeded",
    describe: () => ({ label: "", title: `task ${partition}` }),
  }));
  const drawn = descendants(
    timeline("Tasks", [{ label: "Thread 0", noun: "task", bars }], { from: 0, to: time }),
  );
  expect(
    drawn
      .filter(({ attributes }) => attributes.class?.startsWith("span "))
      .map(({ attributes }) => attributes.title),
  ).toEqual(["31,337 tasks, each too short to draw", "task 31337", "18,662 tasks, each too short to draw"]);
});

test("a view is remembered only while its stage stays ended", () => {
  let count = 0;
  const view = onceEnded(() => ++count);
  const subject = {};
  const seen = [undefined, undefined, 5, 5, undefined, 9, 9].map((endTime) =>
    view(Object.assign(subject, { endTime })),
  );
  expect(seen).toEqual([1, 2, 3, 3, 4, 5, 5]);
});
