/** Opening a large event log from the command line, beside a process that only decompresses and parses it. */
import { execFileSync } from "node:child_process";
import { published } from "./data.mjs";
import { here, megabytes, race, report } from "./harness.mjs";
import { target } from "./targets.mjs";

function time(...args) {
  const start = performance.now();
  const output = execFileSync(process.execPath, args, { maxBuffer: 2 ** 28 });
  const wallMs = performance.now() - start;
  const { totals, bytes } = JSON.parse(output);
  return { wallMs, totals, bytes };
}

export async function bench() {
  const log = published("eventlogs", "rapids", "nds_q72_dataproc_2_2.zstd");
  const peer = [here("event-log-peer.mjs"), log];
  const expected = time(...peer);
  const measure = (...args) => {
    const { wallMs, totals } = time(...args);
    const correct = Object.entries(expected.totals).every(([name, value]) => totals[name] === value);
    return { wallMs, correct };
  };
  const results = await race([
    { name: "Shufflescope", run: () => measure(here("../../dist/cli.js"), "log", log, "--json") },
    { name: "fzstd and JSON.parse", run: () => measure(...peer) },
  ]);
  report(`A zstd event log of ${megabytes(expected.bytes)}, start of the process included`, results);
  const [{ medianMs, correct }] = results;
  target("Opening a large event log", { value: medianMs, correct, most: 3000, unit: " ms" });
}
