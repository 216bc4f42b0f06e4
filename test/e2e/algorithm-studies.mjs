import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse, stringify } from "yaml";

const MODEL = "clusters.model.json";

/**
 * Adds a file `one-ALGORITHM.experiments.yaml` to the sample for each algorithm, with the first run of its first
 * study. Gives the algorithms in an order in which they can run: `predict` takes the model that k-means saves.
 */
export function addSingleRuns(sample) {
  const entries = new Map();
  for (const file of readdirSync(sample).filter((name) => name.endsWith(".experiments.yaml"))) {
    const { experiments } = parse(readFileSync(join(sample, file), "utf8"), { merge: true });
    for (const { algorithm, inputs, params, grid = {} } of Object.values(experiments)) {
      if (!algorithm || algorithm === "predict" || entries.has(algorithm)) continue;
      const firsts = Object.fromEntries(Object.entries(grid).map(([axis, values]) => [axis, values[0]]));
      entries.set(algorithm, { algorithm, inputs, params: { ...params, ...firsts } });
    }
  }
  const { inputs, params } = entries.get("kmeans");
  params.saveModel = MODEL;
  entries.set("predict", { algorithm: "predict", inputs: { ...inputs, model: MODEL } });
  for (const [name, entry] of entries)
    writeFileSync(
      join(sample, `one-${name}.experiments.yaml`),
      stringify({ version: 1, experiments: { [name]: entry } }),
    );
  return [...entries.keys()];
}
