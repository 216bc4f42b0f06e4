/** `npm run screenshots`: the packaged extension on the sample, in each kind of theme, into .cache/screenshots. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { cli, inProject } from "../../scripts/project.mjs";
import { prepareVsix, startEditor } from "./harness/start-editor.mjs";

const THEMES = {
  light: "Default Light Modern",
  dark: "Default Dark Modern",
  "high-contrast": "Default High Contrast",
};

const TOUR = {
  grouping: "groupByKey against reduceByKey",
  pagerank: "PageRank",
  recovery: "losing an executor",
};

async function photograph(editor, theme) {
  const { page, panel } = editor;
  const atBothWidths = async (subject) => {
    for (const width of ["half", "full"]) {
      await editor.settle();
      const path = inProject(".cache/screenshots", `${subject}-${width}-${theme}.png`);
      await page.screenshot({ path });
      console.log(path);
      await editor.toggleFullWidth();
    }
  };

  await editor.showSideBar("Shufflescope");
  await editor.openFile("poker.experiments.yaml");
  await editor.clickLens("Run experiment");
  await panel.locator('.verdict[data-answers="equal"]').waitFor();
  await atBothWidths("comparison");

  await editor.treeRow("api=rdd").click();
  await panel.locator(".verdict").waitFor({ state: "detached" });
  await panel.locator(".stage", { hasText: "k nearest" }).first().click();
  await panel.locator(".stage-detail").waitFor();
  await atBothWidths("run");

  for (const [entry, [subject, name]] of Object.entries(TOUR).entries()) {
    await editor.focusFirstGroup();
    if (entry === 0) {
      await editor.openFile("tour.ts");
      await editor.clickLens("Add editor types");
      await editor.notification("node_modules/@types").waitFor();
      await editor.command("Notifications: Clear All Notifications");
    }
    await editor.clickLens("Run experiment", entry);
    await panel.getByRole("heading", { name }).waitFor();
    await editor.runEnded();
    if (subject === "recovery") await panel.locator(".recomputed-note").click();
    await atBothWidths(subject);
  }
}

async function photographData(editor, theme) {
  const { page, panel } = editor;
  const take = async (subject) => {
    await editor.settle();
    const path = inProject(".cache/screenshots", `${subject}-${theme}.png`);
    await page.screenshot({ path });
    console.log(path);
  };
  const openTab = (name) => panel.getByRole("tab", { name }).click();

  await editor.reset();
  await editor.showSideBar("Shufflescope");
  await editor.openFile("hands.sql");
  await editor.clickLens("Run", 0);
  await panel.locator("table.data").waitFor();
  await take("sql-result");
  await openTab("Stages");
  for (const entry of [0, 1, 2]) {
    await editor.focusFirstGroup();
    await editor.clickLens("Run", entry);
    await editor
      .treeRow("hands.sql")
      .nth(entry + 1)
      .waitFor();
    await editor.runEnded();
    if (entry === 2) await panel.locator(".stage", { hasText: "SortMergeJoin" }).first().click();
    await take(`sql-stages-${entry + 1}`);
  }
  await editor.focusFirstGroup();
  await editor.clickLens("Explain", 1);
  await panel.locator(".plan-change").first().waitFor();
  await editor.focusFirstGroup();
  await editor.retypeLineEnd(13, "r");
  await editor.squiggles.waitFor();
  await editor.command("Go to Next Problem (Error, Warning, Info)");
  await take("sql-plan");
  await editor.command("File: Revert File");

  await editor.reset();
  await editor.treeRow("poker-train.csv").click();
  await panel.locator("table.data").waitFor();
  await take("dataset-rows");
  await openTab("Columns");
  await panel.locator(".profiles td", { hasText: "…" }).first().waitFor({ state: "detached" });
  await take("dataset-columns");
  await openTab("Read options");
  await panel.getByLabel("limit").fill("500");
  await panel.getByLabel("limit").press("Enter");
  await editor.treeRow("1 option set").waitFor();
  await take("dataset-options");
}

/** With arguments, only those parts or themes: `npm run screenshots -- data dark`. */
const chosen = (all) => {
  const named = Object.entries(all).filter(([name]) => process.argv.includes(name));
  return named.length > 0 ? named : Object.entries(all);
};

const vsix = await prepareVsix();
for (const [theme, name] of chosen(THEMES)) {
  const scratch = mkdtempSync(join(tmpdir(), "screenshots-"));
  const target = join(scratch, "sample");
  cli(["sample", target], { stdio: "pipe" });
  const size = { width: 1600, height: 1200 };
  const editor = await startEditor({
    size,
    vsix,
    target,
    settings: { "workbench.colorTheme": name, "editor.wordWrap": "on" },
  });
  try {
    for (const [, part] of chosen({ runs: photograph, data: photographData })) await part(editor, theme);
  } finally {
    await editor.close();
    rmSync(scratch, { recursive: true, force: true });
  }
}
