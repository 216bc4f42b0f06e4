/** The spam filter on real messages. */
import { describe, expect, test } from "vitest";
import { hasSharedData, sharedData } from "../support/shared-data";
import { runSpam } from "../support/spam";
import { spamAssassin } from "../support/spam-assassin.mjs";

describe.skipIf(!hasSharedData)("the SMS Spam Collection", () => {
  const inputs = { data: sharedData("spam", "SMSSpamCollection") };

  test.each([1, 2, 3, 4, 42])("sequential training on byte 4-grams, seed %i", async (seed) => {
    const { auc, f1, total, trainingRows } = await runSpam(".", inputs, {
      training: "sequential",
      seed,
      top: 0,
    });
    expect(total + trainingRows).toBe(5574);
    expect(trainingRows / 5574).toBeCloseTo(0.8, 1);
    expect(auc).toBeGreaterThanOrEqual(0.982);
    expect(auc).toBeLessThanOrEqual(0.993);
    expect(f1).toBeGreaterThanOrEqual(0.92);
    expect(f1).toBeLessThanOrEqual(0.96);
  });

  test("minibatch training gives one answer in both APIs", async () => {
    const { auc, runs } = await runSpam(".", inputs, { epochs: 1, batches: 4 });
    expect(runs).toHaveLength(2);
    expect(auc).toBeGreaterThan(0.9);
  });
});

// It needs the npm registry once, so it runs where the other public data sets are at hand.
test.skipIf(!hasSharedData)("AUC 0.99 on the SpamAssassin corpus", async () => {
  const params = { training: "sequential", top: 0 };
  const { auc, total, trainingRows } = await runSpam(".", { data: spamAssassin() }, params);
  expect(total + trainingRows).toBe(6046);
  expect(auc).toBeGreaterThanOrEqual(0.99);
});
