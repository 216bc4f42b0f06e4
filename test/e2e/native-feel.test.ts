import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { testInWindow, textOf } from "./window";

const test = testInWindow({
  ".vscode/settings.json": JSON.stringify({ "shufflescope.runs.keep": 1 }),
  "sums.ts": `import { experiment } from "shufflescope";

experiment("sums", (session) => {
  const pairs = session.parallelize([1, 2, 3, 4, 5, 6, 7, 8], 4).map((n) => [n % 2, n]);
  return pairs.reduceByKey((a, b) => a + b).collect();
});
experiment("waits", () => new Promise((resolve) => setTimeout(resolve, 600_000)));
`,
  "two.sql": "SELECT id, '=x' AS text FROM range(3);\nSELECT 2;\n",
});

const storedRuns = (folder) =>
  readdirSync(join(folder, ".shufflescope/runs")).filter((name) => name.endsWith(".jsonl"));

async function saveAs(editor, path) {
  // A retry would otherwise be asked whether to replace the file.
  rmSync(path, { force: true });
  await editor.saveAs(path);
  await editor.notification("Saved").first().waitFor();
  await expect.poll(() => existsSync(path) && readFileSync(path).length).toBeGreaterThan(0);
  return readFileSync(path);
}

test("a run shows in its script, its CodeLens and the status bar, and is exported", async ({
  editor,
  folder,
}) => {
  await editor.openFile("sums.ts");
  await editor.clickLens("Run experiment", 1);
  await editor.panel.getByText("No answer yet").waitFor();
  await textOf(editor.statusItem("run")).toContain("waits");
  await editor.statusItem("cancel").click();
  await textOf(editor.statusItem("run")).toContain("waits · cancelled");

  await editor.clickLens("Run experiment");
  await textOf(editor.statusItem("run")).toMatch(/sums · [\d.]+ m?s/);
  await expect
    .poll(() => editor.lineEndings())
    .toEqual([
      expect.stringMatching(/^8 rows · [\d.]+ m?s$/),
      expect.stringMatching(/^2 rows · \d+ B shuffled/),
    ]);
  await textOf(editor.lens("")).toMatch(/Lose an executor\n.*8 rows · \d+ B shuffled · [\d.]+ m?s\n/);

  await editor.panel.locator(".shuffle-edge").waitFor();
  await editor.panel.getByRole("button", { name: /as PNG/ }).click();
  expect((await saveAs(editor, join(folder, "graph.png"))).toString("latin1", 1, 4)).toBe("PNG");
  // Only the active group shows its actions, and the dialog may have left the focus in the other.
  await editor.page.locator(".editor-group-container").last().locator(".tab.active").click();
  await editor.page.locator(".editor-actions").getByRole("button", { name: "Export Report" }).click();
  const report = String(await saveAs(editor, join(folder, "sums.html")));
  expect(report).toContain('"file":"sums.ts"');
  expect(report).not.toContain(folder);

  await editor.focusFirstGroup();
  await editor.retypeLineEnd(4, " ");
  await expect.poll(() => editor.lineEndings()).toEqual([]);
});

test("a renamed and pinned run outlasts the limit, and a statement's CodeLens follows it", async ({
  editor,
  folder,
}) => {
  await editor.showSideBar("Shufflescope");
  await editor.openFile("two.sql");
  await editor.clickLens("Run");
  await editor.runEnded();
  await editor.panel.getByRole("button", { name: /as CSV/ }).click();
  expect(String(await saveAs(editor, join(folder, "rows.csv")))).toBe(
    "id,text\r\n0,'=x\r\n1,'=x\r\n2,'=x\r\n",
  );

  await editor.contextMenu(editor.treeRow(/^two.sql:1/), "Rename Run");
  await editor.question("Rename Run");
  await editor.answer("<b>keep</b>");
  await textOf(editor.panel.locator("h1")).toBe("<b>keep</b>");
  await editor.contextMenu(editor.treeRow("<b>keep</b>"), "Pin Run");
  await editor.treeRow(/, pinned/).waitFor();

  await editor.focusFirstGroup();
  await editor.clickLens("Run", 1);
  await textOf(editor.statusItem("run")).toMatch(/two.sql:2 · [\d.]+ m?s/);
  await expect.poll(() => storedRuns(folder)).toHaveLength(2);
  await editor.command("Shufflescope: Delete All Unpinned Runs");
  await editor.confirm("1 unpinned run", "Delete");
  await expect.poll(() => storedRuns(folder)).toHaveLength(1);

  writeFileSync(join(folder, "two.sql"), "SELECT 0;\n\nSELECT id, '=x' AS text FROM range(3);\n");
  await editor.activeGroup.getByText("SELECT 0").waitFor();
  await editor.clickLens(/[\d.]+ m?s$/);
  await textOf(editor.panel.locator("h1")).toBe("<b>keep</b>");
});

test("the walkthrough writes the sample, and ticks off its step", async ({ editor, folder }) => {
  await editor.command("Shufflescope: Get Started");
  await editor.takeStep("sample");
  await editor.saveAs(join(folder, "sample"));
  await editor.lens("Run experiment").first().waitFor();
  await editor.walkthroughStep("sample").locator(".codicon.complete").waitFor();
  expect(existsSync(join(folder, "sample/data/poker-train.csv"))).toBe(true);
});
