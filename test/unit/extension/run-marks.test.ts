import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { surplusRuns } from "../../../src/extension/model/retention";
import { RunCatalogue } from "../../../src/extension/model/run-catalogue";
import { describeCost, statusCaption } from "../../../src/extension/runs-view/run-captions";
import { emptyCatalogue, launchPair, started, succeeded } from "./made-up-runs";

/** Launches of two runs each, the last one the newest. */
async function launches(...groupIds) {
  const made = emptyCatalogue();
  for (const [time, groupId] of groupIds.entries())
    for (const api of ["rdd", "sql"])
      await made.store.save([started(`${groupId}-${api}`, { groupId, time, params: { api } }), succeeded()]);
  await made.catalogue.load();
  return made;
}

test("names and pins reach another window, leave the stored run as it was, and go with it", async () => {
  const { workspace, store, catalogue } = await launches("a");
  const before = readFileSync(join(store.folder, "a-rdd.jsonl"));
  await catalogue.rename(catalogue.groups[0], "a", " Week 3 ");
  await catalogue.rename(catalogue.groups[0], "a-rdd", "../slow");
  await catalogue.pin(["a-sql"], true);

  const other = new RunCatalogue(() => [workspace]);
  await other.load();
  expect(other.groups).toMatchObject([
    { name: "Week 3", rows: [{ label: "../slow" }, { label: "api=sql", pinned: true }] },
  ]);
  expect(readFileSync(join(store.folder, "a-rdd.jsonl"))).toEqual(before);

  await catalogue.rename(catalogue.groups[0], "a-rdd", "");
  expect(catalogue.find("a-rdd").row.label).toBe("api=rdd");
  await catalogue.delete(["a-rdd", "a-sql"]);
  expect(readdirSync(store.folder)).toEqual([]);
});

test("the limit takes the oldest launches whole, and never one with a pin", async () => {
  const { catalogue } = await launches("a", "b", "c", "d");
  await catalogue.pin(["a-sql"], true);
  const { groups } = catalogue;
  expect(surplusRuns(groups, groups[0], 2)).toEqual(["b-rdd", "b-sql"]);
  expect(surplusRuns(groups, groups[2], 2)).toEqual(["c-rdd", "c-sql"]);
  expect(surplusRuns(groups, { ...groups[0], workspace: "elsewhere" }, 1)).toEqual([]);
  for (const keep of [0, -1, 0.5, "1", undefined, 3])
    expect(surplusRuns(groups, groups[0], keep)).toEqual([]);
});

test("a damaged run can be deleted, and the others stay", async () => {
  const { store, catalogue } = await launches("a");
  writeFileSync(join(store.folder, "cut short.jsonl"), "{");
  const whole = readFileSync(join(store.folder, "a-rdd.jsonl"), "utf8");
  writeFileSync(join(store.folder, "nameless.jsonl"), whole.replace('"name":"poker"', '"name":null'));
  await catalogue.refresh();
  for (const problem of catalogue.damaged) await catalogue.deleteDamaged(problem);
  expect(readdirSync(store.folder)).toEqual(["a-rdd.jsonl", "a-sql.jsonl"]);
});

test("the status bar follows a launch, and then leads to its runs", async () => {
  const made = emptyCatalogue();
  expect(statusCaption(made.catalogue)).toBeUndefined();
  const { launch, execute, record } = launchPair(made);
  await record("rdd");
  execute("dataframe");
  expect(statusCaption(made.catalogue)).toMatchObject({
    text: "$(loading~spin) poker · 2/2",
    runIds: ["dataframe"],
  });
  await record("dataframe");
  await made.catalogue.end(launch, { status: "succeeded" });
  expect(statusCaption(made.catalogue)).toMatchObject({
    text: "$(pass) poker · 2 runs",
    runIds: ["rdd", "dataframe"],
  });
});

test("a launch's cost gives a range where its runs differ, and nothing that is unknown", () => {
  const row = (shuffleWriteBytes, wallMs, unknown) => ({
    summary: {
      status: "succeeded",
      wallMs,
      unknown,
      totals: { inputRecords: 1200, inputBytes: 2048, shuffleWriteBytes },
    },
  });
  expect(describeCost({ rows: [row(1024, 30), row(100, 12)] })).toBe(
    "2 points · 1,200 rows in · 2.0 KiB read · 100 B to 1.0 KiB shuffled · 12 ms to 30 ms",
  );
  expect(describeCost({ rows: [row(0, 12, ["inputBytes"])] })).toBe("1,200 rows in · 12 ms");
});
