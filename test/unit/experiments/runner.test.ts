import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { RunStore } from "../../../src/experiments/store/run-store";
import { dealHands } from "../../../src/experiments/sample/poker";
import { runEntry } from "../../support/engine";
import { tempFolder } from "../../support/temp-folder";

const inputs = { data: "hands.csv" };
const workspace = () => tempFolder({ "hands.csv": dealHands(100, 1) });
const onExecution = (act) => (update) => update.type === "executionStarted" && act(update);

test("repeats follow a warm-up and take turns, and the median repeat is the one recorded", async () => {
  const order = [];
  const onUpdate = onExecution(({ runId, round }) => order.push(`${round}:${runId.at(-1)}`));
  const { runs } = await runEntry({ inputs, grid: { k: [1, 2] }, repeats: 3 }, workspace(), { onUpdate });
  expect(order).toEqual(["0:1", "0:2", "1:1", "1:2", "2:1", "2:2", "3:1", "3:2"]);
  for (const { samplesMs, startTime, endTime } of runs)
    expect(endTime - startTime).toBe(samplesMs.toSorted((a, b) => a - b)[1]);
});

test("runs that must be equal and are not do not agree", async () => {
  const folder = workspace();
  const tamper = onExecution(
    ({ index }) => index === 1 && appendFileSync(join(folder, "hands.csv"), "1,1,1,2,1,3,1,4,1,5,8\n"),
  );
  expect((await runEntry({ inputs, grid: { partitions: [1, 2] } }, folder, { onUpdate: tamper })).agree).toBe(
    false,
  );
});

test("only api and partitions leave the question the same, and a changed file does not", async () => {
  const folder = workspace();
  const questions = async (grid) =>
    (await runEntry({ inputs, grid }, folder)).runs.map(({ question }) => question);
  const [same] = new Set(await questions({ partitions: [1] }));
  expect(await questions({ api: ["rdd", "dataframe"], partitions: [3] })).toEqual([same, same]);
  expect(await questions({ seed: [1] })).not.toEqual([same]);
  appendFileSync(join(folder, "hands.csv"), "\n");
  expect(await questions({ partitions: [1] })).not.toEqual([same]);
});

test("a cancel keeps the repeats that had finished", async () => {
  const folder = workspace();
  const [store, cancel] = [new RunStore(folder), new AbortController()];
  const onUpdate = onExecution(({ round }) => round === 3 && cancel.abort());
  const { runs } = await runEntry({ inputs, repeats: 9 }, folder, { store, signal: cancel.signal, onUpdate });
  expect(runs[0].samplesMs).toHaveLength(2);
  expect((await store.list()).runs).toMatchObject([{ status: "succeeded" }]);
});

test("a failed run is stored with its cause, beside those before it", async () => {
  const folder = workspace();
  const store = new RunStore(folder);
  await expect(runEntry({ inputs, grid: { k: [1, 500, 2] } }, folder, { store })).rejects.toThrow("k is 500");
  expect((await store.list()).runs).toMatchObject([
    { status: "failed", problem: { message: expect.stringContaining("k is 500") } },
    { status: "succeeded" },
  ]);
});
