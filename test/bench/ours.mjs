/** Our side, through the built library. Like the peers, it answers one request a line and stays warm. */
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { createSession, runExperiments } from "../../dist/index.js";

const folder = mkdtempSync(join(tmpdir(), "shufflescope-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));
let session;

const cellsOf = async (frame) => (await frame.collect()).map((row) => Object.values(row).map(String));

const CALLS = {
  async experiment({ entry, options }) {
    const file = join(folder, "bench.experiments.yaml");
    writeFileSync(file, JSON.stringify({ version: 1, experiments: { bench: entry } }));
    const [{ runs }] = (await runExperiments(file, options)).experiments;
    if (runs.length !== 1) throw new Error(`${entry.algorithm} ran ${runs.length} variants. Choose one.`);
    return { result: runs[0].result, phasesMs: runs[0].phasesMs };
  },

  sql: async ({ sql, options }) => ({ result: await cellsOf((session ??= createSession(options)).sql(sql)) }),

  /** A new session surveys the file anew. */
  async csv({ query, path, threads }) {
    const sql = query.replace("$source", () => `csv.\`${path}\``);
    return { result: await cellsOf(createSession({ threads }).sql(sql)) };
  },
};

for await (const line of createInterface({ input: process.stdin })) {
  const request = JSON.parse(line);
  const [start, cpuBefore] = [performance.now(), process.cpuUsage()];
  const answer = await CALLS[request.call](request);
  const [wallMs, { user, system }] = [performance.now() - start, process.cpuUsage(cpuBefore)];
  const peakBytes = 1024 * process.resourceUsage().maxRSS;
  console.log(JSON.stringify({ ...answer, wallMs, cpuMs: (user + system) / 1000, peakBytes }));
}
await session?.stop();
