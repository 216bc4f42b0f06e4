/** Each algorithm and each lab with `backend` as an axis, on the sample workspace's data. */
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, inject, test } from "vitest";
import { ALGORITHMS } from "../../src/algorithms/catalogue";
import { RunStore } from "../../src/experiments/store/run-store";
import { writeSampleWorkspace } from "../../src/experiments/sample/workspace";
import { runEntry } from "../support/engine";

const { backend } = inject("spark");
const folder = realpathSync(mkdtempSync(join(tmpdir(), "données test-")));
beforeAll(async () => {
  await writeSampleWorkspace(join(import.meta.dirname, "../../media/sample"), folder);
  const params = { saveModel: "model.json" };
  await runEntry(
    { algorithm: "naive-bayes", inputs: { data: first(500, "applications.csv") }, params },
    folder,
  );
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const first = (limit, name) => ({ path: `data/${name}`, limit });
const hands = { train: first(400, "poker-train.csv"), test: first(50, "poker-test.csv") };
const points = { data: first(200, "points.csv") };
const messages = { data: first(150, "messages-1.tsv") };

const ENTRIES = [
  ["knn", hands, { k: 3 }],
  ["knn", { data: hands.train }, { method: "lsh", hashTables: 2 }],
  ["naive-bayes", { data: first(500, "applications.csv") }],
  ["naive-bayes", hands, { scoring: "join", sampleFraction: 2 }],
  ["kmeans", points, { k: 3, label: "cluster", maxIterations: 3 }],
  [
    "kmeans",
    points,
    { k: 3, strategy: "cartesian", init: "random", distance: "manhattan", maxIterations: 2 },
  ],
  ["pagerank", { graph: first(500, "web-graph.txt") }, { iterations: 3 }],
  ["spam", messages, { tokens: "words", batches: 2, epochs: 1 }],
  ["spam", messages, { tokens: "words", model: "naive-bayes" }],
  ["predict", { model: "model.json", data: first(100, "applications.csv") }, { output: "out.csv" }],
  ["wordcount", { data: first(300, "documents.csv") }, { column: "text", stopwords: "english" }],
  ["projection", { data: first(300, "documents.csv") }, { key: "category", value: "value" }],
  ["average-by-key", { data: first(500, "shop-events.csv") }, { key: "brand", value: "price" }],
  [
    "join",
    { left: first(500, "clicks_2025-05.csv"), right: "data/page-categories.csv" },
    { key: "curr_title", groupBy: "curr_category", value: "n" },
  ],
  ["star-schema", { data: "data/store" }],
  ["row-vs-column", { data: first(6000, "clicks_*.csv") }],
  ["shop-analytics", { data: first(1000, "shop-events.csv") }],
  ["medallion", { data: first(300, "food-products.tsv") }],
].map(([algorithm, inputs, params = {}]) => ({ algorithm, inputs, params }));

test("every algorithm and lab is among these", () => {
  expect(new Set(ENTRIES.map(({ algorithm }) => algorithm))).toEqual(
    new Set(ALGORITHMS.map(({ name }) => name)),
  );
});

test.concurrent.for(ENTRIES)(
  "$algorithm $params answers on Spark as it does here",
  async (entry, { expect }) => {
    const grid = { backend: ["local", backend] };
    const store = new RunStore(join(folder, `runs-${ENTRIES.indexOf(entry)}`));
    const { agree, runs } = await runEntry({ ...entry, grid }, folder, { store });
    const [here, there] = [runs[0], runs.at(-1)];
    expect([here.origin, there.origin, there.question]).toEqual([undefined, "connect", here.question]);
    expect(there.queries.some(({ nodes }) => nodes?.some(({ metrics }) => metrics.length > 0))).toBe(true);
    if (!agree) expect(there.answer.result).toEqual(here.answer.result);
    expect(agree).toBe(true);
  },
);
