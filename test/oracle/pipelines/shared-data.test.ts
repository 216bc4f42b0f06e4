/** The right values on the course's files, computed with pandas and DuckDB, and what each lab is there to show. */
import { describe, expect, test } from "vitest";
import { runPipeline, stepsOf } from "../../support/pipelines";
import { hasSharedData, sharedData } from "../../support/shared-data";

const BOTH_APIS = { api: ["dataframe", "rdd"] };

describe.skipIf(!hasSharedData)("on the course's files", () => {
  test("star-schema", async () => {
    const inputs = { data: sharedData("esiee") };
    const { result, runs, conclusion } = await runPipeline("star-schema", { inputs, grid: BOTH_APIS });
    expect(result).toMatchObject({ facts: 638, subtotal: 196_602.88 });
    expect(result.months.map(({ year, month, facts }) => [year, month, facts])).toEqual([
      [2025, 2, 126],
      [2025, 3, 127],
      [2025, 4, 133],
      [2025, 5, 143],
      [2025, 6, 109],
    ]);
    expect(stepsOf(result)).toMatchObject({
      dim_customer: [24, 24],
      dim_product: [60, 60],
      fact_sales: [638, 638],
    });

    const [frames, , wide, narrow] = runs;
    const { plan } = frames.queries.find(({ phase }) => phase === "fact_sales");
    expect(plan.match(/BroadcastHashJoin/g)).toHaveLength(4);
    expect(plan).not.toContain("Exchange hashpartitioning");
    expect(narrow.totals.broadcastBytes).toBeLessThan(wide.totals.broadcastBytes);
    expect(conclusion.rerun.params).toEqual({ pruning: false });
    expect(conclusion.rerun.reason).not.toContain("RDD");
  });

  test("row-vs-column", async () => {
    const inputs = { data: sharedData("esiee", "lab3_clicks_*.csv") };
    const { result, runs, conclusion } = await runPipeline("row-vs-column", { inputs, grid: BOTH_APIS });
    expect(Object.values(result.q1[0])).toEqual([2025, 7, "ETL", "Dataframe", 14_116]);
    expect(Object.values(result.q2[0])).toEqual([2025, 5, "Apache_Spark", 71_732]);
    expect(Object.values(result.q3[0])).toEqual(["ELT", "PySpark", 51_004]);
    expect(result.q1).toHaveLength(50);

    const may = await runPipeline("row-vs-column", { inputs, params: { months: ["2025-05"] } });
    expect(may.result.q2).toEqual(result.q2.slice(0, 2));
    const [csv, parquet, , , filteredCsv, filteredParquet] = [...runs, ...may.runs].map(
      ({ totals }) => totals,
    );
    // Three queries, and nothing of the making of the copy.
    expect(csv.inputBytes).toBe(3 * (277_117 + 278_260 + 276_457));
    expect(parquet.outputBytes).toBe(0);
    expect(parquet.inputBytes).toBeLessThan(csv.inputBytes / 4);
    expect(filteredParquet.inputBytes).toBeLessThan(parquet.inputBytes / 2);
    expect(filteredCsv.inputBytes).toBe(csv.inputBytes);
    expect(conclusion.text).toMatch(/read 2\.4 MiB, against .* for Parquet/);
  });

  test("shop-analytics", async () => {
    const { result, charts, conclusion } = await runPipeline("shop-analytics", {
      inputs: { data: sharedData("ecommerce") },
      params: { minPrice: 400 },
      grid: { api: ["sql", "dataframe", "rdd"] },
    });
    expect(result).toMatchObject({
      events: 5019,
      purchases: 54,
      revenue: 14_786.59,
      eventsPerUser: expect.closeTo(2.85982906, 8),
      categories: 304,
      brand: { name: "apple", meanPrice: expect.closeTo(617.637142857, 8) },
    });
    expect(result.brandsAbove.map(({ brand }) => brand)).toEqual(["apple", "vivo"]);
    expect(result.topProducts).toHaveLength(10);
    expect(charts.map(({ kind }) => kind)).toEqual(["lines", "bars"]);
    expect(conclusion.text).toContain("; SQL and DataFrames had the same physical plans");
  });

  test("medallion", async () => {
    const inputs = { data: sharedData("openfoodfacts", "products.sample1000.tsv") };
    const { result, runs } = await runPipeline("medallion", { inputs, params: { pruning: false } });
    expect(stepsOf(result)).toMatchObject({
      bronze: [1000, 1000],
      silver: [1000, 978],
      gold_by_nutriscore: [978, 7],
    });
    expect(result.byNutriscore.map(Object.values)).toEqual(
      Object.entries({ e: 475, unknown: 243, d: 100, c: 88, a: 43, b: 18, "not-applicable": 11 }),
    );
    expect(result.byBrand[0]).toEqual({ brands: "Mt. Olive", products: 78 });
    const [baseline, early] = runs.map(({ totals }) => totals);
    expect(early.shuffleWriteBytes).toBeLessThan(baseline.shuffleWriteBytes / 10);
    expect(early.inputBytes).toBeLessThan(baseline.inputBytes);
  });
});
