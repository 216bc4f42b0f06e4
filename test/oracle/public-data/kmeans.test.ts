import { describe, expect, test } from "vitest";
import { differences } from "../../../src/runs/compare/answer-diff";
import { runEntry } from "../../support/engine";
import { hasSharedData, sharedData } from "../../support/shared-data";

const EVERY_WAY = { api: ["rdd", "dataframe"], strategy: ["cartesian", "broadcast"] };
const VEHICLES = {
  init: "extremes",
  features: ["puiss_max", "conso_mixte", "co2", "masse_ordma_min"],
  label: "gamme",
  partitions: 2,
};

async function expectAll(file, params, grid, expected) {
  const { agree, runs } = await runEntry({
    algorithm: "kmeans",
    inputs: { data: sharedData(file) },
    params,
    grid,
  });
  expect(agree).toBe(true);
  expect(runs).toHaveLength(Object.values(grid).reduce((count, axis) => count * axis.length, 1));
  for (const { answer } of runs) {
    const found = Object.fromEntries(Object.keys(expected).map((field) => [field, answer.result[field]]));
    expect([...differences(found, expected)]).toEqual([]);
  }
  return runs;
}

describe.skipIf(!hasSharedData)("k-means", () => {
  // The values for the vehicles are those of scikit-learn's Lloyd from the same centres, and of SciPy's matching.
  test("finishes on all the vehicles in the naive way, which shuffles what broadcasting does not", async () => {
    const [k, rows, iterations] = [2, 55_010, 5];
    const runs = await expectAll("co2/mars-2014-complete.csv", { k, ...VEHICLES }, EVERY_WAY, {
      rows,
      skippedRows: 34,
      iterations,
      converged: true,
      inertia: 2247021786.228132,
      sizes: [48_052, 6_958],
      misclassified: 21_443,
    });
    for (const { params, totals } of runs) {
      if (params.strategy === "broadcast") expect(totals.shuffleWriteRecords).toBeLessThan(100);
      else expect(totals.shuffleWriteRecords).toBeGreaterThan(iterations * rows * (k + 1));
    }
  });

  test("finds a cluster for each of the vehicles' seven ranges", async () => {
    await expectAll(
      "co2/mars-2014-complete.csv",
      { k: 7, ...VEHICLES },
      { api: ["rdd"] },
      {
        iterations: 27,
        inertia: 377584268.7307442,
        sizes: [665, 1_195, 11_268, 12_765, 23_214, 2_654, 3_249],
        misclassified: 31_532,
      },
    );
  });
});
