import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readCases } from "../sql/case-file.mjs";

const ORDERS = 7500;

export const QUERIES = readCases(new URL("queries.sql", import.meta.url));
export const RECORDING = new URL("recorded.json", import.meta.url);
export const PLANS = new URL("plans.txt", import.meta.url);

/** The large tables are above this threshold and the small ones below it, as they are at full size. */
export const SETTINGS = [
  "SET spark.sql.autoBroadcastJoinThreshold = 64KB",
  "SET spark.sql.shuffle.partitions = 3",
];

/** Generates the tables inside a new folder, which the caller removes. Gives the statements that make their views. */
export async function generateTables(getDataset) {
  const parent = mkdtempSync(join(tmpdir(), "tpch-"));
  const { folder } = await getDataset("tpch", parent, { size: ORDERS, seed: 1 });
  const prefix = `${folder.replaceAll("\\", "/").replaceAll("'", "\\'")}/`;
  const views = readCases(join(folder, "tables.sql")).map(({ sql }) =>
    sql.replace("path '", (start) => start + prefix),
  );
  return { parent, views };
}
