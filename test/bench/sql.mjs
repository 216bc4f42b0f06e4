/** Joins, sorts, shuffles and TPC-H beside DuckDB. Both sides hold the tables in memory and use every core. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pythonWith } from "../oracle/python.mjs";
import { readCases } from "../oracle/sql/case-file.mjs";
import { here, race, seconds, serve } from "./harness.mjs";
import { QUERIES, TABLES, TPCH_ORDERS, TPCH_QUERIES } from "./sql-queries.mjs";

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function benchSql() {
  const tables = Object.entries(TABLES);
  const ours = tables.map(([name, sql]) => `CACHE TABLE ${name} AS ${sql}`);
  const peers = tables.map(([name, sql]) => `CREATE TABLE ${name} AS ${sql}`);
  await compare("SQL on 4,000,000 rows", [ours, peers], QUERIES);

  const parent = mkdtempSync(join(tmpdir(), "bench-"));
  try {
    await compare(`TPC-H, ${TPCH_ORDERS.toLocaleString("en")} orders`, tpchSetups(parent), TPCH_QUERIES);
  } finally {
    rmSync(parent, { recursive: true });
  }
}

/** Generates the files, and gives the statements with which each side loads them. */
function tpchSetups(parent) {
  const command = [here("../../dist/cli.js"), "dataset", "tpch", "--into", parent, "--size", TPCH_ORDERS];
  execFileSync(process.execPath, command);
  const [ours, peers] = [[], []];
  for (const { sql } of readCases(join(parent, "tpch", "tables.sql"))) {
    const [, name, columns] = /VIEW (\w+) (.*) USING/.exec(sql);
    const path = join(parent, "tpch", `${name}.csv`).replaceAll("\\", "/");
    ours.push(
      sql.replace(`'${name}.csv'`, () => JSON.stringify(path)),
      `CACHE TABLE ${name}`,
    );
    peers.push(
      `CREATE TABLE ${name} ${columns}`,
      `COPY ${name} FROM '${path.replaceAll("'", "''")}' (HEADER)`,
    );
  }
  return [ours, peers];
}

/** DuckDB divides decimals as doubles, where Spark's rules round to six places. So those are compared to six. */
function isSameCell(ours, peer) {
  const places = /^-?\d+\.(\d+)$/.exec(ours)?.[1].length;
  return (
    ours === peer || Math.abs(ours - peer) <= (places >= 6 ? 1e-6 : 0) + (places ? 1e-15 * Math.abs(peer) : 0)
  );
}

function areSame(ours, peer) {
  const [a, b] = [ours.flat(), peer.flat()];
  return a.length > 0 && a.length === b.length && a.every((cell, i) => isSameCell(cell, b[i]));
}

async function compare(title, setups, queries) {
  const sides = [
    serve(process.execPath, [here("ours-sql.mjs")]),
    serve(pythonWith("tables", ["pyarrow", "duckdb", "pytz"]), [here("duckdb_sql.py")]),
  ];
  try {
    for (const [i, side] of sides.entries()) for (const sql of setups[i]) await side.ask({ sql });
    const results = {};
    for (const [name, sql] of Object.entries(queries)) results[name] = await measure(sides, sql);
    const all = Object.values(results);
    const total = (figure) => sides.map((_, i) => all.reduce((sum, result) => sum + result[figure][i], 0));
    results.all = { wall: total("wall"), cpu: total("cpu"), agree: all.every(({ agree }) => agree) };
    if (!results.all.agree) process.exitCode = 1;
    console.log(`\n${title}`);
    console.table(Object.fromEntries(Object.entries(results).map(([name, result]) => [name, rowOf(result)])));
  } finally {
    for (const side of sides) side.close();
  }
}

/** The median times of each side, and whether they gave the same rows in every round. */
async function measure(sides, sql) {
  const answers = sides.map(() => []);
  const contenders = sides.map((side, i) => ({
    run: async () => answers[i][answers[i].push(await side.ask({ sql })) - 1],
  }));
  return {
    wall: (await race(contenders)).map(({ medianMs }) => medianMs),
    cpu: answers.map(([, ...warm]) => median(warm.map(({ cpuMs }) => cpuMs))),
    agree: answers[0].every(({ rows }, round) => areSame(rows, answers[1][round].rows)),
  };
}

function rowOf({ wall: [ours, peer], cpu: [ourCpu, peerCpu], agree }) {
  return {
    ours: `${Math.round(ours)} ms`,
    DuckDB: `${Math.round(peer)} ms`,
    "÷ DuckDB": (ours / peer).toFixed(1),
    "our CPU": seconds(ourCpu),
    "CPU ÷ DuckDB": (ourCpu / peerCpu).toFixed(1),
    agree,
  };
}
