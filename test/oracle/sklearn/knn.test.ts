import { expect, test } from "vitest";
import { differences } from "../../../src/runs/compare/answer-diff";
import { meanInterval } from "../../../src/runs/statistics";
import { runEntry } from "../../support/engine";
import { tempFolder } from "../../support/temp-folder";
import { cases } from "./recorded.json";

const { files, intervals, ...expected } = cases;

test.each(Object.keys(expected))("k-NN equals scikit-learn's: %s", async (name) => {
  const [distance, scale, encoding] = name.split(" ");
  const inputs = { train: "train.csv", test: "test.csv" };
  const grid = { api: ["rdd", "dataframe"], partitions: [1, 3] };
  const { runs } = await runEntry(
    { inputs, params: { k: 3, distance, scale, encoding }, grid },
    tempFolder(files),
  );
  expect(runs).toHaveLength(4);
  for (const { answer } of runs) {
    const { accuracy, confusion, perClass, macro, labels } = answer.result;
    const scores = perClass.map(({ precision, recall, f1, support }) => ({ precision, recall, f1, support }));
    expect(labels).toEqual(["low", "mid", "top"]);
    expect([...differences({ accuracy, confusion, perClass: scores, macro }, expected[name])]).toEqual([]);
  }
});

test.each(intervals)("the interval of a mean equals SciPy's: %j", (values, low, high) => {
  expect(meanInterval(values)).toMatchObject({ low: expect.closeTo(low, 8), high: expect.closeTo(high, 8) });
});
