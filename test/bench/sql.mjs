/** Joins, sorts and shuffles beside DuckDB. Both sides hold the tables in memory and use every core. */
import { pythonWith } from "../oracle/python.mjs";
import { here, race, seconds, serve } from "./harness.mjs";
import { QUERIES, TABLES } from "./sql-queries.mjs";

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function benchSql() {
  const sides = [
    serve(process.execPath, [here("ours-sql.mjs")]),
    serve(pythonWith("tables", ["pyarrow", "duckdb", "pytz"]), [here("duckdb_sql.py")]),
  ];
  for (const [table, sql] of Object.entries(TABLES)) for (const side of sides) await side.ask({ table, sql });

  const table = {};
  for (const [name, sql] of Object.entries(QUERIES)) {
    const cpu = sides.map(() => []);
    const [ours, peer] = await race(
      sides.map((side, i) => ({
        async run() {
          const answer = await side.ask({ sql });
          cpu[i].push(answer.cpuMs);
          return answer;
        },
      })),
    );
    const [ourCpu, peerCpu] = cpu.map(([, ...warm]) => median(warm));
    const agree = ours.row.join() === peer.row.join();
    if (!agree) process.exitCode = 1;
    table[name] = {
      ours: seconds(ours.medianMs),
      DuckDB: seconds(peer.medianMs),
      "÷ DuckDB": (ours.medianMs / peer.medianMs).toFixed(1),
      "our CPU": seconds(ourCpu),
      "CPU ÷ DuckDB": (ourCpu / peerCpu).toFixed(1),
      agree,
    };
  }
  console.log("\nSQL on 4,000,000 rows");
  console.table(table);
  for (const side of sides) side.close();
}
