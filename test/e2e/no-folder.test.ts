import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { tempFolder } from "../support/temp-folder";
import { DATA, experiment } from "./lab";
import { testInWindow, textOf } from "./window";

const test = testInWindow(
  { ...DATA, "lone.experiments.yaml": experiment("lone") },
  { open: () => undefined },
);

test("a new user takes the walkthrough to its end, and it stays in view", async ({ editor }) => {
  const sample = join(tempFolder(), "cours d'e\u0301te\u0301 #1 [50%]");
  const title = editor.panel.locator("h1");
  const finish = async (id, shown) => {
    await textOf(title).toContain(shown);
    await editor.runEnded();
    await editor.walkthroughStep(id).locator(".codicon.complete").waitFor();
    expect(await editor.page.locator(".editor-group-container").count()).toBe(2);
  };

  await editor.showSideBar("Shufflescope");
  await editor.sideBar.getByText("Take the Tour", { exact: true }).click();
  await editor.takeStep("sample");
  await editor.saveAs(sample);
  await editor.notification("Open in New Window").waitFor();
  await editor.clickLens("Run experiment");
  await finish("run", "poker-knn");
  await editor.panel.getByText("The answers are equal").waitFor();

  await editor.takeStep("graph");
  await editor.pick("api=rdd");
  await editor.panel.getByText("The answers are equal").waitFor({ state: "hidden" });
  await editor.panel.locator(".shuffle-edge").first().waitFor();
  await finish("graph", "poker-knn");

  await editor.takeStep("compare");
  await editor.pick("training-size");
  await finish("compare", "training-size");
  await editor.panel.getByText("The answers are equal").waitFor();

  await editor.takeStep("lab");
  await editor.activeTab.filter({ hasText: "labs.experiments.yaml" }).waitFor();
  await editor.clickLens("Run experiment", 2);
  await finish("lab", "average-by-key");

  await editor.takeStep("share");
  await editor.saveAs(join(sample, "report.html"));
  await editor.notification("Saved report.html").waitFor();
  const report = readFileSync(join(sample, "report.html"), "utf8");
  expect([report.includes("<title>average-by-key"), report.includes("données test-")]).toEqual([true, false]);

  await editor.takeStep("eventLog");
  await editor.pick("An example");
  await finish("eventLog", "notebook");
  expect(await editor.page.locator(".getting-started-step .codicon.complete").count()).toBe(7);
});

test("a window with no folder runs a file, and stores nothing beside it", async ({ editor, folder }) => {
  await editor.openFile(join(folder, "lone.experiments.yaml"));
  await editor.clickLens("Run experiment");
  await editor.runEnded();
  await editor.showSideBar("Shufflescope");
  await editor.treeRow("50 / 50 correct").waitFor();
  expect(readdirSync(folder).sort()).toEqual(["data", "lone.experiments.yaml"]);
});
