/** PageRank and word count at size, beside PySpark and igraph. */
import { sparkComparer } from "./against-spark.mjs";
import { agreeing } from "./answers.mjs";
import { compare, counted } from "./harness.mjs";
import { LARGE } from "./large-works.mjs";
import { chosenWorks } from "./options.mjs";
import { experiment, igraph, ours } from "./sides.mjs";
import { ratioOf, target } from "./targets.mjs";

/** igraph solves for the fixed point, and has no number of iterations. So we run until we are near that. */
async function compareWithIgraph(folder) {
  const { inputs, params } = LARGE.pagerank(folder);
  const { damping, top } = params;
  const entry = { algorithm: "pagerank", inputs, params: { api: "rdd", damping, top, tolerance: 1e-6 } };
  const [own, peer] = await compare(
    "PageRank to convergence, reading included",
    [
      { name: "Shufflescope RDD", server: ours(), request: experiment(entry) },
      { name: "igraph", server: igraph(), request: { call: "pagerank", path: inputs.graph, damping, top } },
    ],
    agreeing(1e-4),
  );
  console.log(`${counted(own.result.edges)} edges; we took ${own.result.iterations} iterations.`);
  target("PageRank to convergence: igraph ÷ ours", ratioOf(peer, own));
}

export async function bench(folder) {
  const compareWithSpark = sparkComparer();
  for (const [name, workIn] of chosenWorks("large", { ...LARGE, igraph: undefined })) {
    const work = workIn?.(folder);
    await (work ? compareWithSpark(work.title, name, work, () => 2) : compareWithIgraph(folder));
  }
}
