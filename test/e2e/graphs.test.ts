import { expect } from "vitest";
import { testInWindow, textOf } from "./window";

const ROUNDS = 45;

/** One job: stage 0 starts it, stages 1 to 45 are the loop, and stage 46 counts. */
const LOOP = `import { experiment } from "shufflescope";

experiment("loop", async (session) => {
  let pairs = session.parallelize([1, 2, 3], 1).map((n) => [n, n]);
  pairs = pairs.partitionBy(1);
  for (let round = 0; round < ${ROUNDS}; round++)
    pairs = pairs.map(([key, n]) => [key, n + 1]).reduceByKey((a, b) => a + b, 1);
  return pairs.count();
});
`;

const QUERIES = `import { experiment } from "shufflescope";

experiment("queries", async (session) => {
  await session.sql("SELECT id % 4 AS \`<b>k\`, count(*) FROM range(0, 100, 1, 2) WHERE id >= 10 + 10 GROUP BY 1").collect();
  for (const size of [7, 8, 9]) await session.sql(\`SELECT id FROM range(0, \${size}, 1, 1)\`).collect();
  return session.parallelize(Array(1001).keys(), 1001).count();
});
`;

const test = testInWindow({ "loop.ts": LOOP, "queries.ts": QUERIES });

async function run(editor, file) {
  await editor.openFile(file);
  await editor.clickLens("Run experiment");
  await editor.runEnded();
  const { panel } = editor;
  return {
    panel,
    keys: editor.page.keyboard,
    title: textOf(panel.locator(".detail h2")),
    click: (name) => panel.getByRole("button", { name, exact: true }).first().click(),
  };
}

test("a loop is folded, opens and folds again, and is found by search, keys and the minimap", async ({
  editor,
}) => {
  const { panel, keys, title, click } = await run(editor, "loop.ts");
  const transform = () => panel.locator(".dag [data-viewport]").getAttribute("transform");
  const scale = async () => Number(/scale\((.*)\)/.exec(await transform())[1]);
  const focused = expect.poll(() => panel.locator(".item:focus").getAttribute("aria-label"));

  await textOf(panel.locator(".loop .title").first()).toBe(`Loop × ${ROUNDS}`);
  expect(await panel.locator(".stage").count()).toBe(3);
  await click("Rows");
  await textOf(panel.locator(".step .title.end")).toBe(`${3 * ROUNDS} rows`);

  await panel.locator('[data-stage-id="0"] .title').first().click();
  await title.toBe("Stage 0");
  await keys.press("ArrowDown");
  await focused.toMatch(/^Shuffle .*, 3 records$/);
  await keys.press("Enter");
  await title.toContain("Shuffle");
  await keys.press("Escape");
  await title.toBe("");
  const before = await scale();
  await keys.press("-");
  await expect.poll(scale).toBeCloseTo(before / 1.25);
  await keys.press("+");
  await expect.poll(scale).toBeCloseTo(before);

  await keys.press("/");
  await keys.type("reduceByKey");
  await textOf(panel.locator(".match-count")).toBe("1 of 2");
  await click("Next match");
  await panel.locator('.current-match[data-stage-id="46"]').waitFor();
  await panel.getByRole("search").getByRole("textbox").fill("20");
  await panel.locator(".step.current-match").waitFor();
  await keys.press("Escape");

  await editor.openTab("Stages");
  await click("Stage 20");
  await click("Show in the DAG");
  await textOf(panel.locator(".step.selected")).toContain("Round 20 · Stage 20");
  await click("Close the detail");

  await panel.locator(".loop .loop-button").click();
  await expect.poll(() => panel.locator(".loop-round").count()).toBe(ROUNDS);
  const top = await transform();
  await panel.locator(".minimap").click();
  await expect.poll(transform).not.toBe(top);
  await click("Fit the graph");
  await expect.poll(scale).toBeLessThan(0.2);
  await panel.locator(".loop-round").first().press("Enter");
  await focused.toBe(`Loop × ${ROUNDS}. Open the loop`);

  await panel.locator(".step").press("s");
  await textOf(editor.cursorPosition).toContain("Ln 7,");
});

test("a stage and its operators lead to each other, and a long run opens again", async ({ editor }) => {
  const { panel, title, click } = await run(editor, "queries.ts");
  const operator = (name) =>
    panel.locator(".plan-operator", { has: panel.locator(".title", { hasText: name }) });

  await panel.locator('[data-stage-id="1"]').press("Enter");
  await click("Show in the SQL plan");
  await textOf(panel.locator(".plan-operator.lit .title")).toBe("Exchange\nHashAggregate\nProject");
  await textOf(panel.locator(".plan-edge")).toContain("80 rows");
  await operator("Filter").locator(".title").click();
  await title.toBe("Filter");
  await textOf(panel.locator(".plan-metrics")).toContain("number of output rows80");
  await click("Show in the DAG");
  await textOf(panel.locator(".stage.selected .title").first()).toMatch(/^Stage 0/);

  await editor.openTab("SQL plan");
  await click("Close the detail");
  await click("Text");
  await textOf(panel.locator(".plan-text")).toContain("+- Exchange hashpartitioning(");
  await panel.getByRole("button", { name: "Optimizer steps" }).click();
  await panel.getByRole("button", { name: "ConstantFolding" }).first().click();
  await textOf(panel.locator(".rule-meaning")).toContain("Computes once");
  await textOf(panel.locator(".plan-change .added mark")).toContain("20");
  await click("As written");
  await textOf(panel.locator(".optimizer-steps pre")).toContain("<b>k");
  await click("Next rule");
  await textOf(panel.locator(".stepper-bar")).toContain("Step 1 of");

  await click("Graph");
  await panel.getByRole("combobox", { name: "Query" }).selectOption({ index: 1 });
  await click("Next repeat");
  await operator("Range").locator(".title").click();
  await textOf(panel.locator(".plan-metrics")).toContain("number of output rows8");
  await operator("Range").locator(".source-link").click();
  await textOf(editor.cursorPosition).toContain("Ln 5,");

  // A page that loads anew gets a run of over 1,000 tasks as the bytes of its file.
  await editor.openTab("DAG");
  await editor.command("Developer: Reload Webviews");
  await textOf(panel.locator(".stage")).toContain("1,001 / 1,001 tasks");
});
