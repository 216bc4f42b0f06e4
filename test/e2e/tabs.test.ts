import { expect } from "vitest";
import { testInWindow, textOf } from "./window";

const CELL = "<img src=x onerror=alert(1)>";
const COLUMN = "<i>name";
/** Windows allows no angle brackets in a name. */
const FILE = process.platform === "win32" ? "&lt;b&gt;.csv" : "<b>.csv";

/** Half of the 6,000 records have one key. The two big numbers are equal as doubles, and sort wrongly as text. */
const SCRIPT = `import { experiment } from "shufflescope";

experiment("tour", async (session) => {
  const hot = session.broadcast("${CELL}");
  const pairs = session.parallelize(Array(6000).keys(), 60).map((n) => [n % 2 ? hot.value : n % 20, n]).cache();
  await pairs.foreach(([key, n]) => n === 1 && console.log(key));
  await pairs.groupByKey(4).count();
  return session.read.csv("${FILE}").collect();
});
`;

const test = testInWindow({
  ".vscode/settings.json": JSON.stringify({ "shufflescope.threads": 2 }),
  "tour.ts": SCRIPT,
  [FILE]: `id,${COLUMN}\n9007199254740992,b\n9007199254740993,${CELL}\n95,a\n`,
});

test("each tab shows its part of a run, its links lead on, and markup stays text", async ({ editor }) => {
  const { panel } = editor;
  const main = panel.locator("main");
  const detail = panel.locator(".detail");
  const table = (id) => panel.locator(`[data-table="${id}"]`);
  const column = (id, place) => textOf(table(id).locator(`tbody td:nth-of-type(${place})`));
  const button = (within, name) => within.getByRole("button", { name, exact: true }).first();
  const expectDetail = (title) => textOf(detail.locator("h2")).toBe(title);
  const open = async (name) => {
    expect(await panel.locator("#app :is(img, i)").count()).toBe(0);
    await editor.openTab(name);
  };

  await editor.openFile("tour.ts");
  await editor.clickLens("Run experiment");
  await editor.runEnded();

  // Which piece of advice comes first depends on the timings.
  const hint = panel.locator(".advice-hint");
  await hint.locator(".stage-link").click();
  await textOf(detail.locator(".advice h4")).toContain(await hint.locator(".advice-title").textContent());

  await open("Stages");
  await button(table("stages"), "Stage 1").click();
  await expectDetail("Stage 1");
  await textOf(
    table("quantiles").locator("tr", { hasText: "Shuffle write records" }).locator(".numeric"),
  ).toBe("100\n100\n100\n100\n100");
  await textOf(detail.locator(".partition-chart", { hasText: "Records shuffled" }).locator(".note")).toBe(
    "100 in each",
  );
  expect(await detail.locator(".lane .span").count()).toBe(60);
  await button(detail, "Maximize the detail").click();
  await button(table("tasks-of-stage-1"), "Next page").click();
  await column("tasks-of-stage-1", 1).toMatch(/^50\n51\n[^]*\n59$/);
  await button(detail, "Restore the detail's size").click();

  await button(detail, "Shuffle 0").click();
  await textOf(detail.locator(".figures")).toContain("HashPartitioner(4)");
  await textOf(detail.locator(".matrix tbody tr:last-child td:last-child")).toContain("6,000 rec.");
  await column("keys", 1).toContain(CELL);
  await button(detail, "Close the detail").click();

  await open("Summary");
  await textOf(main.locator(".advice h4")).toContain("groupByKey shuffles every record");
  await textOf(main.locator(".inputs h4")).toContain(FILE);
  await textOf(main.locator(".inputs")).toContain(COLUMN);
  expect(await main.locator(".term", { hasText: "Spill" }).getAttribute("title")).toContain(
    "written to disk",
  );
  await button(main.locator('.advice[data-kind="skew"]', { hasText: CELL }), "tour.ts:7").click();
  await textOf(editor.cursorPosition).toContain("Ln 7,");

  await open("Jobs");
  await main.locator('.span[title^="Stage 0,"]').click();
  await expectDetail("Stage 0");
  await button(detail, "Close the detail").click();
  await button(table("jobs"), "Query 0").click();
  await textOf(panel.locator("#plan-view")).toContain("Scan csv");
  await open("Jobs");
  await button(table("jobs"), "Job 1").click();
  await column("stages", 1).toBe("Stage 1\nStage 2");
  await button(main, "Show all stages").click();
  await column("stages", 1).toBe("Stage 0\nStage 1\nStage 2\nStage 3");

  await open("Storage");
  await column("caches", 3).toBe("60");
  await column("caches", 6).toBe("60");
  await button(table("broadcasts"), "Broadcast 0").click();
  await column("broadcast-users", 1).toContain("Stage 0");
  await button(detail, "tour.ts:4").click();
  await textOf(editor.cursorPosition).toContain("Ln 4,");
  await button(detail, "Close the detail").click();

  await open("Executors");
  await column("executors", 1).toBe("Thread 0\nThread 1");

  await open("Log");
  await column("log", 3).toBe(CELL);
  await button(table("log"), "Stage 0").click();
  await expectDetail("Stage 0");

  await open("Environment");
  await main.getByLabel("Filter by name or value").pressSequentially("ALGO");
  await textOf(main.locator(".settings td")).toBe('algorithm\n"script"');

  await open("Result");
  await button(table("result"), "id").press("Enter");
  await column("result", 1).toBe("9007199254740993\n9007199254740992\n95");
  await column("result", 2).toBe(`${CELL}\nb\na`);
  await textOf(table("result").locator('[aria-sort="descending"]')).toBe("id");
  await button(table("result"), COLUMN).click();
  await column("result", 2).toBe(`${CELL}\na\nb`);

  await open("Runs");
  await textOf(panel.locator("#runs-view")).toContain("3 items");
});
