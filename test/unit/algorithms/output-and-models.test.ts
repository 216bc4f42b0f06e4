import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { checkExperiments } from "../../../src/experiments/definition/check-experiments";
import { Setting } from "../../../src/experiments/definition/document";
import { parseExperiment } from "../../../src/experiments/definition/experiment";
import { loadExperiments } from "../../../src/experiments/definition/experiment-file";
import { runExperiment } from "../../../src/experiments/running/runner";
import { pool, runEntry, startSession } from "../../support/engine";
import { tempFolder } from "../../support/temp-folder";
import { writtenLines } from "../../support/written-lines";

const APIS = ["rdd", "dataframe"];
const GOLDEN = join(import.meta.dirname, "../../golden/models");
const FILES = {
  "train.csv": "size,colour,kind\n1.5,blue,small\n2,blue,small\n8,red,large\n9.5,red,large\n",
  "test.csv": "id,size,colour,kind\n=1+1,1,blue,small\nb,,red,large\nc,9,red,small\n",
};
const BASE = { algorithm: "naive-bayes", inputs: { train: "train.csv", test: "test.csv" } };
const train = (folder, params, more = {}) => runEntry({ ...BASE, params, ...more }, folder);

/** The run of the RDD version, once the DataFrame version has given the same answer. */
async function predict(folder, data, params = {}, model = "model.json") {
  const entry = { algorithm: "predict", inputs: { model, data }, params, grid: { api: APIS } };
  const { runs } = await runEntry(entry, folder);
  expect(runs[1].answer).toEqual(runs[0].answer);
  return { ...runs[0].answer, warnings: runs[0].warnings.map(({ message }) => message) };
}

describe("output", () => {
  test.each(["knn", "naive-bayes"])(
    "of %s has every test row, in order, with all its columns",
    async (algorithm) => {
      const folder = tempFolder(FILES);
      const params = { output: "{api}.csv", ...(algorithm === "knn" && { k: 1 }) };
      await train(folder, params, { algorithm, grid: { api: APIS } });
      for (const api of APIS) {
        expect(writtenLines(join(folder, `${api}.csv`))).toEqual([
          "row,id,size,colour,kind,prediction",
          `1,"'=1+1",1,blue,small,small`,
          "2,b,,red,large,",
          "3,c,9,red,small,large",
        ]);
      }
    },
  );

  test("of a split has the test rows only, and of folds has each row with its fold", async () => {
    const rows = Array.from({ length: 40 }, (_, i) => `${i + 1},${i % 2},${i % 2 === 0}\n`);
    const folder = tempFolder({ "data.csv": `Row,position,prediction\n${rows.join("")}` });
    const more = { inputs: { data: "data.csv" } };
    const { runs } = await train(folder, { output: "split.csv" }, more);
    expect(writtenLines(join(folder, "split.csv"))).toHaveLength(1 + runs[0].answer.result.total);

    await train(folder, { output: "folds", folds: 3, features: ["position"], saveModel: "model.json" }, more);
    const written = await startSession().session.read.parquet(join(folder, "folds")).collect();
    expect(written).toMatchObject(
      rows.map((_, i) => ({
        row_: i + 1,
        Row: i + 1,
        position: i % 2,
        prediction: i % 2 === 0,
        prediction_: i % 2 === 0,
      })),
    );
    expect(new Set(written.map(({ fold }) => fold))).toEqual(new Set([1, 2, 3]));
    expect(JSON.parse(readFileSync(join(folder, "model.json"), "utf8")).model.classes).toEqual([
      { label: false, rows: 20 },
      { label: true, rows: 20 },
    ]);
  });
});

