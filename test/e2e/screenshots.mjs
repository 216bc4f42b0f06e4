/** `npm run screenshots`: the packaged extension on the sample, in each kind of theme, into .cache/screenshots. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { cli, inProject } from "../../scripts/project.mjs";
import { addSingleRuns } from "./algorithm-studies.mjs";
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

const GROUP_BY_LINE =
  readFileSync(inProject("media/sample/hands.sql"), "utf8").split("\n").indexOf("GROUP BY name") + 1;

async function photographViews(editor, theme) {
  const { panel } = editor;
  const take = (subject) => atBothWidths(editor, `view-${subject}`, theme);

  await editor.reset();
  await editor.showSideBar("Shufflescope");
  await editor.openFile("poker.experiments.yaml");
  await editor.clickLens("Run experiment");
  await panel.locator('.verdict[data-answers="equal"]').waitFor();
  await editor.runEnded();
  await take("comparison");
  await editor.openTab("Differences");
  await take("differences");

  await editor.openTab("DAG");
  await panel.getByTitle("Show this run alone").filter({ hasText: "api=dataframe" }).click();
  await panel.locator(".verdict").waitFor({ state: "detached" });
  await take("dag");
  await panel.locator(".lead .stage-link").click();
  await panel.locator(".stage-detail").waitFor();
  await take("stage");
  await panel.getByRole("button", { name: "Close the detail" }).click();

  await editor.openTab("SQL plan");
  await panel.locator(".plan-operator").first().waitFor();
  await take("plan");
  await editor.openTab("Summary");
  await take("summary");
}

async function photographTour(editor, theme) {
  const { panel } = editor;

  await editor.reset();
  await editor.showSideBar("Shufflescope");
  for (const [entry, [subject, name]] of Object.entries(TOUR).entries()) {
    if (entry > 0) await editor.focusFirstGroup();
    else {
      await editor.openFile("tour.ts");
      await editor.clickLens("Add editor types");
      await editor.notification("node_modules/@types").waitFor();
      await editor.command("Notifications: Clear All Notifications");
    }
    await editor.clickLens("Run experiment", entry);
    await panel.getByRole("heading", { name }).waitFor();
    await editor.runEnded();
    if (subject === "recovery") await panel.locator(".stage:has(.recomputed-note)").first().press("Enter");
    await atBothWidths(editor, subject, theme);
  }
}

async function photographSql(editor, theme) {
  const { panel } = editor;
  const take = (subject) => takePicture(editor, `sql-${subject}-${theme}`);

  await editor.reset();
  await editor.showSideBar("Shufflescope");
  await editor.openFile("hands.sql");
  await editor.clickLens("Run", 0);
  await panel.locator("table.data").waitFor();
  await take("result");
  await editor.openTab("DAG");
  await take("broadcast-join");

  await editor.focusFirstGroup();
  await editor.clickLens("Run", 2);
  await panel.locator(".stage", { hasText: "SortMergeJoin" }).first().waitFor();
  await editor.runEnded();
  await take("sort-merge-join");

  await editor.focusFirstGroup();
  await editor.clickLens("Explain", 0);
  await panel.locator(".plan-operator").first().waitFor();
  await editor.focusFirstGroup();
  await editor.retypeLineEnd(GROUP_BY_LINE, "r");
  await editor.squiggles.waitFor();
  await editor.command("Go to Next Problem (Error, Warning, Info)");
  await take("plan-and-error");
}

async function photographData(editor, theme) {
  const { panel } = editor;
  const take = (subject) => takePicture(editor, `dataset-${subject}-${theme}`);
  const show = async (name) => {
    await editor.treeRow(`data/${name}`).first().click();
    await panel.getByRole("heading", { name }).waitFor();
    await editor.openTab("Rows");
    await panel.locator("table.data").waitFor();
  };
  const showColumns = async () => {
    await editor.openTab("Columns");
    await panel.locator(".profiles td.numeric", { hasText: /\d/ }).first().waitFor();
  };

  await editor.reset();
  await editor.showSideBar("Shufflescope");
  await show("orders.parquet");
  await take("nested-rows");
  await showColumns();
  await take("nested-columns");

  await show("takings.csv");
  await editor.expand(editor.treeRow("data/takings.csv").first());
  await editor.treeRow("price double").waitFor();
  await take("rows");
  await editor.openTab("Read options");
  await panel.getByLabel("dateFormat", { exact: true }).fill("d/M/yyyy");
  await panel.getByLabel("dateFormat", { exact: true }).press("Enter");
  await editor.treeRow("day date").waitFor();
  await take("options");
  await showColumns();
  await take("columns");
}

async function photographAlgorithms(editor, theme, sample) {
  for (const name of addSingleRuns(sample)) {
    await editor.reset();
    await editor.openFile(join(sample, `one-${name}.experiments.yaml`));
    await editor.clickLens("Run experiment");
    await editor.runEnded();
    await editor.openTab("Result");
    await atBothWidths(editor, `algorithm-${name}`, theme);
  }
}

async function photographAuthoring(editor, theme, sample) {
  const file = join(sample, "typing.experiments.yaml");
  const lines = ["algorithm: kmeans", "inputs: { data: data/poker-train.csv }", "params: { k: 0,  }"];
  writeFileSync(file, `version: 1\nexperiments:\n  clusters:\n    ${lines.join("\n    ")}\n`);
  await editor.reset();
  await editor.openFile(file);
  await editor.squiggles.waitFor();
  await editor.goTo(6, 21);
  await editor.command("Trigger Suggest");
  await editor.suggestion("strategy").waitFor();
  // Again, for the help beside the list.
  await editor.page.keyboard.press("Control+Space");
  await takePicture(editor, `completion-${theme}`);

  await editor.command("Shufflescope: Run Algorithm: k-nearest neighbours");
  await editor.pick("poker-train.csv");
  await editor.question("knn on poker-train.csv");
  await takePicture(editor, `algorithm-form-${theme}`);
}

async function atBothWidths(editor, subject, theme) {
  for (const width of ["half", "full"]) {
    await takePicture(editor, `${subject}-${width}-${theme}`);
    await editor.toggleFullWidth();
  }
}

async function takePicture(editor, name) {
  await editor.settle();
  const path = inProject(".cache/screenshots", `${name}.png`);
  await editor.page.screenshot({ path });
  console.log(path);
}

/** A spreadsheet's export with all that must be detected, and a Parquet table of nested values. */
function addAwkwardData(sample, scratch) {
  const row = (_, i) =>
    `${9007199254740993n + BigInt(i)};${1 + (i % 12)}/${1 + (i % 7)}/2025;${i % 3 ? "café" : "thé"};${i % 5 ? `${i % 9},25` : "NA"}\n`;
  const takings = `Takings, by receipt\n\nreceipt;day;item;price\n${Array.from({ length: 250 }, row).join("")}`;
  writeFileSync(join(sample, "data/takings.csv"), takings, "latin1");

  const orders = `SELECT 9007199254740993 + id AS id, CAST(id / 8 AS DECIMAL(6,2)) AS total,
    named_struct('city', 'Lyon', 'since', DATE '2025-03-04') AS customer,
    if(id % 4 = 3, NULL, array(named_struct('item', 'pen', 'units', id))) AS lines, map('gift', id % 2 = 0) AS tags
    FROM range(12)`;
  const [query, target] = [orders, join(sample, "data/orders.parquet")].map((text) => JSON.stringify(text));
  writeFileSync(
    join(scratch, "orders.js"),
    `require("shufflescope").experiment("orders", (session) => session.sql(${query}).write.parquet(${target}));`,
  );
  cli(["run", "orders.js"], { cwd: scratch, stdio: "pipe" });
}

/** With arguments, only those parts or themes: `npm run screenshots -- data dark`. */
const chosen = (all) => {
  const named = Object.entries(all).filter(([name]) => process.argv.includes(name));
  return named.length > 0 ? named : Object.entries(all);
};

const PARTS = {
  views: photographViews,
  runs: photographTour,
  sql: photographSql,
  data: photographData,
  algorithms: photographAlgorithms,
  authoring: photographAuthoring,
};

const vsix = await prepareVsix();
for (const [theme, name] of chosen(THEMES)) {
  const scratch = mkdtempSync(join(tmpdir(), "screenshots-"));
  const target = join(scratch, "sample");
  cli(["sample", target], { stdio: "pipe" });
  addAwkwardData(target, scratch);
  const size = { width: 1600, height: 1200 };
  const editor = await startEditor({
    size,
    vsix,
    target,
    settings: { "workbench.colorTheme": name, "editor.wordWrap": "on" },
  });
  try {
    for (const [, part] of chosen(PARTS)) await part(editor, theme, target);
  } finally {
    await editor.close();
    rmSync(scratch, { recursive: true, force: true });
  }
}
