/** The right values were computed with pandas on the course's files. */
import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { shuffledRecords } from "../../../src/algorithms/labs/join/conclusion";
import { samePlans } from "../../../src/runs/compare/plan-diff";
import { runCli } from "../../support/cli";
import { runEntry } from "../../support/engine";
import { hasSharedData, sharedData } from "../../support/shared-data";
import { tempFolder } from "../../support/temp-folder";

const BRANDS = { data: "esiee/a1-brand.csv" };
const LAB_1 = { data: "esiee/lab1_dataset_*.csv" };

const pairsOf = (result) => result.top.map(Object.values);

/** Every variant's run, and the answer that they agree on. */
async function lab(algorithm, inputs, params = {}) {
  const { agree, runs } = await runEntry({ algorithm, inputs, params }, sharedData());
  expect(agree).toBe(true);
  return { runs, top: pairsOf(runs[0].answer.result), conclusion: runs[0].conclusion };
}

describe.skipIf(!hasSharedData)("the labs on the course's files", () => {
  test.for([
    ["ascii", 7958],
    ["letters", 7957],
  ])("word count by lines, with %s", async ([tokens, count]) => {
    const { top } = await lab("wordcount", BRANDS, { tokens, top: 3 });
    expect(top).toEqual(Object.entries({ and: 16150, the: 9612, in: count }));
  });

  test("the course's experiment file runs unchanged", async () => {
    const file = sharedData("../experiments/labs.experiments.yaml");
    const { stdout, code } = await runCli(tempFolder(), "run", file, "--json");
    expect(code).toBe(0);
    const [brands, tokens, links] = JSON.parse(stdout).experiments;
    for (const { agree, runs } of [brands, tokens, links]) expect([agree, runs.length]).toEqual([true, 2]);
    expect(brands.runs[0].inputs[0].rows).toBe(3444);
    expect(Object.fromEntries(pairsOf(brands.runs[0].result))).toMatchObject({
      and: 16149,
      the: 9612,
      brand: 6475,
    });
    expect(pairsOf(tokens.runs[1].result).slice(0, 3)).toEqual(
      Object.entries({ lake: 1215, scala: 1200, elt: 1199 }),
    );
    expect(tokens.conclusion).toMatch(
      /^The RDD version and the DataFrame version each shuffled \d+ records;/,
    );
    expect(links.runs[0].result.rows[0]).toEqual(["ELT", "PySpark", 51004]);
    expect(links).not.toHaveProperty("conclusion");
  });

  test("projection never changes the bytes read from CSV, and from Parquet only with pruning off", async () => {
    const pruned = await lab("projection", LAB_1);
    const sums = { grocery: 35022.12, toys: 33547.96, books: 32882.96, electronics: 32617.69 };
    expect(pruned.top).toEqual(Object.entries(sums).map(([key, sum]) => [key, expect.closeTo(sum, 6)]));
    expect(samePlans(pruned.runs[0], pruned.runs[1])).toBe(true);
    expect(pruned.conclusion.rerun.params).toEqual({ pruning: false });

    const unpruned = await lab("projection", LAB_1, pruned.conclusion.rerun.params);
    expect(unpruned.top).toEqual(pruned.top);
    expect(unpruned.conclusion.rerun).toBeUndefined();
    const bytes = ({ runs }) => runs.map(({ totals }) => totals.inputBytes);
    const [files, all, needed] = [85682 + 106903, ...bytes(unpruned).slice(2)];
    expect(bytes(pruned)).toEqual([files, files, needed, needed]);
    expect(bytes(unpruned).slice(0, 2)).toEqual([files, files]);
    expect(needed).toBeLessThan(all / 2);
    expect(all).toBeLessThan(files);

    // The copy is no part of the run, and is gone.
    const { totals, inputs } = pruned.runs[3];
    expect(totals).toMatchObject({ jobs: 1, outputBytes: 0 });
    expect(inputs.map(({ format, path }) => [format, existsSync(path)])).toEqual([["parquet", false]]);
  });

  test("reduceByKey and avg shuffle fewer records than groupByKey", async () => {
    const params = { key: "brand", value: "price", where: "event_type = 'purchase'", top: 100 };
    const { runs, top } = await lab("average-by-key", { data: "ecommerce" }, params);
    expect(Object.fromEntries(top)).toMatchObject({ apple: expect.closeTo(617.637142857, 8), vivo: 463.31 });
    const [grouped, reduced, avg] = runs.map(({ totals }) => totals.shuffleWriteRecords);
    expect(grouped).toBe(54);
    expect(reduced).toBeLessThan(grouped);
    expect(avg).toBe(reduced);
  });

  test("a broadcast or replicated join has no shuffle of its own", async () => {
    const inputs = { left: "esiee/lab3_clicks_*.csv", right: "esiee/lab3_dim_curr_category.csv" };
    const { runs, top, conclusion } = await lab("join", inputs);
    expect(Object.fromEntries(top)).toMatchObject({ concept: 960756, engine: 633073, architecture: 627853 });
    const rows = runs[0].inputs[0].rows + runs[0].inputs[1].rows;
    expect(runs.map((run) => shuffledRecords(run).join)).toEqual([rows, 0, 0, rows, rows, 0]);
    expect(runs.map(({ totals }) => totals.broadcastBytes > 0)).toEqual([
      false,
      true,
      true,
      false,
      false,
      true,
    ]);
    for (const run of runs) expect(shuffledRecords(run).aggregation).toBeGreaterThanOrEqual(top.length);
    const operators = runs.slice(3).map(({ queries }) => /\w+Join/.exec(queries[0].plan)[0]);
    expect(operators).toEqual(["SortMergeJoin", "ShuffledHashJoin", "BroadcastHashJoin"]);
    expect(conclusion.text).toContain("against none for replicated-right, replicated-left and broadcast");
  });
});
