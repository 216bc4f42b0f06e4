import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { testInWindow, textOf } from "./window";

const MARKUP = "<img src=x onerror=alert(1)>";
const lines = (count, line) => Array.from({ length: count }, (_, i) => `${line(i)}\n`).join("");

const test = testInWindow({
  "data/sales.csv": `id;item;price\n9007199254740993;${MARKUP};0,10\n1;NULL;\n${lines(148, (i) => `${i + 2};pen;1,25`)}`,
  "data/torn.csv": `a,b\n${lines(30, (i) => `${i},x`)}30,x,surplus\n31,x\n`,
  "data/logs/day=1/part-00000.csv": "n\n1\n",
  "data/logs/day=2/part-00000.csv": "n\n2\n",
  "package.json": "{}",
  "postgres.sql": "SELECT name::citext FROM users WHERE id = $1;\n",
  "report.sql": `CREATE TEMP VIEW sales USING csv OPTIONS (path 'data/sales.csv', nullValue '');
SELECT id, itme, CAST(price AS DECIMAL(5,2)) AS price FROM sales WHERE 1 < 2;
`,
});

test("a misspelt column is underlined and mended, and the query's rows come exact and in pages", async ({
  editor,
}) => {
  const { panel } = editor;
  await editor.openFile("postgres.sql");
  await editor.lens("Explain").waitFor();
  await editor.openFile("report.sql");
  await editor.squiggles.waitFor();
  // The other dialect's file was open first, so any check of it has ended.
  await textOf(editor.problemCount).toMatch(/^\s*1\s+0\s*$/);
  await editor.fixNextProblem();
  await editor.squiggles.waitFor({ state: "detached" });

  await editor.clickLens("Run");
  const cells = (row) => textOf(panel.locator("table.data tbody tr").nth(row).locator("td"));
  await cells(0).toBe(`9007199254740993\n${MARKUP}\n0.10`);
  await cells(1).toBe("1\nNULL\nNULL");
  expect(await panel.locator("table.data .null").count()).toBe(1);
  await panel.getByRole("button", { name: "Next page" }).click();
  await textOf(panel.locator(".pager")).toContain("Rows 101–150 of 150");

  await editor.focusFirstGroup();
  await editor.clickLens("Explain");
  await textOf(panel.locator(".optimizer-steps h4")).toContain("ConstantFolding");
  await textOf(panel.locator(".plan-change .removed")).toContain("(1 < 2)");
  await editor.focusFirstGroup();
  await editor.command("File: Save");
});

test("a torn file is previewed with its bad row dropped and counted, and converted that way", async ({
  editor,
  folder,
}) => {
  const { panel } = editor;
  await editor.showSideBar("Shufflescope");
  await editor.treeRow(/logs\s+CSV.*2 files/).waitFor();
  expect(await editor.treeRow("package.json").count()).toBe(0);

  await editor.treeRow("torn.csv").click();
  await textOf(panel.getByRole("alert")).toContain("torn.csv:32");
  await panel.getByRole("tab", { name: "Read options" }).click();
  await panel.getByLabel("mode", { exact: true }).selectOption("DROPMALFORMED");
  await textOf(panel.locator(".figures")).toMatch(/Rows31Dropped rows1/);
  await editor.treeRow("b string").waitFor();
  await panel.getByRole("tab", { name: "Columns" }).click();
  await textOf(panel.locator(".profiles tbody tr").first().locator("td.numeric")).toBe(
    "0\n31\n0\n31\n15.0323",
  );

  await panel.getByRole("button", { name: "Convert to Parquet" }).click();
  await editor.question("Convert torn.csv to Parquet");
  await editor.answer("mended.parquet");
  await editor.treeRow("31 rows written to mended.parquet").first().waitFor();
  await editor.treeRow(/mended.parquet\s+Parquet/).waitFor();
  expect(readdirSync(join(folder, "data/mended.parquet"))).toContain("_SUCCESS");
});

test("a dataset is generated at the size asked for, and shown", async ({ editor }) => {
  await editor.command("Shufflescope: Get a Dataset");
  await editor.pick("Clustered points");
  await editor.question("size");
  await editor.answer("250");
  await editor.question("seed");
  await editor.answer("7");
  await textOf(editor.panel.locator(".figures")).toContain("Rows250");
  await editor.panel.getByRole("button", { name: "Run algorithm on this" }).click();
  await editor.question("Algorithm");
});
