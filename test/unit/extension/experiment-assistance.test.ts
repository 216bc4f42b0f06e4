import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { describeAlgorithm, describeParameters } from "../../../src/algorithms/algorithm";
import { ALGORITHMS } from "../../../src/algorithms/catalogue";
import { ENGINE_PARAMETERS } from "../../../src/algorithms/parameters";
import { helpAt, suggestAt } from "../../../src/extension/experiment-files/assistance";
import { spansIn } from "../../../src/extension/experiment-files/spot";
import { readOptionsSchema } from "../../../src/protocol/read-options-schema";

const catalogue = {
  algorithms: ALGORITHMS.map(describeAlgorithm),
  engineParameters: describeParameters(ENGINE_PARAMETERS),
};
const KNN = Object.keys(ALGORITHMS.find(({ name }) => name === "knn").parameters);
const without = (names, ...left) => names.filter((name) => !left.includes(name));

const FOLDERS = { "": ["data/", "job.ts", "a.csv", ".git/"], "data/": ["it's, here.csv", "b.csv"] };
const around = {
  list: async (folder) =>
    (FOLDERS[folder] ?? []).map((name) => ({ name: name.replace("/", ""), isFolder: name.endsWith("/") })),
  columns: async (path, options) =>
    (options.header === false ? ["_c0"] : [path, "2024"]).map((name) => ({ name, type: "string" })),
};

/** `|` is the cursor. */
const entry = (...lines) =>
  `version: 1\nexperiments:\n  e:\n${lines.map((line) => `    ${line}\n`).join("")}`;
const knn = (...lines) => entry("algorithm: knn", ...lines);
const suggest = (marked) => suggestAt(marked.replace("|", ""), marked.indexOf("|"), catalogue, around);

describe.each(["\n", "\r\n"])("with the line end %j", (lineEnd) => {
  test.each([
    ["an empty file", "|", ["version", "experiments"]],
    ["the top", "version: 1\nexp|\n", ["experiments"]],
    [
      "a new entry",
      entry("|"),
      ["algorithm", "script", "sql", "inputs", "params", "grid", "backend", "repeats", "folder"],
    ],
    ["between keys", knn("pa|", "repeats: 2"), ["inputs", "params", "grid", "backend", "folder"]],
    ["algorithms", entry("algorithm: |", "repeats: 2"), ALGORITHMS.map(({ name }) => name)],
    ["block parameters", knn("params:", "  k: 3", "  |", "repeats: 2"), without(KNN, "k")],
    ["flow parameters", knn("params: { k: 3, | }", "grid: { api: [rdd] }"), without(KNN, "k", "api")],
    ["an unclosed brace", knn("params: { k: 3, di|"), without(KNN, "k")],
    ["the algorithm below", entry("grid: { | }", "algorithm: knn"), KNN],
    ["the parameters of a query", entry("sql: SELECT 1", "params: { | }"), Object.keys(ENGINE_PARAMETERS)],
    ["a choice", knn("params: { distance: m| }"), ["euclidean", "manhattan"]],
    ["an axis", knn("grid: { api: [rdd, |] }"), ["rdd", "dataframe"]],
    ["a block axis", knn("grid:", "  api:", "    - |"), ["rdd", "dataframe"]],
    ["input names", knn("inputs:", "  |"), ["data", "train", "test"]],
    ["the rest of a form", knn("inputs: { train: a.csv, | }"), ["test"]],
    ["paths", knn("inputs: { data: | }"), ["data/", "job.ts", "a.csv"]],
    ["a folder's files", knn("inputs:", "  data: { path: data/| }"), ["it's, here.csv", "b.csv"]],
    ["scripts", entry("script: |"), ["data/", "job.ts"]],
    ["a read option's values", entry("sql: x", "inputs: { t: { header: | } }"), ["true", "false"]],
    ["columns", knn("inputs: { test: b, train: a }", "params: { label: | }"), ["a", "2024"]],
    [
      "a list of columns",
      knn("inputs: { data: { path: a, header: false } }", "params: { features: [|] }"),
      ["_c0"],
    ],
    [
      "what a mapping still lacks",
      entry("algorithm: row-vs-column", "params: { columns: { n: a, type: b, | } }"),
      ["prev_title", "curr_title", "ts"],
    ],
    [
      "the columns of a mapping's own input",
      entry(
        "algorithm: star-schema",
        "inputs: { customers: a, orders: b }",
        "params: { columns: { orders.order_id: | } }",
      ),
      ["b", "2024"],
    ],
    ["a comment", knn("# |"), []],
    ["a query", entry("sql: >", "  SELECT", "  |"), []],
    ["an entry's name", "version: 1\nexperiments:\n  |", []],
    ["a key of every object", knn("constructor: { | }"), []],
  ])("completes %s", async (_, marked, labels) => {
    const found = await suggest(marked.replaceAll("\n", lineEnd));
    expect(found?.suggestions.map(({ label }) => label) ?? []).toEqual(labels);
  });
});

