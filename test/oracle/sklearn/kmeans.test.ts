import { expect, test } from "vitest";
import { principalComponents } from "../../../src/algorithms/kmeans/principal-components";
import { differences } from "../../../src/runs/compare/answer-diff";
import { formatPercent } from "../../../src/runs/format";
import { runEntry } from "../../support/engine";
import { tempFolder } from "../../support/temp-folder";
import { cases } from "./recorded-kmeans.json";

const { data, components, ...recorded } = cases;

test.each(Object.keys(recorded))("k-means equals scikit-learn's Lloyd: %s", async (name) => {
  const { params, expected } = recorded[name];
  const { agree, runs } = await runEntry(
    {
      algorithm: "kmeans",
      inputs: { data: "data.csv" },
      params: { ...params, label: "class", partitions: params.init === "kmeans++" ? 3 : 1 },
      grid: { api: ["rdd", "dataframe"] },
    },
    tempFolder({ "data.csv": data }),
  );
  expect([agree, runs.length]).toEqual([true, 2]);
  for (const { answer } of runs) {
    const found = Object.fromEntries(Object.keys(expected).map((field) => [field, answer.result[field]]));
    expect([...differences(found, expected)]).toEqual([]);
    expect(answer.charts[0].x.label).toContain(formatPercent(components.shares[0]));
  }
});

test("the chart's principal components equal scikit-learn's", () => {
  const lines = data.trim().split("\n").slice(1);
  const points = lines.map((line) => line.split(",").slice(0, -1).map(Number));
  const found = principalComponents(points);
  expect(found.map(({ share }) => share)).toEqual(components.shares.map((share) => expect.closeTo(share, 5)));
  expect(points.slice(0, 5).map((point) => found.map(({ project }) => project(point)))).toEqual(
    components.firstRows.map((row) => row.map((x) => expect.closeTo(x, 1))),
  );
});
