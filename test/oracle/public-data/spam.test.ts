/** The spam filter on real messages. */
import { describe, expect, test } from "vitest";
import { hasSharedData, sharedData } from "../../support/shared-data";
import { runSpam } from "../../support/spam";
import { spamAssassin } from "../../support/spam-assassin.mjs";
import { cases } from "../sklearn/recorded-spam.json";

describe.skipIf(!hasSharedData)("the SMS Spam Collection", () => {
  const inputs = { data: sharedData("spam", "SMSSpamCollection") };

  // Five other splits gave AUC 0.982 to 0.993 and F1 0.92 to 0.96. Some of ours score higher, in scikit-learn too.
  test.each(cases.sms)("sequential training on byte 4-grams, seed $seed", async ({ seed, ...peer }) => {
    const { auc, f1, total, trainingRows } = await runSpam(".", inputs, {
      training: "sequential",
      seed,
      top: 0,
    });
    expect([total, total + trainingRows]).toEqual([peer.total, 5574]);
    expect(auc).toBeGreaterThanOrEqual(0.982);
    expect(f1).toBeGreaterThanOrEqual(0.92);
    // The peer has no hash collisions and no penalty.
    expect(Math.abs(auc - peer.auc)).toBeLessThan(0.001);
    expect(Math.abs(f1 - peer.f1)).toBeLessThan(0.005);
  });

  test("minibatch training gives one answer in both APIs", async () => {
    const data = { path: inputs.data, limit: 1000 };
    const { correct, baseline, runs } = await runSpam(".", { data }, { epochs: 1, batches: 4, top: 3 });
    expect(runs).toHaveLength(2);
    expect(correct).toBeGreaterThan(baseline.correct);
  });
});

// It needs the npm registry once, so it runs where the other public data sets are at hand.
test.skipIf(!hasSharedData)("AUC 0.99 on the SpamAssassin corpus", async () => {
  const params = { training: "sequential", epochs: 2, top: 0 };
  const { auc, total, trainingRows } = await runSpam(".", { data: spamAssassin() }, params);
  expect(total + trainingRows).toBe(6046);
  expect(auc).toBeGreaterThanOrEqual(0.99);
});
