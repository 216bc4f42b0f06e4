import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { DATA, experiment } from "./lab";
import { testInWindow, textOf } from "./window";

const test = testInWindow({
  ...DATA,
  "typed.experiments.yaml": experiment("typed", { more: "  distance: man" }),
});

test("an algorithm's command asks for what it lacks, saves an entry, and shows a chart", async ({
  editor,
  folder,
  task,
}) => {
  await editor.showSideBar("Shufflescope");
  await editor.treeRow("train.csv").waitFor();
  // The extension is active, and has been asked for nothing yet. A retry finds the first attempt's driver.
  if (!task.result?.retryCount) expect(editor.driverProcessIds()).toEqual([]);

  await editor.command("Shufflescope: Run Algorithm: k-means");
  await editor.question("k-means: data");
  await editor.pick("train.csv");
  await editor.question("train.csv: k");
  await editor.answer("2");
  await editor.pick(/^label/);
  await editor.question("train.csv: label");
  await editor.pick(/^kind/);
  await editor.pick("Save as an experiment");
  await editor.question("train.csv: save");
  await editor.pick("New file");
  await editor.question("train.csv: name");
  await editor.answer("two");
  await editor.runEnded();
  expect(readFileSync(join(folder, "kmeans.experiments.yaml"), "utf8")).toBe(`version: 1
experiments:
  two:
    algorithm: kmeans
    inputs:
      data: data/train.csv
    params:
      k: 2
      label: kind
`);
  await textOf(editor.panel.locator(".headline")).toContain("0 / 200 misclassified");
  await editor.openTab("Result");
  await editor.panel.locator("figure.chart").first().waitFor();
});

test("an experiment file has its fault underlined, help on hover, and the mending value as a suggestion", async ({
  editor,
}) => {
  await editor.openFile("typed.experiments.yaml");
  await editor.squiggles.waitFor();
  await editor.goTo(9, 9);
  await editor.command("Show or Focus Hover");
  await textOf(editor.hover).toContain('distance must be euclidean or manhattan, not "man".');
  await textOf(editor.hover).toContain("Default: euclidean.");

  await editor.page.keyboard.press("Escape");
  await editor.goTo(9, 20);
  await editor.command("Trigger Suggest");
  await editor.suggestion("manhattan").click();
  await editor.squiggles.waitFor({ state: "detached" });
});
