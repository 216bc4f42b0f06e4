import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { relativeEvent } from "../../../src/extension/model/relative-paths";
import { PanelPresenter } from "../../../src/extension/panel/panel-presenter";
import { runFromEvents } from "../../../src/runs/reducer";
import { runFromLines } from "../../../webview/deliveries";
import { RunScript, stage } from "../webview/run-script";
import { emptyCatalogue } from "./made-up-runs";

/** Stores a run of many tasks, of which the last failed, and shows it to a page that has yet to load. */
async function showLongRun(damage = (text) => text) {
  const { workspace, store, catalogue } = emptyCatalogue();
  const problem = { message: "größe is null", place: { file: join(workspace, "job.ts"), line: 3 } };
  const ending = { status: "failed", problem };
  const { events } = new RunScript()
    .job(stage(0, ["map"]))
    .start(0, ...Array(1001).fill({ ms: 1 }))
    .emit({ type: "taskStarted", task: { id: 5000, stageId: 0, partition: 0, attempt: 1, executor: 0 } })
    .emit({ type: "taskEnded", stageId: 0, taskId: 5000, ending })
    .emit({ type: "runEnded", ending });
  await store.save(events);
  const file = join(store.folder, "run.jsonl");
  writeFileSync(file, damage(readFileSync(file, "utf8")));
  await catalogue.load();
  const messages = [];
  const presenter = new PanelPresenter(catalogue, (message) => messages.push(message));
  presenter.awaitPage();
  await presenter.present({ kind: "picked", shown: ["run"] });
  await presenter.resend();
  return { workspace, events, presenter, messages };
}

test("a long run goes once, as bytes, and is the same run with the same short paths", async () => {
  const { workspace, events, messages } = await showLongRun();
  expect(messages.map(({ type }) => type)).toEqual(["state", "state", "eventLines"]);
  const run = runFromLines(messages[2].lines, messages[2].count);
  expect(run).toEqual(runFromEvents(events.map((event) => relativeEvent(event, workspace))));
  expect(run.stages.get(0).tasks.get(5000).problem.place.file).toBe("job.ts");
});

test("an answer is read past the events that follow it, and without the tasks before it", async () => {
  const { store } = emptyCatalogue();
  const answer = { headline: "größe", result: ["a\nb", 1] };
  const { events } = new RunScript()
    .job(stage(0, ["map"]))
    .start(0, { ms: 1 })
    .emit({ type: "runEnded", ending: { status: "succeeded" }, answer })
    .emit({ type: "runTimed", samplesMs: [1] });
  await store.save(events);
  const file = join(store.folder, "run.jsonl");
  const lines = readFileSync(file, "utf8").split("\n");
  writeFileSync(file, lines.map((line) => (line.includes('"taskEnded"') ? "?" : line)).join("\n"));
  await expect(store.load("run")).rejects.toThrow("a line is not JSON");
  expect(await store.loadAnswer("run")).toEqual(answer);
  writeFileSync(file, lines.slice(0, -3).join("\n"));
  await expect(store.loadAnswer("run")).rejects.toThrow("it has no end");
});

test.each([
  ["a line is not JSON", (text) => text.replace('"taskId":7,', '"taskId":7,,')],
  ["it has 2007 of 2008 events", (text) => text.replace(/.*"taskId":7,.*\n/, "")],
  ["its events do not fit together", (text) => text.replace('"taskId":7,', '"taskId":7777,')],
])("the page refuses a damaged one, and the extension says that %s", async (cause, damage) => {
  const { presenter, messages } = await showLongRun(damage);
  expect(runFromLines(messages[2].lines, messages[2].count)).toBeUndefined();
  await presenter.check("run");
  expect(messages.at(-1).state.problem.message).toBe(`This stored run is damaged: ${cause}.`);
});
