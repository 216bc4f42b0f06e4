import { expect, test } from "vitest";
import { describeAlgorithm } from "../../../src/algorithms/algorithm";
import { conclusionFrom, contrast, SHUFFLED_RECORDS } from "../../../src/algorithms/labs/conclusion";
import { comparingApis } from "../../../src/experiments/definition/comparing-apis";
import { Setting } from "../../../src/experiments/definition/document";
import { parseExperiment } from "../../../src/experiments/definition/experiment";
import { toReport } from "../../../src/experiments/report";
import { describeRuns } from "../../../src/experiments/running/run-info";
import { RunStore } from "../../../src/experiments/store/run-store";
import { concludeEach } from "../../../src/experiments/definition/variants";
import { runEntry } from "../../support/engine";
import { tempFolder } from "../../support/temp-folder";

const AVERAGE = { algorithm: "average-by-key", inputs: { data: "data.csv" } };
const FILES = { "data.csv": "word,n\nx,1\ny,2\ny,3\nz,4\nz,5\nz,6\n" };

const parse = (entry) => parseExperiment("lab", new Setting({ ...AVERAGE, ...entry }), tempFolder(FILES));
const pointsOf = ({ axes, points }) => points.map(({ params }) => axes.map((axis) => params[axis]).join(" "));

test.for([
  [{}, ["rdd groupByKey", "rdd reduceByKey", "dataframe avg"]],
  [{ params: { api: "rdd" } }, ["groupByKey", "reduceByKey"]],
  [{ grid: { strategy: ["avg", "groupByKey"] } }, ["avg dataframe", "groupByKey rdd"]],
  [
    { params: { api: "rdd" }, grid: { top: [1, 2] } },
    ["1 groupByKey", "1 reduceByKey", "2 groupByKey", "2 reduceByKey"],
  ],
  [{ algorithm: "wordcount", grid: { api: ["rdd", "dataframe"] } }, ["rdd", "dataframe"]],
])("%j runs the variants that fit it", async ([entry, expected]) => {
  expect(pointsOf(await parse(entry))).toEqual(expected);
});

test("a variant that does not exist is refused, with those that do", async () => {
  await expect(parse({ params: { api: "dataframe", strategy: "groupByKey" } })).rejects.toThrow(
    "average-by-key has no variant of api dataframe with strategy groupByKey. It has: api rdd with strategy groupByKey;",
  );
});

test("a form shows no variant as the default, since all of them run", async () => {
  const { parameters } = describeAlgorithm((await parse({})).algorithm);
  const defaults = Object.fromEntries(parameters.map((each) => [each.name, each.default]));
  expect(defaults).toMatchObject({ api: undefined, strategy: undefined, top: 20 });
});

test.for([
  [["sc://a"], ["sc://a dataframe"]],
  [
    ["sc://a", "sc://b"],
    ["sc://a dataframe", "sc://b dataframe"],
  ],
])(
  "on %j only the DataFrame variant runs, and the recorded entry goes there again",
  async ([backends, expected]) => {
    const load = (entry, more) =>
      parseExperiment("lab", new Setting(entry), tempFolder(FILES), { allowScripts: true, ...more });
    const where = ({ points }) => points.map(({ params }) => `${params.backend} ${params.api}`);
    const chosen = await load({ ...AVERAGE, backend: "sc://other" }, { backends });
    expect(where(chosen)).toEqual(expected);
    expect(where(await load(describeRuns(chosen, 2)[0].entry))).toEqual(expected);
  },
);

test("comparing the APIs takes one variant of each", async () => {
  const experiment = comparingApis(await parse({ params: { strategy: "reduceByKey" } }));
  expect(pointsOf(experiment)).toEqual(["reduceByKey rdd", "avg dataframe"]);
});

test("each point of the other axes gets its sentence, in the store and in the report", async () => {
  const folder = tempFolder(FILES);
  const store = new RunStore(folder);
  const entry = { ...AVERAGE, params: { api: "rdd", partitions: 1 }, grid: { where: ["n > 0", "n > 3"] } };
  const finished = await runEntry(entry, folder, { store });
  const sentences = [
    "With where=n > 0: groupByKey shuffled 6 records, against 3 records for reduceByKey (50% less).",
    "With where=n > 3: groupByKey shuffled 3 records, against 1 record for reduceByKey (67% less).",
  ];
  expect(toReport([finished]).experiments[0].conclusion).toBe(sentences.join("\n"));
  const stored = (await store.list()).runs.map(({ conclusion }) => conclusion.text);
  expect(stored.sort()).toEqual(sentences.flatMap((sentence) => [sentence, sentence]));
});

const madeUp = (api, samplesMs, more = {}) => ({
  ...{ axes: ["api"], params: { api }, question: "q", answer: { result: 1 } },
  ...{ samplesMs, totals: { shuffleWriteRecords: 5 }, ...more },
});

test.for([
  ["one timing", [10], [90], {}, "A and b each shuffled 5 records."],
  ["overlapping timings", [10, 11, 80], [70, 90, 95], {}, "A and b each shuffled 5 records."],
  [
    "clear timings",
    [10, 11, 12],
    [70, 90, 95],
    {},
    "A and b each shuffled 5 records; a took 11 ms and b 90 ms.",
  ],
  ["an unknown total", [10], [90], { unknown: ["shuffleWriteRecords"] }, undefined],
])("a sentence says no more than %s can tell", ([, left, right, more, expected]) => {
  const runs = [madeUp("a", left), madeUp("b", right, more)];
  const name = ({ params }) => params.api;
  expect(conclusionFrom(runs, name, [contrast(runs, name, SHUFFLED_RECORDS)])?.text).toBe(expected);
});

test("variants that disagree are not compared", () => {
  const runs = [madeUp("a", [1]), madeUp("b", [1], { answer: { result: 2 } })];
  const [{ text }] = concludeEach({ variants: [], conclude: () => ({ text: "b won" }) }, runs);
  expect(text).toContain("different answers");
});
