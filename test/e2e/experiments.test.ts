import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { BOTH_APIS, DATA, experiment, PARTITIONS, points, RDD_ONLY, TEST_ROWS } from "./lab";
import { testInWindow, textOf } from "./window";

const MARKUP = "<img src=x onerror=alert(1)>";
const CLASSES = ["<b>near</b>", "<script>far</script>"];

const test = testInWindow({
  ...DATA,
  "data/marked.csv": points(40, CLASSES),
  "rdd.experiments.yaml": experiment("only-rdd", { more: RDD_ONLY }),
  "both.experiments.yml": experiment("both", { more: BOTH_APIS }),
  "edited.experiments.yaml": experiment("edited", { more: "grid: { api: [dataframe] }" }),
  "markup.experiments.yaml": experiment(MARKUP, { train: "data/marked.csv", test: "data/marked.csv" }),
});

test("the CodeLens runs an experiment, and a stage shows one shuffled record per partition and test row", async ({
  editor,
}) => {
  const { panel } = editor;
  await editor.openFile("rdd.experiments.yaml");
  await editor.clickLens("Run experiment");
  await editor.runEnded();
  await textOf(panel.locator(".headline")).toContain("50 / 50 correct");
  await textOf(panel.locator(".shuffle-edge")).toContain(`${PARTITIONS * TEST_ROWS} records`);
  await panel.locator(".broadcast-edge").first().waitFor({ state: "attached" });

  await panel.locator(".stage", { hasText: "mapPartitions" }).filter({ hasText: "200 rows" }).last().click();
  await textOf(panel.locator('.stage-detail [data-metric="shuffleWriteRecords"]')).toMatch(/\b200\b/);
  expect(await panel.locator(".stage-detail table.tasks tbody tr").count()).toBe(PARTITIONS);
});

test("Compare RDD vs DataFrame is headed by equal answers", async ({ editor }) => {
  await editor.openFile("rdd.experiments.yaml");
  await editor.clickLens("Compare RDD vs DataFrame");
  await editor.runEnded();
  await editor.panel.locator('.verdict[data-answers="equal"]').waitFor();
  const edges = textOf(editor.panel.locator(".shuffle-edge"));
  await edges.toContain(`${PARTITIONS * TEST_ROWS} records`);
  await edges.toContain(`${PARTITIONS * TEST_ROWS * 3} records`);

  const { panel } = editor;
  await textOf(panel.locator(".reason")).toMatch(/api=dataframe shuffled [\d,]+ records against/);
  await panel.getByRole("tab", { name: "Differences" }).click();
  await textOf(panel.locator(".stage-pairs")).toContain("predict");
  await panel.getByRole("tab", { name: "Runs" }).click();
  await panel.getByLabel("Plot").selectOption("Shuffle records");
  await textOf(panel.locator(".grid-chart h3")).toBe("Shuffle records by api");
});

test("an experiment of one run in each API ends on their comparison, which outlasts a reload", async ({
  editor,
}) => {
  const verdict = editor.panel.locator('.verdict[data-answers="equal"]');
  await editor.openFile("both.experiments.yml");
  await editor.clickLens("Run experiment");
  await verdict.waitFor();
  await editor.reload();
  await verdict.waitFor();
  await textOf(editor.panel.locator("h1")).toBe("both");
  await editor.panel.getByRole("button", { name: "Time them with 5 repeats" }).click();
  await editor.panel.locator('.reason:not([data-timing="tooFew"])').waitFor();
});

test("unsaved edits are saved and run", async ({ editor, folder }) => {
  await editor.openFile("edited.experiments.yaml");
  await editor.retypeLineEnd(8, "7");
  await editor.clickLens("Run experiment");
  await textOf(editor.panel.locator(".shuffle-edge")).toContain("1,400 records");
  await editor.runEnded();
  expect(readFileSync(join(folder, "edited.experiments.yaml"), "utf8")).toContain("k: 7");
});

test("the palette runs an algorithm on a file, and refuses a bad number on the way", async ({ editor }) => {
  await editor.command("Shufflescope: Run Algorithm on File");
  await editor.question("Run Algorithm");
  await editor.pick("train.csv");
  await editor.question("Algorithm");
  await editor.pick("knn");
  await editor.pick("With a separate test file");
  await editor.question(": test");
  await editor.pick("test.csv");
  await editor.question(": k");
  await editor.answer("0");
  await textOf(editor.quickInput).toContain("k must be a whole number, at least 1.");
  await editor.answer("1");
  await editor.pick("kind");
  await editor.pick("dataframe");
  await editor.question(": partitions");
  await editor.answer("3");
  await editor.runEnded();
  await textOf(editor.panel.locator("h1")).toBe("knn on train.csv");
  await textOf(editor.panel.locator(".shuffle-edge")).toContain(`${3 * TEST_ROWS} records`);
  await textOf(editor.panel.locator(".headline")).toContain("50 / 50 correct");
});

test("the Explorer compares the APIs on a data file", async ({ editor }) => {
  await editor.openFile("train.csv");
  await editor.showSideBar("Explorer");
  await editor.contextMenu(editor.treeRow("train.csv"), "Compare RDD vs DataFrame");
  await editor.pick("knn");
  await editor.pick("This file alone");
  for (const parameter of ["k", "label", "partitions"]) {
    await editor.question(`: ${parameter}`);
    await editor.answer("");
  }
  await editor.runEnded();
  await editor.panel.locator('.verdict[data-answers="equal"]').waitFor();
});

test("markup in names stays text", async ({ editor }) => {
  const { panel } = editor;
  await editor.openFile("markup.experiments.yaml");
  await editor.clickLens("Run experiment");
  await editor.runEnded();
  await textOf(panel.locator("h1")).toBe(MARKUP);
  await panel.getByRole("tab", { name: "Result" }).click();
  for (const name of CLASSES) await panel.getByText(name).first().waitFor();
  expect(await panel.locator("#app").locator("img, b, script").count()).toBe(0);
});

test("the page's policy blocks an inline script, and these tests notice a violation", async ({ editor }) => {
  await editor.openFile("rdd.experiments.yaml");
  await editor.clickLens("Run experiment");
  await editor.runEnded();
  const ran = await editor.panel.locator("body").evaluate((body) => {
    const script = body.ownerDocument.createElement("script");
    script.textContent = "document.body.dataset.ran = 'yes'";
    body.append(script);
    return body.dataset.ran;
  });
  expect(ran).toBeUndefined();
  await expect.poll(() => editor.webviewErrors.splice(0).join()).toContain("Content Security Policy");
});
