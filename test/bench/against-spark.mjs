/** One algorithm or lab in each API, beside the PySpark program of the same name in peers/spark_jobs. */
import { agreeing } from "./answers.mjs";
import { compare } from "./harness.mjs";
import { experiment, ours, spark } from "./sides.mjs";
import { ratioOf, target } from "./targets.mjs";

export const APIS = { rdd: "RDD", dataframe: "DataFrame" };

/** `params` are for both APIs, and `rdd` and `dataframe` add those of one. Both sides are given the same entry. */
export function entryOf(algorithm, api, { inputs, params, [api]: own }) {
  return { algorithm, inputs, params: { api, ...params, ...own } };
}

export function sparkComparer() {
  const [own, peer] = [ours(), spark()];
  return async (title, algorithm, work, leastOf) => {
    for (const [api, apiName] of Object.entries(APIS)) {
      const entry = entryOf(algorithm, api, work);
      const results = await compare(
        `${title}, ${apiName}`,
        [
          { name: "Shufflescope", server: own, request: experiment(entry) },
          { name: "PySpark", server: peer, request: { call: "job", ...entry } },
        ],
        agreeing(),
      );
      target(`${title}, ${apiName}: PySpark ÷ ours`, {
        ...ratioOf(results[1], results[0]),
        least: leastOf(api),
      });
    }
  };
}
