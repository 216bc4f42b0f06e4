import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "yaml";
import manifest from "../../../package.json";
import { describeAlgorithm } from "../../../src/algorithms/algorithm";
import { ALGORITHMS } from "../../../src/algorithms/catalogue";
import { loadExperiments } from "../../../src/experiments/definition/experiment-file";
import { algorithmsOf } from "../../../src/extension/commands/algorithm-commands";
import { entryOf, freeName } from "../../../src/extension/commands/draft";
import { withEntry } from "../../../src/extension/experiment-files/yaml-text";
import { parseValue, valueText } from "../../../src/protocol/parameter-text";
import { tempFolder } from "../../support/temp-folder";

test("the palette has a command for each algorithm, under its title", () => {
  expect(algorithmsOf(manifest)).toEqual(ALGORITHMS.map(({ name }) => name));
  const titles = manifest.contributes.commands.filter(({ command }) => command.includes(".algorithm."));
  expect(titles.map(({ title }) => title)).toEqual(
    ALGORITHMS.map(({ title, lab }) => `Run ${lab ? "Lab" : "Algorithm"}: ${title}…`),
  );
});

test("a saved entry finds its files from the folder of its own file", async () => {
  const folder = tempFolder({ "data/y=1/a, b.csv": "x\n1\n", "m.json": "", "studies/.keep": "" });
  const draft = {
    algorithm: describeAlgorithm(ALGORITHMS.find(({ name }) => name === "predict")),
    folder,
    inputs: {
      data: {
        path: join(folder, "data/y=1/a, b.csv"),
        options: { sep: "\t", basePath: join(folder, "data") },
      },
      model: { path: join(folder, "m.json"), options: {} },
    },
    params: { output: "out/{api}.csv", seed: undefined },
  };
  const file = join(folder, "studies/a.experiments.yaml");
  const text = withEntry(
    file,
    "",
    freeName(draft, ["predict-a, b"]),
    entryOf(draft, join(folder, "studies")),
  );
  expect(text).toBe(`version: 1
experiments:
  "predict-a, b-2":
    algorithm: predict
    inputs:
      data: { path: "../data/y=1/a, b.csv", sep: "\\t", basePath: ../data }
      model: ../m.json
    params:
      output: "../out/{api}.csv"
`);
  writeFileSync(file, text);
  for (const source of [
    { kind: "file", file },
    { kind: "entry", name: "e", entry: entryOf(draft) },
  ]) {
    const [{ inputs, points }] = await loadExperiments(source, { allowScripts: true });
    expect(inputs).toEqual(draft.inputs);
    expect(points[0].targets).toEqual({ output: join(folder, "out/rdd.csv") });
  }
});

test("a parameter that has ceased to count is left out", () => {
  const parameters = [
    { name: "method", default: "exact" },
    { name: "tables", when: { method: "lsh" } },
  ];
  const paramsOf = (params) => entryOf({ algorithm: { parameters }, inputs: {}, params }).params;
  expect(paramsOf({ tables: 3 })).toBeUndefined();
  expect(paramsOf({ tables: 3, method: "lsh" })).toEqual({ method: "lsh", tables: 3 });
});

const ADDED = "  new:\n    algorithm: knn\n";
const add = (text, name = "new") => withEntry("f", text, name, { algorithm: "knn" });

test.each([
  ["# mine\nversion:   1\nexperiments:\n  a: {sql: x}   # why\n", ADDED, ""],
  ["experiments:\n  a:\n    sql: |\n      SELECT 1\n", ADDED, "version: 1\n"],
  ["version: 1\nexperiments:\n    a:\n        sql: x", "\n    new:\n        algorithm: knn\n", ""],
  ["version: 1\r\nexperiments:\r\n  a:\r\n    sql: x\r\n", ADDED.replaceAll("\n", "\r\n"), ""],
  ["version: 1\nexperiments:\n", ADDED, ""],
  ["# to do", `\nversion: 1\nexperiments:\n${ADDED}`, ""],
])("adding to %j changes nothing else", (before, added, after) => {
  expect(add(before + after)).toBe(before + added + after);
});

test.each([
  "version: 1",
  "version: 1\nexperiments: {}",
  "experiments: { a: { sql: x } }",
  "experiments:\nversion: 1",
])("an entry can be added to %j", (text) => {
  const before = parse(text);
  expect(parse(add(text))).toEqual({
    ...before,
    experiments: { ...before.experiments, new: { algorithm: "knn" } },
  });
});

test.each(["experiments: [a]", "experiments: {", "text", "experiments:\n  a: *b"])(
  "%j is left alone",
  (text) => {
    expect(() => add(text)).toThrow(/cannot be added/);
  },
);

test("an entry is never replaced", () => {
  expect(() => add("experiments:\n  7: { sql: x }", "7")).toThrow(/already/);
});

test("any name and any list of ids are read back as they were given", () => {
  const text = fc.string({ unit: fc.constantFrom(..."a07 ,:#\"'[{-*&é\\"), maxLength: 5 });
  const ids = fc.array(fc.oneof(text, fc.integer()), { minLength: 1 });
  const roundTrip = fc.property(text, ids, (name, sources) => {
    expect(parseValue("ids", valueText(sources))).toEqual(sources);
    const entry = { params: { sources, label: name } };
    expect(parse(withEntry("f", "", name, entry)).experiments).toEqual({ [name]: entry });
  });
  fc.assert(roundTrip, { seed: 6, numRuns: 100 });
  expect(parseValue("ids", "7, 007,a b,9007199254740993")).toEqual([7, "007", "a b", "9007199254740993"]);
});
