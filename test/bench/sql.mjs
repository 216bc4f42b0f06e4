/** Joins, sorts, shuffles and a small TPC-H beside DuckDB. Both sides hold the tables in memory. */
import { counted } from "./harness.mjs";
import { scaled } from "./options.mjs";
import { compareQueries } from "./queries.mjs";
import { stopServers } from "./server.mjs";
import { duckdb, ours, statement } from "./sides.mjs";
import { FACTS, QUERIES, TABLES } from "./sql-queries.mjs";
import { tpchQueries, tpchTables } from "./tpch-tables.mjs";

/** Scale factor 0.1. */
const ORDERS = 150_000;

const sidesWith = (ownSetup, peerSetup) => ({
  ours: ours(ownSetup.map(statement)),
  DuckDB: duckdb(peerSetup.map(statement)),
});

export async function bench(folder) {
  const [cached, created] = ["CACHE", "CREATE"].map((verb) =>
    Object.entries(TABLES).map(([name, sql]) => `${verb} TABLE ${name} AS ${sql}`),
  );
  await compareQueries(`SQL on ${counted(FACTS)} rows`, sidesWith(cached, created), QUERIES);
  await stopServers();

  const tables = tpchTables(folder, ORDERS);
  const sides = sidesWith(
    tables.flatMap(({ name, view }) => [view, `CACHE TABLE ${name}`]),
    tables.flatMap(({ load }) => load),
  );
  await compareQueries(`TPC-H in memory, ${counted(scaled(ORDERS))} orders`, sides, tpchQueries(ORDERS));
}
