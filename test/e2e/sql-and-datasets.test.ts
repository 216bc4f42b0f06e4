import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect } from "vitest";
import { testInWindow, textOf } from "./window";

const MARKUP = "<img src=x onerror=alert(1)>";
const lines = (count, line) => Array.from({ length: count }, (_, i) => `${line(i)}\n`).join("");

const TORN = `a,b\n${lines(30, (i) => `${i},x`)}30,x,surplus\n31,x\n`;
const REPORT = `CREATE TEMP VIEW sales USING csv OPTIONS (path 'data/sales.csv', nullValue '');
SELECT id, itme, CAST(price AS DECIMAL(5,2)) AS price FROM sales WHERE 1 < 2;
`;

const test = testInWindow({
  "data/sales.csv": `id;item;price\n9007199254740993;${MARKUP};0,10\n1;NULL;\n${lines(148, (i) => `${i + 2};pen;1,25`)}`,
  "data/logs/day=1/part-00000.csv": "n\n1\n",
  "data/logs/day=2/part-00000.csv": "n\n2\n",
  "data/rows.csv": TORN,
  "package.json": "{}",
  "postgres.sql": "SELECT name::citext FROM users WHERE id = $1;\n",
  "join.experiments.yaml": `version: 1
experiments:
  join:
    sql: SELECT /*+ MERGE(l) */ sum(a) AS total FROM r JOIN l ON a = day
    inputs: { r: { path: data/rows.csv, mode: DROPMALFORMED }, l: data/logs }
`,
});

let filesAdded = 0;
/**
 * A file that a test changes has a new name each time, so that a second attempt starts afresh.
 * Quick Open may have listed the folder before, and then finds it only by its whole path.
 */
function addFile(folder, pattern, content) {
  const path = pattern.replace("#", String(++filesAdded));
  writeFileSync(join(folder, path), content);
  return path;
}

const rowText = (editor, row) => textOf(editor.panel.locator("table.data tbody tr").nth(row).locator("td"));

test("a misspelt column is underlined and mended, and the query's rows come exact and in pages", async ({
  editor,
  folder,
}) => {
  const { panel } = editor;
  const report = addFile(folder, "report#.sql", REPORT);
  await editor.openFile("postgres.sql");
  await editor.lens("Explain").waitFor();
  await editor.openFile(join(folder, report));
  await editor.squiggles.waitFor();
  // The other dialect's file was open first, so any check of it has ended.
  await textOf(editor.problemCount).toMatch(/^\s*1\s+0\s*$/);
  await editor.fixNextProblem();
  await editor.squiggles.waitFor({ state: "detached" });

  await editor.clickLens("Run");
  await rowText(editor, 0).toBe(`9007199254740993\n${MARKUP}\n0.10`);
  await rowText(editor, 1).toBe("1\nNULL\nNULL");
  expect(await panel.locator("table.data .null").count()).toBe(1);
  await panel.getByRole("button", { name: "Next page" }).click();
  await textOf(panel.locator(".pager")).toContain("Rows 101–150 of 150");

  await editor.focusFirstGroup();
  await editor.clickLens("Explain");
  await panel.getByRole("button", { name: "Optimizer steps" }).click();
  await panel.getByRole("button", { name: "ConstantFolding" }).first().click();
  await textOf(panel.locator(".optimizer-steps h3")).toBe("ConstantFolding");
  await textOf(panel.locator(".plan-change .removed")).toContain("(1 < 2)");
  expect(readFileSync(join(folder, report), "utf8")).toBe(REPORT);
});

test("a query asks before it saves the data that it reads", async ({ editor, folder }) => {
  const data = addFile(folder, "counts#.csv", "n\n1\n2\n");
  const query = addFile(folder, "sum#.sql", `SELECT sum(n) AS n FROM csv.\`${data}\`;\n`);
  await editor.openFile(join(folder, data));
  await editor.retypeLineEnd(3, "7");
  await editor.openFile(join(folder, query));
  for (const [answer, headline] of [
    ["Don't Save", "n = 3"],
    ["Save", "n = 8"],
  ]) {
    await editor.focusFirstGroup();
    await editor.clickLens("Run");
    await editor.confirm(`Save ${data} first?`, answer);
    await textOf(editor.panel.locator(".headline")).toBe(headline);
  }
});

test("an sql experiment draws its join, and says which rows of its input were dropped", async ({
  editor,
}) => {
  const { panel } = editor;
  await editor.openFile("join.experiments.yaml");
  await editor.clickLens("Run experiment");
  await textOf(panel.locator(".headline")).toBe("total = 3");
  await panel.locator(".stage", { hasText: "SortMergeJoin" }).waitFor();
  await textOf(panel.locator(".notice.warning")).toContain("Dropped 1 bad row");
  await editor.openTab("Summary");
  await panel.locator(".inputs").getByRole("button", { name: "rows.csv:32" }).click();
  await editor.activeTab.filter({ hasText: "rows.csv" }).waitFor();
  await textOf(editor.cursorPosition).toContain("Ln 32,");
});

