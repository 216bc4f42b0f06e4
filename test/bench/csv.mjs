/** A group-by over CSV beside DuckDB, and our memory as the file grows. */
import { join } from "node:path";
import { writeEvents } from "./csv-events.mjs";
import { repeated, sizeOf } from "./data.mjs";
import { compare, megabytes, seconds } from "./harness.mjs";
import { scaled, THREADS } from "./options.mjs";
import { stopServers } from "./server.mjs";
import { duckdb, ours } from "./sides.mjs";
import { ratioOf, target } from "./targets.mjs";

const BYTES = scaled(250e6);
const GROWTH = 10;
const QUERY = "SELECT brand, count(*) AS events, sum(price) AS revenue FROM $source GROUP BY brand";

const requestOn = (path) => ({ call: "csv", query: QUERY, path, threads: THREADS });

/** Checks the rows against the generator's own totals. */
function isRight({ result }, totals, copies = 1) {
  const isRightRow = ([brand, events, revenue]) => {
    const total = totals.get(brand === "null" ? null : brand);
    return (
      Number(events) === copies * total?.events &&
      Math.abs((100 * revenue) / (copies * total.cents) - 1) < 1e-9
    );
  };
  return result.length === totals.size && result.every(isRightRow);
}

async function compareTimes(path, totals) {
  const [own, peer] = await compare(
    `Group-by over ${sizeOf(path)} of CSV, detection included`,
    [
      { name: "Shufflescope", server: ours(), request: requestOn(path) },
      { name: "DuckDB", server: duckdb(), request: requestOn(path) },
    ],
    (answers) => answers.map((answer) => isRight(answer, totals)),
  );
  console.log(`Ours ÷ DuckDB in CPU time: ${(own.cpuMs / peer.cpuMs).toFixed(2)}.`);
  target("Group-by over CSV: ours ÷ DuckDB", { ...ratioOf(own, peer), most: 1.5 });
}

/** Each size has a process of its own, and they read the same bytes in all, so their heaps have as long to settle. */
async function compareMemory(path, totals) {
  const rows = {};
  for (const [file, copies] of [
    [path, 1],
    [await repeated(path, GROWTH), GROWTH],
  ]) {
    await stopServers();
    const [server, runs] = [ours(), []];
    while (runs.length < GROWTH / copies) runs.push(await server.ask(requestOn(file)));
    const correct = runs.every((run) => isRight(run, totals, copies));
    if (!correct) process.exitCode = 1;
    rows[sizeOf(file)] = {
      "first query": seconds(runs[0].wallMs),
      "peak after it": megabytes(runs[0].peakBytes),
      queries: runs.length,
      "peak after all": megabytes(runs.at(-1).peakBytes),
      correct,
    };
  }
  console.log("\nMemory of the whole process");
  console.table(rows);
}

export async function bench(folder) {
  const path = join(folder, "events.csv");
  const totals = writeEvents(path, BYTES);
  await compareTimes(path, totals);
  await compareMemory(path, totals);
}
