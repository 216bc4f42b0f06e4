import { join } from "node:path";
import { expect, test } from "vitest";
import { runEntry } from "../../support/engine";
import { tempFolder } from "../../support/temp-folder";
import { writtenLines } from "../../support/written-lines";
import { cases } from "./recorded-naive-bayes.json";

const { files, ...expected } = cases;

test.each(Object.keys(expected))("Naive Bayes equals scikit-learn's: %s", async (name) => {
  const { params, predicted, binned, bits, totalBits } = expected[name];
  const folder = tempFolder(files);
  const entry = {
    algorithm: "naive-bayes",
    inputs: { train: `${params.model}-train.csv`, test: `${params.model}-test.csv` },
    params: { ...params, partitions: 3, output: "out.csv" },
    grid: { api: ["rdd", "dataframe"], scoring: ["broadcast", "join"] },
  };
  const { agree, runs } = await runEntry(entry, folder);
  expect([agree, runs.length]).toEqual([true, 4]);
  const rows = writtenLines(join(folder, "out.csv")).slice(1);
  expect(rows.map((row) => row.split(",").at(-1))).toEqual(predicted);

  const { strongestFeatures, binnedFeatures } = runs[0].answer.result;
  expect(binnedFeatures).toEqual(binned);
  if (bits) {
    const ranked = Object.entries(bits).sort(([, a], [, b]) => b - a);
    expect(strongestFeatures).toEqual(
      ranked.map(([name, value]) => ({ name, bits: expect.closeTo(value, 10) })),
    );
  } else expect(strongestFeatures.reduce((sum, each) => sum + each.bits, 0)).toBeCloseTo(totalBits, 10);
});