test("offers exactly the read options that the loader takes", async () => {
  const { suggestions } = await suggest(knn("inputs: { data: { path: a.csv, | } }"));
  expect(suggestions.map(({ label }) => label).sort()).toEqual(Object.keys(readOptionsSchema.shape).sort());
});

test.each([
  ["params:\n      dis|t", "distance", { params: { distance: null } }],
  ["params: { dis|t: manhattan }", "distance", { params: { distance: "manhattan" } }],
  ["inputs: { data: data/i|x.csv }", "it's, here.csv", { inputs: { data: "data/it's, here.csv" } }],
  ["inputs: { data: 'data/|' }", "it's, here.csv", { inputs: { data: "data/it's, here.csv" } }],
  ['inputs: { data: "d|" }', "data/", { inputs: { data: "data/" } }],
  ["inputs: { data: { decimal: | } }", ",", { inputs: { data: { decimal: "," } } }],
  ["inputs: { data: { header: | } }", "false", { inputs: { data: { header: false } } }],
  ["inputs: { data: a }\n    params: { label: | }", "2024", { params: { label: "2024" } }],
])("in %j, taking %j gives that value", async (line, label, expected) => {
  const { start, end, suggestions } = await suggest(knn(line));
  const text = knn(line).replace("|", "");
  const taken =
    text.slice(0, start) + suggestions.find((each) => each.label === label).text + text.slice(end);
  expect(parse(taken).experiments.e).toMatchObject(expected);
});

test("no offset of a half-typed file makes completion or help fail", async () => {
  const text = knn("inputs: &in { data: { path: 'a b', sep: \";\" } }", "grid:", "  k: [1, *no]", "? [a]: b");
  for (let offset = 0; offset <= text.length; offset++) {
    for (const each of [text, text.slice(0, offset)]) {
      const { start, end } = (await suggestAt(each, offset, catalogue, around)) ??
        helpAt(each, offset, catalogue) ?? { start: offset, end: offset };
      expect([start <= offset, offset <= end, end <= each.length]).toEqual([true, true, true]);
    }
  }
});

test.each([
  [
    knn("params: { |k: 3 }"),
    "k",
    /^How many neighbours vote\.\n\nTakes a whole number, at least 1\. Default: 5\.$/,
  ],
  [knn("grid: { api: [rd|d] }"), "rdd", /Takes rdd or dataframe/],
  [entry("algorithm: k|nn"), "knn", /k-nearest neighbours[^]*`data`, or `train` and `test`/],
  [knn("inputs: { tr|ain: a }"), "train", /learn from/],
  [knn("inputs: { data: { skip|Rows: 1 } }"), "skipRows", /lines to pass over/],
  [knn("rep|eats: 2"), "repeats", /median/],
])("help %#", (marked, word, help) => {
  const text = marked.replace("|", "");
  const found = helpAt(text, marked.indexOf("|"), catalogue);
  expect(text.slice(found.start, found.end)).toBe(word);
  expect(found.help).toMatch(help);
});

test.each([
  ["params: { |k: 0, seed: 1 }", "k: 0"],
  ["grid: { api: [rdd, |df] }", "df"],
  ["|inputs: { data: a }", "inputs"],
  ["|repeats:", "repeats"],
  ["params: |{ k: 0 ", "{ k: 0"],
])("a fault in %j underlines %j", (line, underlined) => {
  const text = knn(line).replace("|", "");
  const { start, end } = spansIn(text)(knn(line).indexOf("|"));
  expect(text.slice(start, end)).toBe(underlined);
});
