import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { cli } from "../../scripts/project.mjs";
import { BOTH_APIS, DATA, experiment } from "./lab";
import { testInWindow, textOf } from "./window";

const test = testInWindow({ ...DATA, "both.experiments.yaml": experiment("both", { more: BOTH_APIS }) });

/** Empties the store and fills it from the command line, with the view in sight all the while. */
async function storeRunsFromOutside(editor, folder) {
  await editor.showSideBar("Shufflescope");
  rmSync(join(folder, ".shufflescope"), { recursive: true, force: true });
  await editor.sideBar.getByText("No runs yet").waitFor();
  cli(["run", "both.experiments.yaml"], { cwd: folder, stdio: "pipe" });
  for (const api of ["rdd", "dataframe"])
    await editor.treeRow(new RegExp(`api=${api}.*50 / 50 correct`)).waitFor();
}

test("a run that the command line stored appears and opens, beside a damaged one", async ({
  editor,
  folder,
}) => {
  await storeRunsFromOutside(editor, folder);
  writeFileSync(join(folder, ".shufflescope/runs/broken.jsonl"), "not a run\n");
  await textOf(editor.treeRow("Unreadable run")).toContain("damaged");

  await editor.treeRow("api=dataframe").click();
  await textOf(editor.panel.locator(".shuffle-edge")).toContain("600 records");
  await editor.panel.getByRole("button", { name: "Compare RDD vs DataFrame" }).click();
  await editor.panel.locator('.verdict[data-answers="equal"]').waitFor();
});

test("two selected runs are compared", async ({ editor, folder }) => {
  await storeRunsFromOutside(editor, folder);
  await editor.treeRow("api=rdd").click();
  await editor.runEnded();
  await editor.treeRow("api=dataframe").click({ modifiers: ["ControlOrMeta"] });
  await editor.contextMenu(editor.treeRow("api=dataframe"), "Compare Runs");
  await editor.panel.locator('.verdict[data-answers="equal"]').waitFor();
});

test("the palette shows a run, and compares two", async ({ editor, folder }) => {
  await storeRunsFromOutside(editor, folder);
  await editor.command("Shufflescope: Show Run");
  await editor.pick("both: api=rdd");
  await textOf(editor.panel.locator(".shuffle-edge")).toContain("200 records");
  await editor.command("Shufflescope: Compare Runs");
  await editor.pick("both: api=rdd");
  await editor.pick("both: api=dataframe");
  await editor.panel.locator('.verdict[data-answers="equal"]').waitFor();
});

test("a deleted run leaves the view, the panel and the disk", async ({ editor, folder }) => {
  await storeRunsFromOutside(editor, folder);
  await editor.treeRow("api=rdd").click();
  await editor.runEnded();
  await editor.contextMenu(editor.treeRow("api=rdd"), "Delete Run");
  await editor.page.getByRole("dialog").getByRole("button", { name: "Delete" }).click();
  await editor.treeRow("api=rdd").waitFor({ state: "detached" });
  await textOf(editor.panel.locator(".problem")).toContain("no longer stored");
  expect(readdirSync(join(folder, ".shufflescope/runs"))).toHaveLength(1);
});
