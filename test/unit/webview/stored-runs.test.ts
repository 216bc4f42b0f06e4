/** Runs that were stored before plan graphs, caches and shuffle blocks were recorded. They must always open. */
import { cpSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { inProject } from "../../../scripts/project.mjs";
import { RunStore } from "../../../src/experiments/store/run-store";
import { runFromEvents } from "../../../src/runs/reducer";
import { graphOf } from "../../../webview/dag/graph";
import { textOf } from "../../../webview/dom/markup";
import { page } from "../../../webview/page";
import { INITIAL_VIEW } from "../../../webview/view-state";
import { tempFolder } from "../../support/temp-folder";

// Every tab is drawn at once.
vi.mock("../../../webview/toolkit", () => ({
  button: () => "",
  iconButton: () => "",
  checkbox: () => "",
  tabs: (all) => all.map(({ content }) => content()),
}));
vi.stubGlobal("document", { querySelector: () => null });

async function openStored() {
  const store = new RunStore(tempFolder());
  cpSync(inProject("test/golden/stored-runs"), store.folder, { recursive: true });
  const { runs: summaries, damaged } = await store.list();
  expect(damaged).toEqual([]);
  const [sql, rdd] = await Promise.all(summaries.map(async ({ id }) => runFromEvents(await store.load(id))));
  const grid = summaries.map((summary) => ({ id: summary.id, label: "", summary }));
  const read = (runs, view = {}) => {
    const state = { title: "stored", shown: runs.map(({ id }) => id), grid };
    const text = textOf(
      page({ state, runs, view: { ...INITIAL_VIEW, ...view }, graphOf: () => "", planOf: () => "" }),
    );
    expect(text).not.toMatch(/NaN|undefined|Infinity/);
    return text;
  };
  return { sql, rdd, summaries, read };
}

test("their totals are those that were stored with them, and every stage that ran is in the graph", async () => {
  const { sql, rdd, summaries } = await openStored();
  expect([sql.totals, rdd.totals]).toEqual(summaries.map(({ totals }) => totals));
  const ranOf = (stages) => stages.flatMap((stage) => (stage?.status === "succeeded" ? [stage.id] : []));
  for (const run of [sql, rdd])
    expect(ranOf(graphOf(run).nodes.map(({ stage }) => stage))).toHaveLength(run.totals.stages);
});

test("every tab and detail opens, and calls nothing zero that was not recorded", async () => {
  const { sql, rdd, read } = await openStored();
  expect(read([rdd])).toContain("[[0,570],[1,1180],[2,1830]]");
  expect(read([sql])).toContain("+- BroadcastHashJoin");
  expect(read([rdd, sql])).toContain("Peak memoryunknownunknown");
  for (const run of [sql, rdd]) {
    const detail = (kind, id) => read([run], { selection: { kind, id, runId: run.id } });
    expect(detail("broadcast", 0)).toContain("sends this value whole");
    for (const { id, shuffle, status } of run.stages.values()) {
      expect(detail("stage", id).includes("Summary of 2 finished tasks")).toBe(status === "succeeded");
      if (shuffle) expect(detail("shuffle", id)).toContain("was not recorded");
    }
  }
});
