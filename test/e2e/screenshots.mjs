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

const vsix = await prepareVsix();
for (const [theme, name] of Object.entries(THEMES)) {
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
    await photograph(editor, theme);
  } finally {
    await editor.close();
    rmSync(scratch, { recursive: true, force: true });
  }
}
