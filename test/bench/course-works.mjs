/** Every algorithm and lab on its course's data. A lab runs its best variant in each API. Each takes a folder to write in. */
import { join } from "node:path";
import { pokerHand, published } from "./data.mjs";
import { scaled } from "./options.mjs";

const lab = (name) => join(published("esiee"), name);
const shopEvents = () => published("ecommerce", "2019-Oct.slice5019.csv");
const tablesIn = (folder) => ({ output: join(folder, "tables"), overwrite: true });
const STORE = ["customers", "brands", "categories", "products", "orders"];

export const COURSE = {
  knn: () => ({ inputs: pokerHand(10_000, 2000), params: { k: 7 } }),

  "naive-bayes": () => ({ inputs: pokerHand(), params: { alpha: 1, scoring: "broadcast" } }),

  kmeans: () => ({
    inputs: { data: published("uci", "iris.data") },
    params: { k: 3, init: "extremes", label: "_c4", strategy: "broadcast", maxIterations: scaled(100, 2) },
  }),

  pagerank: () => ({
    inputs: { graph: published("graphs", "p2p-Gnutella08.txt") },
    params: { damping: 0.85, iterations: scaled(10, 2), top: 20 },
  }),

  spam: () => ({
    inputs: { data: published("spam", "SMSSpamCollection") },
    params: {
      ...{ training: "minibatch", epochs: scaled(5, 2), batches: scaled(8, 2), trainFraction: 0.8, seed: 42 },
      ...{ learningRate: 0.1, decay: 0.9, regularization: 1e-5, buckets: 2 ** 20, top: 0 },
    },
  }),

  wordcount: () => ({
    inputs: { data: lab("lab1_dataset_*.csv") },
    params: { column: "text", tokens: "whitespace", top: 20 },
  }),

  projection: () => ({
    inputs: { data: lab("lab1_dataset_*.csv") },
    params: { key: "category", value: "value", format: "csv", select: "needed", top: 20 },
  }),

  "average-by-key": () => ({
    inputs: { data: shopEvents() },
    params: { key: "brand", value: "price", where: "event_type = 'purchase'", top: 20 },
    rdd: { strategy: "reduceByKey" },
  }),

  join: () => ({
    inputs: { left: lab("lab3_clicks_*.csv"), right: lab("lab3_dim_curr_category.csv") },
    params: { key: "curr_title", groupBy: "curr_category", value: "n", top: 20 },
    rdd: { strategy: "replicated-right" },
    dataframe: { strategy: "broadcast" },
  }),

  "star-schema": (folder) => ({
    inputs: {
      ...Object.fromEntries(STORE.map((name) => [name, lab(`lab2_${name}.csv`)])),
      items: lab("lab2_order_items.csv"),
    },
    params: { plan: "project-then-join", ...tablesIn(folder) },
  }),

  "row-vs-column": () => ({ inputs: { data: lab("lab3_clicks_*.csv") }, params: { format: "csv" } }),

  "shop-analytics": () => ({ inputs: { data: shopEvents() } }),

  medallion: (folder) => ({
    inputs: { data: published("openfoodfacts", "products.sample1000.tsv") },
    params: { plan: "early-projection", top: 20, ...tablesIn(folder) },
  }),
};
