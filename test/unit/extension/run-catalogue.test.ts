import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { RunCatalogue } from "../../../src/extension/model/run-catalogue";
import { describeGroup, describeRow } from "../../../src/extension/runs-view/run-captions";
import { emptyCatalogue, launchPair, phase, started, succeeded } from "./made-up-runs";

const labels = ({ groups }) => groups.map(({ rows }) => rows.map(({ label }) => label));
const captions = ({ groups: [group] }) => group.rows.map((row) => describeRow(group, row));
const crash = { status: "failed", problem: { message: "The driver stopped." } };

test("stored runs are grouped by launch, newest first, in grid order", async () => {
  const { store, catalogue } = emptyCatalogue();
  await store.save([started("g-3", { params: { api: "dataframe", k: 3 } }), succeeded()]);
  await store.save([started("g-2", { time: 1200, params: { api: "rdd", k: 10 } }), succeeded()]);
  await store.save([started("g-1", { time: 1100, params: { api: "rdd", k: 3 } }), succeeded()]);
  await store.save([started("d", { groupId: "later", time: 1500, params: {} }), succeeded()]);
  await catalogue.load();
  expect(labels(catalogue)).toEqual([[""], ["api=rdd, k=3", "api=rdd, k=10", "api=dataframe, k=3"]]);
});

test("a damaged run is reported beside the others", async () => {
  const { store, catalogue } = emptyCatalogue();
  await store.save([started("a"), succeeded()]);
  const file = join(store.folder, "b.jsonl");
  writeFileSync(file, "{");
  await catalogue.load();
  expect(labels(catalogue)).toEqual([["api=rdd"]]);
  expect(catalogue.damaged).toMatchObject([{ place: { file } }]);
});

test("each run is read from and deleted in its own folder", async () => {
  const [one, two] = [emptyCatalogue(), emptyCatalogue()];
  await one.store.save([started("a"), succeeded(1)]);
  await two.store.save([started("b", { groupId: "other" }), succeeded(2)]);
  const catalogue = new RunCatalogue(() => [one.workspace, two.workspace]);
  await catalogue.load();
  expect((await catalogue.events("b")).at(-1).answer.result).toBe(2);
  await catalogue.delete(["b"]);
  expect(catalogue.groups.map(({ workspace }) => workspace)).toEqual([one.workspace]);
});

test("a watched store is read when it appears and when it goes", async () => {
  const { store, catalogue } = emptyCatalogue();
  onTestFinished(catalogue.watch());
  await catalogue.load();
  const shown = expect.poll(() => labels(catalogue), { timeout: 60_000 });
  await store.save([started("a"), succeeded()]);
  await shown.toEqual([["api=rdd"]]);
  rmSync(store.folder, { recursive: true });
  await shown.toEqual([]);
});

test("a running launch shows its progress and the runs that wait", () => {
  const window = emptyCatalogue();
  const { launch, execute } = launchPair(window);
  execute("rdd", 2, 3);
  expect(launch.progress).toEqual({ done: 0, total: 2, text: "api=rdd · repeat 2 of 3" });
  expect(describeGroup(window.catalogue.groups[0])).toBe("running 1 of 2");
  expect(captions(window.catalogue)).toEqual(["running", "waiting"]);
});

test("the run that a dead driver left open is ended and stored, and those that never began are dropped", async () => {
  const window = emptyCatalogue();
  const { launch, execute, tell } = launchPair(window);
  execute("rdd");
  tell({ type: "events", runId: "rdd", events: [phase("predict")] });
  await window.catalogue.end(launch, crash);
  expect(await window.store.load("rdd")).toMatchObject([
    {},
    phase("predict"),
    { type: "runEnded", ending: crash },
  ]);
  expect(captions(window.catalogue)).toEqual(["failed: The driver stopped."]);
  expect(window.catalogue.active).toEqual([]);
});

test("a crash in a later repeat leaves the recorded run as it is", async () => {
  const window = emptyCatalogue();
  const { launch, execute, record } = launchPair(window);
  execute("rdd");
  await record("rdd", 7);
  execute("rdd", 2, 3);
  await window.catalogue.end(launch, crash);
  expect(captions(window.catalogue)).toEqual(["1.00 s · 7 correct"]);
  expect(describeGroup(window.catalogue.groups[0])).toMatch(/^failed · .* · 1 run$/);
});

test("a run that cannot be stored still opens", async () => {
  const window = emptyCatalogue();
  writeFileSync(join(window.workspace, ".shufflescope"), "a file in the folder's way");
  const { launch, execute } = launchPair(window);
  execute("rdd");
  await window.catalogue.end(launch, { status: "cancelled" });
  expect(launch.storeProblem).toBeDefined();
  expect((await window.catalogue.events("rdd")).at(-1).ending).toEqual({ status: "cancelled" });
  await window.catalogue.delete(["rdd"]);
  expect(window.catalogue.groups).toEqual([]);
});
