/** A group-by over CSV beside DuckDB, and our memory as the file grows. */
import { createReadStream, createWriteStream, mkdtempSync, rmSync, statSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { pythonWith } from "../oracle/python.mjs";
import { HEADER, writeEvents } from "./csv-events.mjs";
import { here, megabytes, race, report, seconds, serve } from "./harness.mjs";

const BYTES = 250e6;
const GROWTH = 10;
const QUERY = "SELECT brand, count(*) AS events, sum(price) AS revenue FROM $source GROUP BY brand";

const threads = availableParallelism();
const ours = () => serve(process.execPath, [here("csv-ours.mjs")]);

/** Runs the query, and checks its rows against the generator's own totals. */
async function measure(server, path, totals, copies = 1) {
  const { rows, ...costs } = await server.ask({ query: QUERY, path, threads });
  const isRight = ([brand, events, revenue]) =>
    events === copies * totals.get(brand)?.events &&
    Math.abs((100 * revenue) / (copies * totals.get(brand).cents) - 1) < 1e-9;
  const correct = rows.length === totals.size && rows.every(isRight);
  if (!correct) process.exitCode = 1;
  return { ...costs, correct };
}

async function compareTimes(path, totals) {
  const servers = {
    Shufflescope: ours(),
    DuckDB: serve(pythonWith("tables", ["pyarrow", "duckdb", "pytz"]), [here("duckdb_csv.py")]),
  };
  const results = await race(
    Object.entries(servers).map(([name, server]) => ({ name, run: () => measure(server, path, totals) })),
  );
  for (const server of Object.values(servers)) server.close();
  report(
    `Group-by over ${megabytes(statSync(path).size)} of CSV on ${threads} threads, detection included`,
    results,
  );
  const [own, peer] = results;
  console.log(
    `Ours ÷ DuckDB ${peer.version}: ${(own.medianMs / peer.medianMs).toFixed(2)} in time, ${(own.cpuMs / peer.cpuMs).toFixed(2)} in CPU time.`,
  );
}

/** Each size has a process of its own, and they read the same bytes in all, so their heaps have as long to settle. */
async function compareMemory(path, largePath, totals) {
  // Streamed: on Linux a child's peak starts at the size of its parent, so this process must stay small.
  for (let copy = 0; copy < GROWTH; copy++) {
    const rows = createReadStream(path, { start: copy === 0 ? 0 : HEADER.length });
    await pipeline(rows, createWriteStream(largePath, { flags: "a" }));
  }
  const rows = {};
  for (const [file, copies] of [
    [path, 1],
    [largePath, GROWTH],
  ]) {
    const server = ours();
    const runs = [];
    while (runs.length < GROWTH / copies) runs.push(await measure(server, file, totals, copies));
    server.close();
    rows[megabytes(statSync(file).size)] = {
      "first query": seconds(runs[0].wallMs),
      "peak after it": megabytes(runs[0].peakBytes),
      queries: runs.length,
      "peak after all": megabytes(runs.at(-1).peakBytes),
      correct: runs.every(({ correct }) => correct),
    };
  }
  console.log("\nMemory of the whole process");
  console.table(rows);
}

export async function benchCsv() {
  const folder = mkdtempSync(join(tmpdir(), "shufflescope-bench-"));
  try {
    const path = join(folder, "events.csv");
    const totals = writeEvents(path, BYTES);
    await compareTimes(path, totals);
    await compareMemory(path, join(folder, "more-events.csv"), totals);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
