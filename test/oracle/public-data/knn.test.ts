/** The right values on the public data sets were computed with NumPy and scikit-learn. */
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { classOfHand } from "../../../src/experiments/sample/poker";
import { runCli } from "../../support/cli";
import { runEntry } from "../../support/engine";
import { hasSharedData, sharedData } from "../../support/shared-data";
import { tempFolder } from "../../support/temp-folder";

const TRAIN = sharedData("poker", "poker-hand-training-true.data");
const TEST = sharedData("poker", "poker-hand-testing.first99999.data");

describe.skipIf(!hasSharedData)("on the public data sets", () => {
  test("the course's experiment file runs unchanged from the CLI", async () => {
    const { stdout } = await runCli(
      tempFolder(),
      "run",
      sharedData("..", "experiments", "knn.experiments.yaml"),
      "--json",
    );
    const [poker, nursery] = JSON.parse(stdout).experiments;

    expect(poker).toMatchObject({ name: "poker", agree: true, runs: { length: 18 } });
    for (const { params, result, totals } of poker.runs) {
      expect(result).toMatchObject({ correct: { 3: 1054, 5: 1070, 7: 1101 }[params.k], total: 2000 });
      expect(totals).toMatchObject({ filesRead: 2, inputRecords: 12_000 });
    }
    expect(nursery).toMatchObject({ name: "nursery", agree: true, runs: { length: 2 } });
    expect(nursery.runs[0].result.accuracy).toBeGreaterThanOrEqual(0.939);
    expect(nursery.runs[0].result.accuracy).toBeLessThanOrEqual(0.957);
  });

  test.each([
    [500, 43],
    [2000, 209],
    [5000, 541],
    [15_000, 1634],
  ])("Poker Hand, %i training rows: %i correct", async (rows, correct) => {
    const inputs = { train: { path: TRAIN, limit: rows }, test: { path: TEST, limit: rows / 5 } };
    const { runs } = await runEntry({ inputs, grid: { api: ["rdd", "dataframe"] } });
    expect(runs.map(({ answer }) => answer.result.correct)).toEqual([correct, correct]);
  });

  test("scaling, which makes ties depend on the last bit, gives one answer for every API and partitioning", async () => {
    const inputs = { train: { path: TRAIN, limit: 3000 }, test: { path: TEST, limit: 600 } };
    const { agree, runs } = await runEntry({
      inputs,
      grid: { scale: ["standard", "minmax"], api: ["rdd", "dataframe"], partitions: [1, 3, 7] },
    });
    expect([agree, runs.length]).toEqual([true, 12]);
  });

  test("the sample's labeller agrees with every hand of the training set", () => {
    const rows = readFileSync(TRAIN, "utf8")
      .trim()
      .split("\n")
      .map((line) => line.split(",").map(Number));
    const classes = rows.map((row) => classOfHand([0, 2, 4, 6, 8].map((at) => [row[at], row[at + 1]])));
    expect(classes).toEqual(rows.map((row) => row[10]));
  });
});
