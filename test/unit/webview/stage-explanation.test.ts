import { describe, expect, it } from "vitest";
import { explainStage } from "../../../src/runs/stages/stage-explanation";
import { stageMs, taskTime, wasBypassed } from "../../../src/runs/stages/stage-time";
import { RunScript, stage, type TaskScript } from "./run-script";

const planned = () => new RunScript().job(stage(0, ["csv", "filter"], { shuffleId: 0, taskCount: 4 }));
const finished = (...tasks: TaskScript[]) =>
  planned()
    .complete(0, ...tasks)
    .run.stages.get(0);

describe("the explanation of a stage", () => {
  it.each<[TaskScript, string]>([
    [
      { ms: 10, operators: { 0: [5000, 1], 1: [20, 8] } },
      "80% of the task time went to filter, which turned 5,000 rows into 20.",
    ],
    [
      { ms: 10, operators: { 0: [20, 1], 1: [20, 8] } },
      "80% of the task time went to filter, which worked through 20 rows.",
    ],
    [
      { ms: 10, operators: { 0: [1, 9], 1: [1, 1] } },
      "90% of the task time went to csv, which produced 1 row.",
    ],
    [
      { ms: 10, operators: { 1: [20, 10, 1] } },
      "100% of the task time went to filter, which read 20 rows from the cache.",
    ],
    [
      { ms: 10, operators: { 0: [1, 3] } },
      "70% of the task time went to setting up tasks and writing the shuffle.",
    ],
    [
      { ms: 10, runMs: 4 },
      "60% of the task time went to sending tasks to the threads and their results back.",
    ],
  ])("names the largest cost (%#)", (task, sentence) => {
    expect(explainStage(finished(task))).toBe(sentence);
  });

  it("names a straggler, unless it is too short to matter", () => {
    expect(explainStage(finished({ ms: 20 }, { ms: 400 }, { ms: 20 }))).toContain(
      "partition 1 took 400 ms against a median of 20 ms",
    );
    expect(explainStage(finished({ ms: 1 }, { ms: 20 }, { ms: 1 }))).not.toContain("partition");
  });

  it("follows a stage from waiting to cancelled", () => {
    const script = planned();
    const explanation = () => explainStage(script.run.stages.get(0));
    expect(explanation()).toContain("waits");
    script.start(0);
    expect(explanation()).toBe("No task of this stage has finished yet.");
    script.start(0, { ms: 10, operators: { 0: [1, 10] } });
    expect(explanation()).toMatch(/^So far, 100%/);
    script.emit({ type: "runEnded", ending: { status: "cancelled" } });
    expect(explanation()).toBe("This stage was stopped after 1 of 4 tasks.");
  });

  it("copes with a stage of no tasks", () => {
    expect(explainStage(finished())).toBe("This stage had no work to do.");
  });
});

describe("the time of a stage", () => {
  it("splits task time into parts that add up", () => {
    const task = { ms: 10, runMs: 8, operators: { 0: [1, 5] } };
    expect(taskTime(finished(task, task))).toEqual({ totalMs: 20, outsideOperatorsMs: 6, schedulingMs: 4 });
  });

  it("times a running stage up to its latest finished task", () => {
    expect(stageMs(planned().start(0).run.stages.get(0))).toBeUndefined();
    expect(stageMs(planned().start(0, { ms: 7 }, { ms: 5 }).run.stages.get(0))).toBe(12);
  });

  it("marks the operators behind a cache hit as bypassed", () => {
    const cached = finished({ ms: 1, operators: { 1: [20, 1, 1] } });
    expect(cached.operators.map((operator) => wasBypassed(cached, operator))).toEqual([true, false]);
  });
});
