/** TPC-H from Parquet, beside Spark SQL and DuckDB. No side caches a table. */
import { join } from "node:path";
import { counted } from "./harness.mjs";
import { chosenWorks, scaled } from "./options.mjs";
import { compareQueries } from "./queries.mjs";
import { duckdb, ours, spark, statement } from "./sides.mjs";
import { ratioOf, target } from "./targets.mjs";
import { duckdbLiteral, sparkLiteral, tpchQueries, tpchTables } from "./tpch-tables.mjs";

const ORDERS = 1_500_000;

/** Small jobs are quicker without these, and joins of this size with them. */
const SPARK_SETTINGS = ["SET spark.sql.adaptive.enabled = true", "SET spark.sql.shuffle.partitions = 4"];

/** DuckDB writes the files, so that their layout is not of our choosing. Gives each table's name and file. */
async function writeParquet(folder) {
  const writer = duckdb();
  const files = [];
  for (const { name, load } of tpchTables(folder, ORDERS)) {
    const path = join(folder, `${name}.parquet`);
    for (const sql of [...load, `COPY ${name} TO ${duckdbLiteral(path)}`, `DROP TABLE ${name}`])
      await writer.ask(statement(sql));
    files.push([name, path]);
  }
  await writer.stop();
  return files;
}

export async function bench(folder) {
  const queries = Object.fromEntries(chosenWorks("tpch", tpchQueries(ORDERS)));
  const files = await writeParquet(folder);
  const views = files.map(
    ([name, path]) => `CREATE TEMP VIEW ${name} USING parquet OPTIONS (path ${sparkLiteral(path)})`,
  );
  const duckdbViews = files.map(
    ([name, path]) => `CREATE VIEW ${name} AS FROM read_parquet(${duckdbLiteral(path)})`,
  );
  const [own, sparkSql, duck] = await compareQueries(
    `TPC-H from Parquet, ${counted(scaled(ORDERS))} orders`,
    {
      ours: ours(views.map(statement)),
      Spark: spark([...SPARK_SETTINGS, ...views].map(statement)),
      DuckDB: duckdb(duckdbViews.map(statement)),
    },
    queries,
  );
  const title = `TPC-H, geometric mean of ${Object.keys(queries).length}`;
  target(`${title}: Spark SQL ÷ ours`, { ...ratioOf(sparkSql, own), least: 2 });
  target(`${title}: ours ÷ DuckDB`, { ...ratioOf(own, duck), most: 5 });
}
