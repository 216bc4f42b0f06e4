/** `npm run bench`. docs/performance.md gives the method. It fails on a wrong answer, and never on a time. */
import { execFileSync, spawn } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { pythonWith } from "../oracle/python.mjs";

const ROUNDS = 5;
const K = 7;
/** What a course report gives for the DataFrame version of 10,000 × 2,000 on PySpark. It is not measured here. */
const REPORTED_PYSPARK_MS = 246_000;

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const data = resolve(process.env.SHUFFLESCOPE_DATA ?? here("../../../shared/data"));
const train = join(data, "poker", "poker-hand-training-true.data");
const test = join(data, "poker", "poker-hand-testing.first99999.data");
if (!existsSync(test)) {
  console.error(`The benchmark needs ${test}. Point SHUFFLESCOPE_DATA at the data sets.`);
  process.exit(1);
}

/** A process that answers each line of JSON with one. */
function serve(command, args, env = process.env) {
  const child = spawn(command, args, { env, stdio: ["pipe", "pipe", "inherit"] });
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    async ask(request) {
      child.stdin.write(`${JSON.stringify(request)}\n`);
      return JSON.parse((await answers.next()).value);
    },
    close: () => child.stdin.end(),
  };
}

function experiment(api, trainRows, testRows) {
  const inputs = { train: { path: train, limit: trainRows }, test: { path: test, limit: testRows } };
  const file = here(`../../.cache/bench/${api}.experiments.yaml`);
  mkdirSync(here("../../.cache/bench"), { recursive: true });
  writeFileSync(
    file,
    JSON.stringify({ version: 1, experiments: { api: { algorithm: "knn", inputs, params: { api, k: K } } } }),
  );
  return { file };
}

/** The contenders take turns. The first round is each one's cold run, and is kept out of its median. */
async function race(contenders) {
  const rounds = contenders.map(() => []);
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [i, { run }] of contenders.entries()) rounds[i].push(await run());
  }
  return contenders.map(({ name }, i) => {
    const [cold, ...warm] = rounds[i];
    const times = warm.map(({ wallMs }) => wallMs).sort((a, b) => a - b);
    return { name, ...warm.at(-1), coldMs: cold.wallMs, medianMs: times[ROUNDS >> 1], times };
  });
}

const seconds = (ms) => `${(ms / 1000).toFixed(2)} s`;

function report(title, results) {
  console.log(`\n${title}`);
  const rows = results.map(({ name, medianMs, times, coldMs, correct, peakBytes }) => [
    name,
    {
      median: seconds(medianMs),
      range: `${seconds(times[0])} to ${seconds(times.at(-1))}`,
      first: seconds(coldMs),
      ...(results.length > 1 && { "÷ ours": (medianMs / results[0].medianMs).toFixed(2) }),
      ...(peakBytes && { "peak memory": `${Math.round(peakBytes / 1e6)} MB` }),
      correct,
    },
  ]);
  console.table(Object.fromEntries(rows));
}

function check(correct, expected, source) {
  console.log(`Correct: ${correct}; ${source} gives ${expected}.`);
  if (correct !== expected) process.exitCode = 1;
}

execFileSync(process.execPath, [here("../../scripts/build.mjs"), "engine"], { stdio: "inherit" });
// These pin OpenBLAS to an old, slow kernel on some machines, which would flatter us.
const unpinned = { ...process.env, OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };
const peer = serve(pythonWith("sklearn", ["scikit-learn", "pandas"]), [here("sklearn_knn.py")], unpinned);
console.log(
  `${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}, ${await peer.ask({ call: "describe" })}`,
);

const rdd = serve(process.execPath, [here("ours.mjs")]);
const large = await race([
  { name: "Shufflescope RDD", run: () => rdd.ask(experiment("rdd")) },
  ...[
    ["brute", "float64"],
    ["brute", "float32"],
    ["kd_tree", "float64"],
  ].map(([algorithm, dtype]) => ({
    name: `scikit-learn ${algorithm} ${dtype}`,
    run: () => peer.ask({ call: "classify", train, test, k: K, algorithm, dtype }),
  })),
]);
rdd.close();
report(`k-NN, Poker Hand 25,010 × 99,999, k = ${K}, reading included`, large);
check(
  large[0].correct,
  (await peer.ask({ call: "reference", train, test, k: K })).correct,
  "NumPy with the same tie rules",
);
peer.close();

const frames = serve(process.execPath, [here("ours.mjs")]);
const [small] = await race([
  { name: "Shufflescope DataFrame", run: () => frames.ask(experiment("dataframe", 10_000, 2000)) },
]);
frames.close();
report(`k-NN, Poker Hand 10,000 × 2,000, k = ${K}, reading included`, [small]);
check(small.correct, 1101, "the reference");
const share = (ms) => `${((100 * ms) / REPORTED_PYSPARK_MS).toFixed(2)}%`;
console.log(
  `Of the ${REPORTED_PYSPARK_MS / 1000} s reported for PySpark: ${share(small.medianMs)} warm, ${share(small.coldMs)} cold.`,
);
