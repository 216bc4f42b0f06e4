/** The course's experiment file, unchanged, from the CLI. The right values were computed with NumPy, scikit-learn and NetworkX. */
import { expect, test } from "vitest";
import { runCli } from "../../support/cli";
import { expectGnutella, PERSONALISED_TOP, PLAIN_TOP } from "../../support/gnutella";
import { hasSharedData, sharedData } from "../../support/shared-data";
import { tempFolder } from "../../support/temp-folder";

test.skipIf(!hasSharedData)(
  "learning.experiments.yaml runs unchanged, and gives the right values in both APIs",
  async () => {
    const file = sharedData("..", "experiments", "learning.experiments.yaml");
    const { code, stdout, stderr } = await runCli(tempFolder(), "run", file, "--json");
    expect(code, stderr).toBe(0);
    const { experiments } = JSON.parse(stdout);
    expect(experiments.map(({ name, agree, runs }) => [name, agree, runs.length])).toEqual([
      ["poker-bayes", true, 4],
      ["poker-bayes-scaling", true, 24],
      ["iris", true, 4],
      ["gnutella", true, 2],
      ["gnutella-personalised", true, 2],
      ["sms", true, 1],
    ]);
    const [poker, , iris, plain, personalised, [sms]] = experiments.map(({ runs }) => runs);

    for (const { params, result } of poker) {
      const correct = { categorical: 49_364, multinomial: 50_108 }[params.model];
      expect(result).toMatchObject({
        correct,
        total: 99_999,
        baseline: { correct: 50_100 },
        binnedFeatures: [],
      });
    }
    for (const { result } of iris) {
      expect(result).toMatchObject({
        inertia: expect.closeTo(78.940841426146, 9),
        sizes: [38, 50, 62],
        misclassified: 16,
        clusterLabels: ["Iris-virginica", "Iris-setosa", "Iris-versicolor"],
      });
    }
    for (const run of plain) expectGnutella(run, PLAIN_TOP);
    for (const run of personalised) expectGnutella(run, PERSONALISED_TOP);
    expect(sms.result.auc).toBeGreaterThanOrEqual(0.982);
    expect(sms.result.f1).toBeGreaterThanOrEqual(0.92);
  },
  300_000,
);
