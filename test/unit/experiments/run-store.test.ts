import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { RunStore } from "../../../src/experiments/store/run-store";
import { runFromEvents } from "../../../src/runs/reducer";
import { summarize } from "../../../src/runs/summary";
import { tempFolder } from "../../support/temp-folder";

/** Written by the release that defined format version 1. It must open for ever, so it is never regenerated. */
const VERSION_1 = readFileSync(join(import.meta.dirname, "run-format-1.jsonl"), "utf8");
const { summary } = JSON.parse(VERSION_1.split("\n")[0]);
const storeWith = (others = {}) => {
  const files = Object.entries({ [summary.id]: VERSION_1, ...others }).map(([id, text]) => [
    `.shufflescope/runs/${id}.jsonl`,
    text,
  ]);
  return new RunStore(tempFolder(Object.fromEntries(files)));
};

test("a run of format version 1 opens whole", async () => {
  const run = runFromEvents(await storeWith().load(summary.id));
  expect(summarize(run)).toMatchObject(summary);
  expect(run.answer.result).toMatchObject({ correct: 2, total: 2 });
  expect([run.stages.size, run.broadcasts.size, run.queries.length, run.inputs.length]).toEqual([5, 1, 2, 2]);
});

test("what is saved is loaded, and what is deleted is gone", async () => {
  const events = await storeWith().load(summary.id);
  const store = new RunStore(tempFolder());
  await store.save(events);
  expect(await store.load(summary.id)).toEqual(events);
  await store.delete(summary.id);
  expect(await store.list()).toEqual({ runs: [], damaged: [] });
});

test("a damaged or newer run is reported, and the others are listed", async () => {
  const { runs, damaged } = await storeWith({
    empty: "",
    newer: VERSION_1.replace('"version":1', '"version":9'),
    noise: "{]",
  }).list();
  expect(runs.map(({ id }) => id)).toEqual([summary.id]);
  expect(damaged.map(({ message }) => message.match(/damaged|version 9/)[0]).sort()).toEqual([
    "damaged",
    "damaged",
    "version 9",
  ]);
});

test.each([
  ["in the middle of a line", VERSION_1.slice(0, -20)],
  ["at the end of a line", VERSION_1.split("\n").slice(0, -3).join("\n")],
])("a run cut %s is refused, not shown in part", async (_, text) => {
  const store = storeWith();
  writeFileSync(join(store.folder, `${summary.id}.jsonl`), text);
  await expect(store.load(summary.id)).rejects.toThrow(/is damaged/);
});

test("an id cannot name a file outside the store", async () => {
  await expect(storeWith().delete("../../data")).rejects.toThrow(/not the id of a run/);
});
