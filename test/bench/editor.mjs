/** The packaged extension in a real editor: its size, its activation, a click, and the driver's memory afterwards. */
import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { prepareVsix, startEditor } from "../e2e/harness/start-editor.mjs";
import { documents, writeRows } from "./data.mjs";
import { megabytes, race, report, seconds } from "./harness.mjs";
import { THREADS } from "./options.mjs";
import { residentBytesOf } from "./process-memory.mjs";
import { target } from "./targets.mjs";

const [SMALL, LARGE] = ["small.experiments.yaml", "large.experiments.yaml"];
const PARTITIONS = 4;
const [UNDISTURBED_MS, IDLE_MS] = [1500, 120_000];

/** The two small experiments take turns, so that a graph's shuffle tells it from the one before. */
const TEST_ROWS = [50, 60];

function writeWorkspace(folder) {
  const write = (name, entries) => {
    const lines = entries.map((entry, i) => `  run-${i}: ${JSON.stringify(entry)}\n`);
    writeFileSync(join(folder, name), `version: 1\nexperiments:\n${lines.join("")}`);
  };
  const train = writeRows(join(folder, "points.csv"), 1000, (i) => [
    (i % 2) * 1000 + (i % 37),
    i % 11,
    i % 2,
  ]);
  const params = { api: "rdd", k: 3, partitions: PARTITIONS };
  const small = (limit) => ({ algorithm: "knn", inputs: { train, test: { path: train, limit } }, params });
  write(SMALL, TEST_ROWS.map(small));
  const grouping = { strategy: "groupByKey", key: "text", value: "value" };
  write(LARGE, [
    { algorithm: "average-by-key", inputs: { data: documents(folder, 200e6) }, params: grouping },
  ]);
}

/** What the editor itself counts: loading the code, and the call of `activate`. Each round has a new extension host. */
async function activate(editor) {
  await editor.reset();
  await editor.reload();
  await editor.openFile(SMALL);
  await editor.lens("Run experiment").first().waitFor();
  await editor.command("Developer: Show Running Extensions");
  const row = editor.page.locator(".runtime-extensions-editor .monaco-list-row", { hasText: "Shufflescope" });
  const [, ms] = /Activation: (\d+)ms/.exec(await row.filter({ hasText: "Activation:" }).textContent());
  return { wallMs: Number(ms), correct: true };
}

/**
 * Runs in every frame, and notes when each label of a shuffle first stands in a graph that is laid out. To ask the
 * page from outside would load Playwright's own script into the new frames, on the thread that is drawing.
 */
function noteDrawings() {
  if (globalThis.top === globalThis.self) return;
  const drawnAt = (globalThis.drawnAt = {});
  setInterval(() => {
    for (const edge of globalThis.document.querySelectorAll(".dag[aria-busy=false] .shuffle-edge"))
      drawnAt[edge.textContent] ??= Date.now();
  }, 10);
}

async function clickToGraph(editor, entry) {
  const label = `${PARTITIONS * TEST_ROWS[entry]} records`;
  const edge = editor.panel.locator(".dag[aria-busy=false] .shuffle-edge", { hasText: label });
  await editor.focusFirstGroup();
  await editor.lens("Run experiment").nth(entry).hover();
  await editor.page.mouse.down();
  const start = Date.now();
  await editor.page.mouse.up();
  await sleep(UNDISTURBED_MS);
  const drawnAt = await edge.evaluate(({ textContent }) => globalThis.drawnAt[textContent] ?? Date.now());
  const wallMs = drawnAt - start;
  await editor.runEnded();
  const headline = await editor.panel.locator(".headline").first().textContent();
  return {
    wallMs,
    correct: wallMs > 0 && headline.includes(`${TEST_ROWS[entry]} / ${TEST_ROWS[entry]} correct`),
  };
}

async function measureClicks(editor) {
  async function withNoPanel() {
    await editor.reset();
    await editor.openFile(SMALL);
    return clickToGraph(editor, 0);
  }
  await editor.page.addInitScript(noteDrawings);
  const results = await race([
    { name: "panel closed", run: withNoPanel },
    { name: "panel open", run: () => clickToGraph(editor, 1) },
  ]);
  report("From the click on a small k-NN to its finished graph", results);
  for (const { name, medianMs, correct } of results)
    target(`Editor: click to graph, ${name}`, { value: medianMs, correct, most: 1000, unit: " ms" });
}

/** A driver that has ended holds nothing. */
async function measureIdleMemory(editor) {
  const resident = () => editor.driverProcessIds().reduce((sum, pid) => sum + residentBytesOf(pid), 0);
  const before = resident();
  await editor.reset();
  await editor.openFile(LARGE);
  await editor.clickLens("Run experiment");
  await editor.runEnded();
  const after = resident();
  await sleep(IDLE_MS);
  const idle = resident();
  console.log(
    `\nThe driver holds ${megabytes(before)} after small runs, ${megabytes(after)} after a large one, and ${megabytes(idle)} ${seconds(IDLE_MS)} later.`,
  );
  await editor.reset();
  await editor.openFile(SMALL);
  const next = await clickToGraph(editor, 0);
  console.log(`The next click, with the panel closed, takes ${seconds(next.wallMs)}.`);
  const value = after > before ? (100 * Math.max(0, idle - before)) / (after - before) : NaN;
  target("Editor: a large run's memory that the idle driver keeps", {
    value,
    correct: next.correct,
    most: 25,
    unit: "%",
  });
}

export async function bench(folder) {
  const vsix = await prepareVsix();
  target("Editor: size of the VSIX", { value: statSync(vsix).size / 1e6, most: 10, unit: " MB" });
  writeWorkspace(folder);
  const editor = await startEditor({ vsix, target: folder, settings: { "shufflescope.threads": THREADS } });
  try {
    const [activation] = await race([{ name: "activation", run: () => activate(editor) }]);
    report("Activation on opening an experiment file", [activation]);
    target("Editor: activation", {
      value: activation.medianMs,
      cold: activation.firstMs,
      most: 100,
      unit: " ms",
    });
    await measureClicks(editor);
    await measureIdleMemory(editor);
  } finally {
    await editor.close();
  }
}
