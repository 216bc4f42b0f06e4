/** TPC-H's tables and queries, for a number of orders. 1,500,000 are scale factor 1. */
import { join } from "node:path";
import { readCases } from "../oracle/sql/case-file.mjs";
import { QUERIES } from "../oracle/tpch/tables.mjs";
import { generated } from "./data.mjs";
import { scaled } from "./options.mjs";

/** A path as a literal that Spark and we read, and as one that DuckDB does. */
export const sparkLiteral = (path) => JSON.stringify(path.replaceAll("\\", "/"));
export const duckdbLiteral = (path) => `'${path.replaceAll("'", "''")}'`;

/** Generates the CSV files. `load` holds the statements that make each a table of DuckDB's. */
export function tpchTables(folder, orders) {
  const tables = generated(folder, "tpch", orders);
  return readCases(join(tables, "tables.sql")).map(({ sql }) => {
    const [, name, columns] = /VIEW (\w+) (.*) USING/.exec(sql);
    const path = join(tables, `${name}.csv`);
    return {
      name,
      view: sql.replace(`'${name}.csv'`, () => sparkLiteral(path)),
      load: [`CREATE TABLE ${name} ${columns}`, `COPY ${name} FROM ${duckdbLiteral(path)} (HEADER)`],
    };
  });
}

/**
 * The share of the stock that Q11 asks for shrinks as the tables grow, as it does in the specification. Its thousands
 * of rows then have ties, which are put in order so that the answers can be compared.
 */
export function tpchQueries(orders) {
  const share = (150 / scaled(orders)).toFixed(6);
  return Object.fromEntries(
    QUERIES.map(({ sql }, i) => [
      `Q${i + 1}`,
      sql.replace("sum(worth) * 0.015", `sum(worth) * ${share}`).replace("BY value DESC", "$&, ps_partkey"),
    ]),
  );
}
