/** The right values on the public data sets were computed with NumPy and scikit-learn. */
import { describe, expect, test } from "vitest";
import { runEntry } from "../support/engine";
import { hasSharedData, sharedData } from "../support/shared-data";

const api = ["rdd", "dataframe"];

async function resultsOf(entry) {
  const { agree, runs } = await runEntry({ algorithm: "naive-bayes", ...entry });
  expect(agree).toBe(true);
  return runs.map(({ answer }) => answer.result);
}

describe.skipIf(!hasSharedData)("Naive Bayes on the public data sets", () => {
  test.each([
    ["categorical", 49_364],
    ["multinomial", 50_108],
  ])("Poker Hand, %s: %i correct", async (model, correct) => {
    const inputs = {
      train: sharedData("poker", "poker-hand-training-true.data"),
      test: sharedData("poker", "poker-hand-testing.first99999.data"),
    };
    const expected = { correct, total: 99_999, baseline: { correct: 50_100 }, binnedFeatures: [] };
    expect(await resultsOf({ inputs, params: { model }, grid: { api } })).toMatchObject([expected, expected]);
  });

  test("Nursery, 70/30: within the range of ten splits by scikit-learn", async () => {
    const results = await resultsOf({ inputs: { data: sharedData("uci", "nursery.data") }, grid: { api } });
    expect(results).toHaveLength(2);
    expect(results[0].accuracy).toBeGreaterThanOrEqual(0.899);
    expect(results[0].accuracy).toBeLessThanOrEqual(0.911);
  });
});
