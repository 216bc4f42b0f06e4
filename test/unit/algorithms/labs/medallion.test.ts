import { join } from "node:path";
import { expect, test } from "vitest";
import { loadExperiments } from "../../../../src/experiments/definition/experiment-file";
import { startSession } from "../../../support/engine";
import { runPipeline, stepsOf } from "../../../support/pipelines";
import { tempFolder } from "../../../support/temp-folder";

const FILES = {
  "foods.csv": `made,ean,created_year,nom.fr,brands,nutriscore_grade
86399,007,x, Tea ,Acme,A
86400,008,,Jam,Acme ,
1700000000000,009,,Oil,,a
5,010,,  ,Acme,e
6,011,,,Acme,e
`,
};
const columns = { code: "ean", created_t: "made", product_name: "nom.fr" };
const medallion = (entry, folder) =>
  runPipeline("medallion", { inputs: { data: "foods.csv" }, ...entry }, folder);

test("bronze keeps every value as written, and silver counts what it drops or cannot date", async () => {
  const folder = tempFolder(FILES);
  const { result, warnings, conclusion } = await medallion(
    { params: { columns }, grid: { api: ["dataframe", "rdd"] } },
    folder,
  );
  expect(result).toMatchObject({ rows: 5, products: 3, withoutName: 2, withoutDate: 1 });
  expect(stepsOf(result)).toMatchObject({ bronze: [5, 5], silver: [5, 3], gold_by_brand: [3, 2] });
  expect(
    [result.byDay, result.byBrand, result.byNutriscore].map((rows) => rows.flatMap(Object.values)),
  ).toEqual([
    [null, 1, "1970-01-01", 1, "1970-01-02", 1],
    ["Acme", 2, null, 1],
    ["a", 2, "unknown", 1],
  ]);
  expect(warnings).toEqual([
    "Left out 2 of 5 rows for a missing nom.fr.",
    "made holds no whole seconds since 1970 for 1 product, whose created_date is null.",
  ]);
  expect(conclusion.rerun.reason).toContain("the baseline and early projection had the same physical plan.");

  const bronze = join(folder, ".shufflescope/tables/test/bronze");
  const rows = await startSession().session.read.parquet(bronze).orderBy("ean").take(3);
  expect(rows.map(Object.values)).toEqual([
    ["86399", "007", "x", " Tea ", "Acme", "A", 1970],
    ["86400", "008", null, "Jam", "Acme ", null, 1970],
    ["1700000000000", "009", null, "Oil", null, "a", null],
  ]);

  // The same experiment would write over what it reads, and one with an output of its own does not.
  const again = { inputs: { data: bronze }, params: { columns, plan: "baseline" } };
  await expect(medallion(again, folder)).rejects.toThrow(/the experiment reads/);
  const fromParquet = await medallion({ ...again, params: { ...again.params, output: "out" } }, folder);
  expect(fromParquet.result).toEqual(result);
});

test("repeats replace the tables of those before them", async () => {
  const { runs } = await medallion({ params: { columns, plan: "baseline" }, repeats: 2 }, tempFolder(FILES));
  expect(runs[0].answer.result.rows).toBe(5);
  expect(runs[0].samplesMs).toHaveLength(2);
});

test.each([
  [{}, /has no column "code"\. Say which column stands for it/],
  [{ ...columns, code: "eam" }, /has no column "eam", which columns gives for code\. .*"?ean/],
  [{ name: "nom.fr" }, /columns must be a mapping from any of code, product_name/],
])("the mapping %j is refused", async (columns, message) => {
  await expect(medallion({ params: { columns } }, tempFolder(FILES))).rejects.toThrow(message);
});

test("an untrusted workspace gets no tables, not even in their default place", async () => {
  const entry = { algorithm: "medallion", inputs: { data: join(tempFolder(FILES), "foods.csv") } };
  await expect(loadExperiments({ kind: "entry", name: "e", entry }, {})).rejects.toThrow(/trusted workspace/);
});
