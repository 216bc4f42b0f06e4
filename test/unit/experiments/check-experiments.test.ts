import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkExperiments } from "../../../src/experiments/definition/check-experiments";
import { loadExperiments } from "../../../src/experiments/definition/experiment-file";
import { tempFolder } from "../../support/temp-folder";

const file = (entries) => `version: 1\nexperiments:\n${entries}`;
const check = async (folder, text, looksAtFiles = true) =>
  (await checkExperiments(join(folder, "e.yaml"), text, looksAtFiles)).map(
    ({ severity, place, message }) => `${place.line}:${place.column} ${severity} ${message}`,
  );

test("every independent fault is found, and the first is the one that a run reports", async () => {
  const text = file(`  a:
    algorithm: knn
    inputs: { train: trian.csv, test: { path: train.csv, limit: 0 } }
    params: { k: 0, distance: far }
    grid: { sede: [1], apii: [rdd] }
    repeats: many
  fine: { algorithm: knn, inputs: { data: "*.csv" } }
  b: { algorithm: kn }
`);
  const folder = tempFolder({ "train.csv": "", "e.yaml": text });
  const found = await check(folder, text);
  const expected = [
    /^6:15 error k must be/,
    /^6:21 error distance must be/,
    /^7:13 error .*Did you mean "seed"/,
    /^7:24 error .*Did you mean "api"/,
    /^8:5 error repeats must be/,
    /^5:15 error .*Did you mean "train.csv"/,
    /^5:58 error limit must be/,
    /^10:8 error .*Did you mean "knn"/,
  ];
  expect(found).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
  await expect(loadExperiments({ kind: "file", file: join(folder, "e.yaml") }, {})).rejects.toThrow(
    `e.yaml:${found[0].replace(" error", ":")}`,
  );
});

test.each([
  ["", /^1:1 error .*"version: 1"/],
  [file("  a: { algorithm: knn\n"), /error This is not valid YAML/],
  [file("  a: &a { algorithm: knn, inputs: { data: a }, repeats: *a }\n"), /^3:3 error /],
])("%j has one fault", async (text, pattern) => {
  expect(await check(tempFolder(), text, false)).toEqual([expect.stringMatching(pattern)]);
});

test("a script is not loaded, and the rest of its entry is checked", async () => {
  const folder = tempFolder({ "job.js": 'require("node:fs").writeFileSync(__dirname + "/loaded", "");' });
  const text = file("  a: { script: job.js, params: { any: 1, seed: x } }\n  b: { script: absent.js }\n");
  expect(await check(folder, text)).toEqual([
    expect.stringMatching(/^3:42 error seed must be/),
    expect.stringMatching(/^4:8 error There is no file/),
  ]);
  expect(readdirSync(folder)).toEqual(["job.js"]);
});

test("without leave to look at files, only the text is checked", async () => {
  const text = file(`  a: { script: absent.js }
  b: { algorithm: predict, inputs: { data: absent, model: absent }, params: { output: out.csv }, repeats: 0 }
`);
  expect(await check(tempFolder(), text, false)).toEqual([expect.stringMatching(/^4:\d+ error repeats/)]);
});

test("a check leaves a killed write as it lies, which loading would repair", async () => {
  const text = file("  a: { algorithm: knn, inputs: { data: table } }\n");
  const work = ".shufflescope-write-999999999-abcdef";
  const folder = tempFolder({
    [`${work}/old/table/a.csv`]: "",
    [`${work}/new/table/a.csv`]: "",
    "e.yaml": text,
  });
  await check(folder, text);
  expect(readdirSync(folder)).not.toContain("table");
  await loadExperiments({ kind: "file", file: join(folder, "e.yaml") }, {});
  expect(readdirSync(folder)).toContain("table");
});

test("a parameter that counts in no run is a warning", async () => {
  const entry = (grid) =>
    file(
      `  a:\n    algorithm: kmeans\n    inputs: { data: a }\n    params: { k: 2, epsilon: 3 }\n    grid: ${grid}\n`,
    );
  expect(await check(tempFolder(), entry("{}"), false)).toEqual([
    "6:21 warning epsilon has no effect here: it counts only when randomFeatures is true.",
  ]);
  expect(await check(tempFolder(), entry("{ randomFeatures: [false, true] }"), false)).toEqual([]);
});

const SAMPLE = join(import.meta.dirname, "../../../media/sample");

test.each(readdirSync(SAMPLE).filter((name) => name.endsWith(".yaml")))(
  "the sample's %s has no finding",
  async (name) => {
    expect(await check(SAMPLE, readFileSync(join(SAMPLE, name), "utf8"), false)).toEqual([]);
  },
);