test("the Explorer previews a file, whose warning an option settles, and which is followed as it changes", async ({
  editor,
  folder,
}) => {
  const { panel } = editor;
  const days = (first) => `day;n\n03/04/2025;${first}\n${lines(120, (i) => `05/06/2025;${i + 10}`)}`;
  const file = addFile(folder, "days#.csv", days(5));
  await editor.showSideBar("Explorer");
  await editor.contextMenu(editor.treeRow(file), "Preview Dataset");
  await textOf(panel.locator(".read-with")).toContain('";"');
  await textOf(panel.locator(".notice.warning")).toContain("could be 2025-04-03 or 2025-03-04");
  await panel.getByRole("button", { name: "Last page" }).click();
  await textOf(panel.locator("table.data tbody tr").last().locator("td")).toBe("05/06/2025\n129");

  await editor.openTab("Read options");
  await panel.getByLabel("dateFormat", { exact: true }).fill("d/M/yyyy");
  await panel.getByLabel("dateFormat", { exact: true }).press("Enter");
  await panel.locator(".notice.warning").waitFor({ state: "detached" });
  await editor.openTab("Columns");
  const profile = (row) => textOf(panel.locator(".profiles tbody tr").nth(row).locator("td.numeric"));
  await profile(0).toContain("2025-04-03\n2025-06-05");
  await profile(1).toContain("\n5\n129\n");
  writeFileSync(join(folder, file), days(2));
  await profile(1).toContain("\n2\n129\n");
});

test("a torn file is previewed with its bad row dropped, converted that way, and replaced only on request", async ({
  editor,
  folder,
}) => {
  const { panel } = editor;
  const torn = addFile(folder, "data/torn#.csv", TORN);
  const target = torn.replace(".csv", ".parquet");
  await editor.showSideBar("Shufflescope");
  await editor.treeRow(/logs\s+CSV.*2 files/).waitFor();
  expect(await editor.treeRow("package.json").count()).toBe(0);

  const row = editor.treeRow(`${torn} CSV`);
  await row.click();
  await textOf(panel.getByRole("alert")).toContain(".csv:32");
  await editor.openTab("Read options");
  await panel.getByLabel("mode", { exact: true }).selectOption("DROPMALFORMED");
  await textOf(panel.locator(".figures")).toMatch(/Rows31Dropped rows1/);
  await textOf(row).toContain("1 option set");
  await editor.expand(row);
  await editor.treeRow("b string").first().waitFor();
  await editor.treeRow("Dropped 1 bad row").first().waitFor();

  await panel.getByRole("button", { name: "Convert to Parquet" }).click();
  await editor.question("to Parquet");
  await editor.answer("sales.csv");
  await textOf(editor.quickInput).toContain("Something that is not Parquet has that name.");
  await editor.answer(basename(target));
  await editor.treeRow(`31 rows written to ${basename(target)}`).waitFor();
  const parts = () =>
    readdirSync(join(folder, target)).map((name) => [name, statSync(join(folder, target, name)).ino]);
  const written = parts();

  await editor.reset();
  for (const answer of ["Cancel", "Replace"]) {
    await editor.command("Shufflescope: Convert to Parquet");
    await editor.pick(basename(torn));
    await editor.question(`${basename(torn)} to Parquet`);
    await editor.answer(basename(target));
    expect(parts()).toEqual(written);
    await editor.confirm(`Replace ${basename(target)}?`, answer);
  }
  await editor.runEnded();
  expect(parts()).not.toEqual(written);

  await editor.reset();
  await editor.treeRow(`${target} Parquet`).click();
  await rowText(editor, 30).toBe("31\nx");
});

test("a dataset is generated at the size asked for, and an algorithm runs on it", async ({ editor }) => {
  const { panel } = editor;
  await editor.command("Shufflescope: Get a Dataset");
  await editor.pick("Clustered points");
  await editor.question("size");
  await editor.answer("250");
  await editor.question("seed");
  await editor.answer("7");
  await textOf(panel.locator(".figures")).toContain("Rows250");
  await panel.getByRole("button", { name: "Run algorithm on this" }).click();
  await editor.pick("knn");
  await editor.pick("This file alone");
  for (const parameter of ["k", "label", "api", "partitions"]) {
    await editor.question(`: ${parameter}`);
    await editor.answer("");
  }
  await editor.showSideBar("Shufflescope");
  await editor
    .treeRow(/knn on points.csv/)
    .first()
    .waitFor();
  await editor
    .treeRow(/\d+ \/ \d+ correct/)
    .first()
    .waitFor();
});
