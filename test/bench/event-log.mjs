/** Opening a large event log from the command line, beside a process that only decompresses and parses it. */
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { here, megabytes, race, report, seconds } from "./harness.mjs";

const DATA = process.env.SHUFFLESCOPE_DATA ?? here("../../../shared/data");
const LOG = resolve(DATA, "eventlogs/rapids/nds_q72_dataproc_2_2.zstd");
const TARGET_MS = 3000;

function time(...args) {
  const start = performance.now();
  const output = execFileSync(process.execPath, args, { maxBuffer: 2 ** 28 });
  const wallMs = performance.now() - start;
  const { totals, bytes } = JSON.parse(output);
  return { wallMs, totals, bytes };
}

export async function benchEventLog() {
  if (!existsSync(LOG)) return console.log("\nNo event logs in SHUFFLESCOPE_DATA: skipped.");
  const peer = [here("event-log-peer.mjs"), LOG];
  const expected = time(...peer);
  const measure = (...args) => {
    const { wallMs, totals } = time(...args);
    const correct = Object.entries(expected.totals).every(([name, value]) => totals[name] === value);
    if (!correct) process.exitCode = 1;
    return { wallMs, correct };
  };
  const results = await race([
    { name: "Shufflescope", run: () => measure(here("../../dist/cli.js"), "log", LOG, "--json") },
    { name: "fzstd and JSON.parse", run: () => measure(...peer) },
  ]);
  report(`A zstd event log of ${megabytes(expected.bytes)}, start of the process included`, results);
  console.log(
    `The target of ${seconds(TARGET_MS)} is ${results[0].medianMs <= TARGET_MS ? "met" : "MISSED"}.`,
  );
}
