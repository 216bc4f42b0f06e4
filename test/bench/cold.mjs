/** From no process to the first answer of lab 1's word count: our command line, beside a new PySpark. */
import { spawnSync } from "node:child_process";
import { APIS, entryOf } from "./against-spark.mjs";
import { agreeing } from "./answers.mjs";
import { COURSE } from "./course-works.mjs";
import { here, race, report } from "./harness.mjs";
import { THREADS } from "./options.mjs";
import { spark } from "./sides.mjs";
import { ratioOf, target } from "./targets.mjs";

/** Until it has stored the run and ended. */
function runCommand(folder, { algorithm, inputs, params }) {
  const flags = Object.entries({ ...inputs, ...params, threads: THREADS }).map(
    ([name, value]) => `--${name}=${value}`,
  );
  const watched = ["--import", new URL("watched-process.mjs", import.meta.url).href];
  const args = [...watched, here("../../dist/cli.js"), algorithm, ...flags, "--json"];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
  const wallMs = performance.now() - start;
  if (status !== 0) throw new Error(stderr);
  const peakBytes = Number(/peak bytes (\d+)/.exec(stderr)[1]);
  return { wallMs, peakBytes, result: JSON.parse(stdout).experiments[0].runs[0].result };
}

/** Until its answer. Stopping the JVM is not counted. */
async function runSpark(entry) {
  const server = spark();
  const { coldMs, peakBytes, result } = await server.ask({ call: "job", ...entry });
  await server.stop();
  return { wallMs: coldMs, peakBytes, result };
}

export async function bench(folder) {
  for (const [api, apiName] of Object.entries(APIS)) {
    const entry = entryOf("wordcount", api, COURSE.wordcount());
    const contenders = [
      { name: "Shufflescope", run: () => runCommand(folder, entry) },
      { name: "PySpark", run: () => runSpark(entry) },
    ];
    const [own, peer] = await race(contenders, { check: agreeing() });
    report(`Cold start to the answer of lab 1's word count, ${apiName}`, [own, peer]);
    target(`Cold start, ${apiName}: PySpark ÷ ours`, { ...ratioOf(peer, own), least: 10 });
  }
}
