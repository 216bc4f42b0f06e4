/** The right values on the public data sets were computed with NumPy and scikit-learn. */
import { expect, test } from "vitest";
import { runEntry } from "../../support/engine";
import { hasSharedData, sharedData } from "../../support/shared-data";

// Poker Hand is in learning-experiments.test.ts.
test.skipIf(!hasSharedData)(
  "Naive Bayes on Nursery, 70/30: within the range of ten splits by scikit-learn",
  async () => {
    const { agree, runs } = await runEntry({
      algorithm: "naive-bayes",
      inputs: { data: sharedData("uci", "nursery.data") },
      grid: { api: ["rdd", "dataframe"] },
    });
    expect([agree, runs.length]).toEqual([true, 2]);
    expect(runs[0].answer.result.accuracy).toBeGreaterThanOrEqual(0.899);
    expect(runs[0].answer.result.accuracy).toBeLessThanOrEqual(0.911);
  },
);
