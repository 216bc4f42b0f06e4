import { expect, test } from "vitest";
import { explainStage } from "../../../src/runs/stages/stage-explanation";
import { stageNotes } from "../../../webview/dag/stage-notes";
import { RunScript, stage } from "./run-script";

const notesOf = ({ run }) => stageNotes(run.stages.get(0)).map(({ text }) => text);

test("a failure counts as a retry once another attempt follows it", () => {
  const script = new RunScript().job(stage(0, ["map"])).start(0);
  const attempt = (id) =>
    script.emit({ type: "taskStarted", task: { id, stageId: 0, partition: 0, attempt: id, executor: 0 } });
  attempt(0).emit({
    type: "taskEnded",
    stageId: 0,
    taskId: 0,
    ending: { status: "failed", problem: { message: "no" } },
  });
  expect(notesOf(script)).toEqual([]);
  attempt(1);
  expect(notesOf(script)).toEqual(["1 retry"]);
  expect(explainStage(script.run.stages.get(0))).toContain("1 failed attempt was retried.");
});

test("lost output, spill and saved files are noted", () => {
  const script = new RunScript()
    .job(stage(0, ["map"], { taskCount: 2 }))
    .complete(0, { ms: 1, spillBytes: 2048 }, { ms: 1, outputBytes: 10 })
    .emit({ type: "stageSubmitted", stageId: 0, missing: 1, lost: 1 });
  expect(notesOf(script)).toEqual(["1 recomputed", "2.0 KiB spilled to disk", "10 B written to files"]);
  expect(explainStage(script.run.stages.get(0))).toMatch(/1 task ran again .* 2\.0 KiB spilled to disk/);
});
