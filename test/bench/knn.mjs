/** k-NN beside scikit-learn. */
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pythonWith } from "../oracle/python.mjs";
import { here, race, report, serve } from "./harness.mjs";

const K = 7;
/** What a course report gives for the DataFrame version of 10,000 × 2,000 on PySpark. It is not measured here. */
const REPORTED_PYSPARK_MS = 246_000;

const data = resolve(process.env.SHUFFLESCOPE_DATA ?? here("../../../shared/data"));
const train = join(data, "poker", "poker-hand-training-true.data");
const test = join(data, "poker", "poker-hand-testing.first99999.data");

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

function check(correct, expected, source) {
  console.log(`Correct: ${correct}; ${source} gives ${expected}.`);
  if (correct !== expected) process.exitCode = 1;
}

export async function benchKnn() {
  if (!existsSync(test)) {
    console.error(`The benchmark needs ${test}. Point SHUFFLESCOPE_DATA at the data sets.`);
    process.exit(1);
  }

  // These pin OpenBLAS to an old, slow kernel on some machines, which would flatter us.
  const unpinned = { ...process.env, OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };
  const peer = serve(
    pythonWith("sklearn", ["scikit-learn", "pandas", "networkx"]),
    [here("sklearn_knn.py")],
    unpinned,
  );
  console.log(await peer.ask({ call: "describe" }));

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
}
