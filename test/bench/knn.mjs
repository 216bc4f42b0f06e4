/** Exact k-NN beside scikit-learn and FAISS. */
import { join } from "node:path";
import { matches } from "./answers.mjs";
import { fractions, pokerHand, writeRows } from "./data.mjs";
import { compare, counted } from "./harness.mjs";
import { chosenWorks, scaled } from "./options.mjs";
import { experiment, faiss, ours, sklearn } from "./sides.mjs";
import { ratioOf, target } from "./targets.mjs";

const K = 7;
const BRUTE_FORCE = [
  ["brute", "float64"],
  ["brute", "float32"],
];

/** Whole numbers below 100, whose distances are exact in float32 too. The class follows the first four. */
function widePoints(folder) {
  const next = fractions(1);
  function row() {
    const point = Array.from({ length: 64 }, () => Math.floor(100 * next()));
    return [...point, Math.floor((point[0] + point[1] + point[2] + point[3]) / 100)];
  }
  const input = (name, limit) => ({ path: writeRows(join(folder, name), limit, row), limit });
  return { train: input("train.csv", scaled(25_010, 200)), test: input("test.csv", scaled(99_999, 50)) };
}

const WORKS = {
  poker: {
    title: "Poker Hand",
    inputsIn: () => pokerHand(),
    methods: [...BRUTE_FORCE, ["kd_tree", "float64"]],
    least: 2,
  },
  // A k-d tree prunes nothing in so many dimensions.
  wide: { title: "64 dimensions", inputsIn: widePoints, methods: BRUTE_FORCE },
};

export async function bench(folder) {
  for (const [, { title, inputsIn, methods, least }] of chosenWorks("knn", WORKS)) {
    const inputs = inputsIn(folder);
    const question = { call: "knn", ...inputs, k: K };
    const { result: reference } = await sklearn().ask({ ...question, call: "knn_reference" });
    const [own, ...peers] = await compare(
      `k-NN, ${title}, ${counted(inputs.train.limit)} × ${counted(inputs.test.limit)}, k = ${K}, reading included`,
      [
        {
          name: "Shufflescope RDD",
          server: ours(),
          request: experiment({ algorithm: "knn", inputs, params: { api: "rdd", k: K } }),
        },
        ...methods.map(([algorithm, dtype]) => ({
          name: `scikit-learn ${algorithm} ${dtype}`,
          server: sklearn(),
          request: { ...question, algorithm, dtype },
        })),
        { name: "FAISS flat", server: faiss(), request: question },
      ],
      // The peers choose otherwise among equally near rows, which changes their votes but not their distances.
      (answers) =>
        answers.map(({ result }, i) =>
          matches(result, i === 0 ? { correct: reference.correct } : { distances: reference.distances }),
        ),
    );
    const counts = [own, ...peers].map(({ name, result }) => `${name} ${result.correct}`);
    console.log(`Correct predictions: ${counts.join(", ")}; NumPy under our tie rules ${reference.correct}.`);
    const fastest = peers.reduce((a, b) => (b.medianMs < a.medianMs ? b : a));
    const cold = Math.min(...peers.map(({ coldMs }) => coldMs)) / own.coldMs;
    target(`k-NN, ${title}: ${fastest.name} ÷ ours`, { ...ratioOf(fastest, own), cold, least });
  }
}
