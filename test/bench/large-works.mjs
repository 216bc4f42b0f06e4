/** Large jobs on generated data. Each takes a folder to write in, and a share of its full size. */
import { documents, sizeOf, webGraph } from "./data.mjs";
import { counted } from "./harness.mjs";
import { scaled } from "./options.mjs";

export const LARGE = {
  pagerank(folder, share = 1) {
    const graph = webGraph(folder, 5e6 * share);
    return {
      title: `PageRank on about ${counted(scaled(5e6 * share))} edges`,
      inputs: { graph },
      params: { damping: 0.85, iterations: scaled(10, 2), top: 20 },
    };
  },

  wordcount(folder, share = 1) {
    const data = documents(folder, 500e6 * share);
    return { title: `Word count on ${sizeOf(data)}`, inputs: { data }, params: { tokens: "ascii", top: 20 } };
  },
};