describe("a path to write to", () => {
  test("is refused if it exists, and replaced with overwrite", async () => {
    const folder = tempFolder(FILES);
    const read = () => [
      readFileSync(join(folder, "m/model.json"), "utf8"),
      writtenLines(join(folder, "out.csv")),
    ];
    await train(folder, { output: "out.csv", saveModel: "m/model.json" }, { repeats: 2 });
    const before = read();
    await expect(train(folder, { output: "out.csv" })).rejects.toThrow(/output cannot go to .*: it exists/);
    await expect(train(folder, { saveModel: "m/model.json" })).rejects.toThrow(
      /saveModel cannot .*: it exists/,
    );
    expect(read()).toEqual(before);

    await train(folder, {
      output: "out.csv",
      saveModel: "m/model.json",
      overwrite: true,
      features: ["colour"],
    });
    expect(read()[0]).not.toContain("size");
    expect(read()[1]).toContain("2,b,,red,large,large");
    expect(readdirSync(join(folder, "m"))).toEqual(["model.json"]);
  });

  test("takes the values of a grid, each as one name", async () => {
    const folder = tempFolder(FILES);
    const grid = { k: [1, 3], api: APIS };
    await train(folder, { output: "out/k{k}.csv", saveModel: "out/k{k}.json" }, { algorithm: "knn", grid });
    expect(readdirSync(join(folder, "out")).sort()).toEqual(["k1.csv", "k1.json", "k3.csv", "k3.json"]);
    expect(JSON.parse(readFileSync(join(folder, "out/k3.json"), "utf8")).model.k).toBe(3);

    const entry = new Setting({ ...BASE, params: { output: "{label}" }, grid: { label: ["..", "a/b"] } });
    const { points } = await parseExperiment("test", entry, folder, { allowScripts: true });
    expect(points.map(({ targets }) => targets.output)).toEqual([join(folder, "_"), join(folder, "a_b")]);
  });

  test.each([
    [
      { output: "out.csv" },
      /for each alpha would all write to .* Put \{alpha\} in the path/,
      { alpha: [1, 2] },
    ],
    [{ output: "{alpah}.csv" }, /holds \{alpah\}, and no such parameter is set.*alpha/],
    [{ output: "test.csv" }, /the experiment reads .*test\.csv/],
    [{ saveModel: "train.csv" }, /the experiment reads .*train\.csv/],
    [{ output: "." }, /the experiment reads/],
    [{ output: "link/test.csv" }, /the experiment reads/],
    [{ output: "mine/data.csv" }, /not the output of a run/],
    [{ output: "mine" }, /not the output of a run/],
    [{ output: "old" }, /notes\.md would be lost/],
    [{ saveModel: "mine/data.csv" }, /what is there is no model/],
    [{ saveModel: "mine" }, /what is there is no model/],
    [{ saveModel: "mine/data.csv/model.json" }, /data\.csv is a file, not a folder/],
    [{ output: "out.json" }, /CSV or Parquet, not \.json/],
    [{ output: "out", saveModel: "out" }, /paths of their own/],
    [{ output: "out", saveModel: "out/model.json" }, /output replaces .*out\./],
    [{}, /output replaces/, { output: ["out/inner", "out"] }],
  ])("is refused before any run, even with overwrite: %j", async (params, message, grid = {}) => {
    const files = { ...FILES, "mine/data.csv": "a\n1\n", "old/_SUCCESS": "", "old/notes.md": "Keep." };
    const folder = tempFolder(files);
    symlinkSync(folder, join(folder, "link"), "junction");
    const updates = [];
    const entry = { ...BASE, params: { ...params, overwrite: true }, grid };
    await expect(runEntry(entry, folder, { onUpdate: (update) => updates.push(update) })).rejects.toThrow(
      message,
    );
    expect(updates).toEqual([]);
    for (const [name, text] of Object.entries(files))
      expect(readFileSync(join(folder, name), "utf8")).toBe(text);
  });

  test.each(["output", "saveModel"])("is refused in an untrusted workspace: %s", async (name) => {
    const entry = new Setting({ ...BASE, params: { [name]: "out" } });
    await expect(parseExperiment("test", entry, tempFolder(FILES))).rejects.toThrow(
      /only in a trusted workspace/,
    );
  });

  test("stays free when the run fails", async () => {
    const folder = tempFolder(FILES);
    await expect(train(folder, { model: "multinomial", output: "out", saveModel: "m" })).rejects.toThrow(
      /numbers/,
    );
    expect(readdirSync(folder).sort()).toEqual(["test.csv", "train.csv"]);
  });

  test("may be read by a later experiment of the file, and by no earlier one", async () => {
    const save = { ...BASE, params: { saveModel: "model.json" } };
    const apply = { algorithm: "predict", inputs: { model: "model.json", data: "test.csv" } };
    const text = (experiments) => JSON.stringify({ version: 1, experiments });
    const folder = tempFolder({ ...FILES, "a.yaml": text({ save, apply }), "b.yaml": text({ apply, save }) });
    const load = (name) =>
      loadExperiments({ kind: "file", file: join(folder, name) }, { allowScripts: true });
    await expect(load("b.yaml")).rejects.toThrow(/model\.json/);
    expect(await checkExperiments(join(folder, "a.yaml"), text({ save, apply }), true)).toEqual([]);
    const headlines = [];
    for (const experiment of await load("a.yaml")) {
      const { runs } = await runExperiment(experiment, { pool, signal: new AbortController().signal });
      headlines.push(runs[0].answer.headline);
    }
    expect(headlines).toEqual(Array(2).fill("1 / 2 correct (50.00%)"));
  });
});

