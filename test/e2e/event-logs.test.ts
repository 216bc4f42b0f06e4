import { appendFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { startMockSpark } from "../support/mock-spark";
import { logText, recorded, spark } from "../support/spark-log";
import { testInWindow, textOf } from "./window";

const LIVE = "local-1700000000002.inprogress";
const test = testInWindow({
  "local-1700000000001.lz4": readFileSync(recorded("notebook.lz4")),
  [LIVE]: logText([...spark.start("still going"), ...spark.job(0)]),
  "count.sql": "SELECT count(*) AS n FROM range(7);\n",
});

test("a log opens from the Explorer, and its RDD cell is compared with a DataFrame cell", async ({
  editor,
}) => {
  await editor.showSideBar("Explorer");
  await editor.contextMenu(editor.treeRow("local-1700000000001.lz4"), "Open Spark Event Log");
  await editor.runEnded();
  await editor.openTab("Jobs");
  await editor.panel.getByRole("button", { name: "Compare job 0 with" }).click();
  await editor.question("Compare Jobs or Queries");
  await editor.quickInput.getByText("notebook", { exact: true }).click();
  await editor.pick("Query 1");
  await editor.page.getByRole("tab", { name: "notebook, job 0 vs notebook, query 1" }).waitFor();
});

test("a log that is being written is followed, and holds up no run", async ({ editor, folder }) => {
  await editor.command("Shufflescope: Open Spark Event Log");
  await editor.pick(LIVE);
  await editor.openTab("Jobs");
  await textOf(editor.panel.locator("table")).toContain("Job 0");
  appendFileSync(join(folder, LIVE), logText(spark.job(1)));
  await textOf(editor.panel.locator("table")).toContain("Job 1");

  await editor.openFile("count.sql");
  await editor.clickLens("Run");
  await textOf(editor.panel.locator(".headline")).toBe("n = 7");
  appendFileSync(join(folder, LIVE), logText([spark.end()]));
  await editor.notification(LIVE).waitFor({ state: "hidden" });
  const stored = join(folder, ".shufflescope/runs");
  const headers = readdirSync(stored).map((name) => readFileSync(join(stored, name), "utf8").split("\n")[0]);
  const { summary } = JSON.parse(headers.find((header) => header.includes("still going")));
  expect(summary).toMatchObject({ status: "succeeded", totals: { jobs: 2 } });
});

test("a run on Spark takes the token of its address along, until that is cleared", async ({
  editor,
  folder,
}) => {
  const { backend, endpoint, calls } = await startMockSpark();
  const entry = `version: 1\nexperiments:\n  remote:\n    sql: SELECT 1 AS n\n    backend: ${backend}\n`;
  writeFileSync(join(folder, "remote.experiments.yaml"), entry);
  const tokensOfRun = async () => {
    await editor.openFile(join(folder, "remote.experiments.yaml"));
    await editor.clickLens("Run experiment");
    await expect.poll(() => calls.at(-1)?.method).toBe("ReleaseSession");
    await textOf(editor.panel.locator(".headline")).toBe("n = 7");
    await editor.runEnded();
    return [...new Set(calls.splice(0).map(({ authorization }) => authorization))];
  };

  await editor.command("Shufflescope: Set Spark Connect Token");
  await editor.question("Set Spark Connect Token");
  await editor.answer(backend.replace("localhost", "LocalHost"));
  await editor.quickInput.getByText(`The token for ${endpoint}`).waitFor();
  await editor.answer("made-up");
  await editor.notification("secret storage").waitFor();
  expect(await tokensOfRun()).toEqual(["Bearer made-up"]);

  await editor.reset();
  await editor.command("Shufflescope: Clear Spark Connect Token");
  await editor.pick(endpoint);
  await editor.notification("is cleared").waitFor();
  expect(await tokensOfRun()).toEqual([undefined]);
});
