/** Linear jobs on a file, and on its rows ten times over. */
import { join } from "node:path";
import { APIS, entryOf } from "./against-spark.mjs";
import { matches } from "./answers.mjs";
import { documents, generated, repeated, sizeOf } from "./data.mjs";
import { compare, megabytes } from "./harness.mjs";
import { chosenWorks } from "./options.mjs";
import { stopServers } from "./server.mjs";
import { experiment, ours } from "./sides.mjs";
import { ratioOf, target } from "./targets.mjs";

const [GROWTH, BUDGET_MB] = [10, 512];

/** `grown` is the input that grows, and `figure` the field of the answer that grows with it. */
const WORKS = {
  wordcount: (folder) => ({
    inputs: { data: documents(folder, 50e6) },
    params: { column: "text" },
    grown: "data",
    figure: "count",
  }),

  projection: (folder) => ({
    inputs: { data: documents(folder, 50e6) },
    params: { key: "category", value: "value", format: "csv", select: "needed" },
    grown: "data",
    figure: "sum",
  }),

  join(folder) {
    const clicks = generated(folder, "clicks", 1_500_000);
    return {
      inputs: { left: join(clicks, "clicks_2025-05.csv"), right: join(clicks, "categories.csv") },
      rdd: { strategy: "reduce-side" },
      dataframe: { strategy: "shuffled-hash" },
      grown: "left",
      figure: "sum",
    };
  },
};

async function measure(name, api, work) {
  const { inputs, grown, figure } = work;
  const requestOn = (input) =>
    experiment(entryOf(name, api, { ...work, inputs: { ...inputs, [grown]: input } }), {
      memoryMb: BUDGET_MB,
    });
  const bare = await ours().ask(requestOn({ path: inputs[grown], limit: 100 }));
  await stopServers();

  const title = `${name}, ${APIS[api]}`;
  const paths = [inputs[grown], await repeated(inputs[grown], GROWTH)];
  const sides = paths.map((path, i) => ({
    name: `${i === 0 ? 1 : GROWTH} × ${sizeOf(paths[0])}`,
    server: ours(),
    request: requestOn(path),
  }));
  const [small, large] = await compare(
    `${title}, with a budget of ${BUDGET_MB} MiB`,
    sides,
    ([few, many]) => {
      const expected = few.result.top.map((row) => ({ ...row, [figure]: GROWTH * row[figure] }));
      return Array(2).fill(expected.length > 0 && matches(many.result.top, expected));
    },
  );
  console.log(`On 100 rows the process peaks at ${megabytes(bare.peakBytes)}.`);
  target(`Ten times the rows, ${title}: time`, { ...ratioOf(large, small), most: 12 });
  const value = (large.peakBytes - bare.peakBytes) / (BUDGET_MB * 2 ** 20);
  target(`Ten times the rows, ${title}: added memory ÷ budget`, { value, correct: large.correct, most: 1 });
}

export async function bench(folder) {
  for (const [name, workIn] of chosenWorks("growth", WORKS))
    for (const api of Object.keys(APIS)) await measure(name, api, workIn(folder));
}
