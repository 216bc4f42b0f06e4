/** The tables that the labs write, with their xxhash64 keys, are those that real Spark makes of the same files. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { getDataset } from "../../../src/experiments/datasets/get-dataset";
import { runEntry, startSession } from "../../support/engine";
import { tempFolder } from "../../support/temp-folder";
import { answerOf, difference } from "../sql/answers";
import { parquet, PIPELINES, RECORDING } from "./tables.mjs";

const { cases } = JSON.parse(readFileSync(RECORDING, "utf8"));

test.each([
  ["star-schema", "dataframe", "join-then-project"],
  ["star-schema", "rdd", "project-then-join"],
  ["medallion", "dataframe", "early-projection"],
  ["medallion", "rdd", "baseline"],
])("%s in the api %s writes Spark's tables", async (algorithm, api, plan) => {
  const { dataset, tables } = PIPELINES[algorithm];
  const folder = tempFolder();
  const { folder: data } = await getDataset(dataset.name, folder, { size: dataset.size });
  await runEntry({ algorithm, inputs: { data }, params: { api, plan, output: "out" } }, folder);

  const { session } = startSession();
  for (const name of Object.keys(tables)) {
    session.sql(parquet(name, join(folder, "out", name)));
    expect(
      difference(await answerOf(session, `SELECT * FROM ${name}`), cases[name], false),
      name,
    ).toBeUndefined();
  }
});
