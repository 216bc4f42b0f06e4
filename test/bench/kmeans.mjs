/** Lloyd's iteration beside scikit-learn, from the same first centres. */
import { join } from "node:path";
import { agreeing } from "./answers.mjs";
import { fractions, writeRows } from "./data.mjs";
import { compare, counted, median, seconds } from "./harness.mjs";
import { scaled } from "./options.mjs";
import { experiment, ours, sklearn } from "./sides.mjs";
import { ratioOf, target } from "./targets.mjs";

const [ROWS, WIDTH, K, ITERATIONS] = [scaled(1_000_000, 5000), 10, 16, 20];

export async function bench(folder) {
  // Evenly spread points have no clusters to settle on, so no side stops early.
  const next = fractions(1);
  const path = writeRows(join(folder, "points.csv"), ROWS, () =>
    Array.from({ length: WIDTH }, () => (100 * next()).toFixed(4)),
  );
  const params = { api: "rdd", k: K, init: "random", maxIterations: ITERATIONS };
  const request = experiment({ algorithm: "kmeans", inputs: { data: path }, params });
  const { initialCenters } = (await ours().ask(request)).result;

  const [own, peer] = await compare(
    `k-means, ${counted(ROWS)} × ${WIDTH}, k = ${K}, ${ITERATIONS} iterations, reading included`,
    [
      { name: "Shufflescope RDD", server: ours(), request },
      {
        name: "scikit-learn Lloyd",
        server: sklearn(),
        request: { call: "kmeans", path, start: initialCenters, iterations: ITERATIONS },
      },
    ],
    agreeing(),
  );
  const [ownMs, peerMs] = [own, peer].map(({ timed }) =>
    median(timed.map(({ wallMs, phasesMs }) => wallMs - phasesMs.load)),
  );
  console.log(`Without reading: ours ${seconds(ownMs)}, scikit-learn ${seconds(peerMs)}.`);
  target("k-means: scikit-learn ÷ ours", { ...ratioOf(peer, own), least: 1 });
  target("k-means, without reading: scikit-learn ÷ ours", {
    value: peerMs / ownMs,
    correct: own.correct,
    least: 1,
  });
}