describe("a saved model", () => {
  const table = (count, start) =>
    `x,n,t,y\n${Array.from({ length: count }, (_, row) => {
      const i = start + row;
      return `${((i * 37) % 101) / 7},${i % 5},${"pqr"[i % 3]},${9007199254740992n + BigInt((i % 5 > 2) + (i % 11 > 7))}\n`;
    }).join("")}`;

  test.each([
    ["knn", { scale: "standard", encoding: "onehot", sampleFraction: 2 }],
    ["knn", { k: 2, distance: "manhattan", features: ["n", "t"] }],
    ["naive-bayes", { bins: 4, alpha: 0 }],
    ["naive-bayes", { model: "multinomial", features: ["x", "n"] }],
  ])("of %s %j is the same from both APIs, and predicts as the run did", async (algorithm, params) => {
    const folder = tempFolder({ "train.csv": table(60, 0), "test.csv": table(30, 200) });
    const { runs } = await train(
      folder,
      { ...params, saveModel: "{api}.json" },
      { algorithm, grid: { api: APIS } },
    );
    const [rdd, dataframe] = APIS.map((api) => readFileSync(join(folder, `${api}.json`), "utf8"));
    expect(dataframe).toBe(rdd);
    const { unlabelledRows, ...result } = (await predict(folder, "test.csv", {}, "rdd.json")).result;
    expect(runs[0].answer.result).toMatchObject(result);
    expect([unlabelledRows, result.total]).toEqual([0, 30]);
  });

  test.each(["knn", "naive-bayes"])(
    "of %s in format version 1 applies with all, some or no labels",
    async (name) => {
      const folder = tempFolder({
        "none.csv": "colour,size\nred,9\nblue,1\nblue,\nred,7\n",
        "empty.csv": "colour,size,kind\nred,9,\nblue,1,\nblue,,\nred,7,\n",
        "some.csv": "colour,size,kind\nred,9,large\nblue,1,\nred,7,small\n",
      });
      const model = join(GOLDEN, `${name}.json`);
      const none = await predict(folder, "none.csv", { output: "out.csv" }, model);
      expect(none.result).toMatchObject({
        total: 3,
        skippedRows: 1,
        predicted: [
          { label: "large", count: 2 },
          { label: "small", count: 1 },
        ],
      });
      expect(writtenLines(join(folder, "out.csv"))).toEqual([
        "row,colour,size,prediction",
        "1,red,9,large",
        "2,blue,1,small",
        "3,blue,,",
        "4,red,7,large",
      ]);
      expect((await predict(folder, "empty.csv", {}, model)).result).toEqual(none.result);
      const some = await predict(folder, "some.csv", {}, model);
      expect(some.result).toMatchObject({ correct: 1, total: 2, unlabelledRows: 1 });
    },
  );

  test("of knn puts an unknown category between its neighbours in sorted order, and says so", async () => {
    const folder = tempFolder({
      "train.csv": "t,y\nbb,1\ndd,2\nff,3\n",
      "test.csv": "t,y\nbb,1\n",
      "new.csv": "t,y\naa,1\nee,2\nff,3\nzz,3\n",
    });
    await train(folder, { k: 1, saveModel: "model.json" }, { algorithm: "knn" });
    const { result, warnings } = await predict(folder, "new.csv");
    expect(result.correct).toBe(4);
    expect(warnings).toContain('The column "t" has 3 values that the model does not know: "aa", "ee", "zz".');
  });

  test.each([
    ["size\n1\n", /lacks the training data's column "colour"/],
    ["size,colour\n1,red\nbig,red\n", /:3.*"size" holds numbers in the training data, and "big" here/],
    ["size,colour\n", /no rows/],
  ])("refuses rows that do not fit it: %j", async (data, message) => {
    const model = join(GOLDEN, "naive-bayes.json");
    await expect(predict(tempFolder({ "new.csv": data }), "new.csv", {}, model)).rejects.toThrow(message);
  });

  test.each([
    ["knn", /.{40}$/s, "", /no model, or a damaged one/],
    ["knn", /.*/s, "size,colour\n1,red\n", /no model, or a damaged one/],
    ["knn", '"version":1', '"version":2', /format version 2.*Update/],
    [
      "knn",
      '"knn"',
      '"forest"',
      /model of "forest", and this Shufflescope applies those of knn, naive-bayes/,
    ],
    ["knn", '"k":1', '"k":1,"weights":"distance"', /damaged at model: .*weights/],
    ["knn", '"k":1', '"k":5', /damaged at model\.k/],
    ["knn", '[1,2,"blue"]', '[1,2,"green"]', /damaged at model\.rows\.1/],
    ["knn", '[1,2,"blue"]', "[1,2]", /damaged at model\.rows\.1/],
    ["knn", '[1,2,"blue"],', "", /damaged at model\.rows:/],
    ["knn", '["blue","red"]', '["red","blue"]', /damaged at model\.categories\.1/],
    ["knn", '"ordinal"', '"onehot"', /damaged at model\.scalings/],
    ["naive-bayes", '"large"', "7", /damaged at model\.classes\.0\.label/],
    ["naive-bayes", '"large"', '"tall"', /damaged at model\.classes:/],
    ["naive-bayes", '"alpha":1', '"alpha":-1', /damaged at model\.alpha/],
    ["naive-bayes", '"max":9.5', '"max":1.5', /damaged at model\.attributes\.0\.bins/],
    ["naive-bayes", '"values":[0,1]', '"values":[0,2]', /damaged at model\.attributes\.0\.values/],
    ["naive-bayes", "[0,2]", "[0,3]", /damaged at model\.attributes\.0\.counts/],
  ])("of %s is refused with %s changed to %j", async (name, old, changed, message) => {
    const text = JSON.stringify(JSON.parse(readFileSync(join(GOLDEN, `${name}.json`), "utf8")));
    const folder = tempFolder({ ...FILES, "model.json": text.replace(old, changed) });
    await expect(predict(folder, "test.csv")).rejects.toThrow(message);
  });
});
