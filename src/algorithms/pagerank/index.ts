import { isInteger } from "../../formats/text/line-syntax";
import type { Answer } from "../../runs/events";
import { countOf } from "../../runs/format";
import { toJson } from "../../runs/json";
import type { Session } from "../../sql/api/session";
import { type Algorithm, type InputSpec, ParameterError } from "../algorithm";
import { writeOutput } from "../output";
import { convergenceChart, topChart } from "./charts";
import { dataFrameGraph } from "./dataframe";
import type { Graph, Node } from "./graph";
import { type GraphInput, type NodeType, openGraph } from "./graph-input";
import { PAGERANK_PARAMETERS, type PageRankParams } from "./parameters";
import { rddGraph } from "./rdd";
import { walk } from "./walk";

export const pagerank: Algorithm<typeof PAGERANK_PARAMETERS> = {
  name: "pagerank",
  title: "PageRank",
  description: "Ranks the nodes of a graph by how often a random walk along its links visits them.",
  inputForms: [["graph"]],
  parameters: PAGERANK_PARAMETERS,
  run: (session, inputs, params) =>
    params.api === "rdd"
      ? runWith(session, inputs.graph!, params, (input) => rddGraph(session, input, params.copartition))
      : runWith(session, inputs.graph!, params, (input) => dataFrameGraph(input, params.copartition)),
};

async function runWith<Ranks>(
  session: Session,
  spec: InputSpec,
  params: PageRankParams,
  graphOf: (input: GraphInput) => Graph<Ranks>,
): Promise<Answer> {
  const { topSources, tolerance } = params;
  if (params.sources && topSources !== undefined)
    throw new ParameterError("topSources", "sources and topSources both choose the sources. Give only one.");

  const { graph, size, weighted, given } = await session.phase("load", async () => {
    const input = await openGraph(session, spec, params);
    const graph = graphOf(input);
    const size = await graph.size();
    const given = params.sources && (await findSources(graph, params.sources, input.nodeType));
    return { graph, size, weighted: input.weighted, given };
  });
  const anywhere = { sources: undefined, share: 1 / size.nodes };

  let sources = given;
  if (topSources !== undefined) {
    if (topSources > size.nodes) {
      const cause = `topSources is ${topSources}, but the graph has only ${countOf(size.nodes, "node")}.`;
      throw new ParameterError("topSources", cause);
    }
    const plain = await walk(session, graph, anywhere, params, "plain ");
    const best = await session.phase("choose sources", () => graph.top(plain.ranks, topSources));
    sources = best.map(({ node }) => node);
  }

  const teleport = sources ? { sources, share: 1 / sources.length } : anywhere;
  const { ranks, mass, changes, converged } = await walk(session, graph, teleport, params);
  const top = await session.phase("top", () => graph.top(ranks, params.top));
  await writeOutput(session, params, () => graph.toFrame(ranks));

  const iterations = changes.length;
  const { node, score } = top[0]!;
  return {
    result: toJson({
      top,
      mass,
      iterations,
      ...(converged !== undefined && { converged }),
      changes,
      ...(sources && { sources }),
      ...size,
      weighted,
    }),
    headline: `Node ${node} leads ${countOf(size.nodes, "node")} with ${score.toPrecision(4)} after ${countOf(iterations, "iteration")}`,
    charts: [topChart(top, sources), convergenceChart(changes, tolerance)],
  };
}

/** Each source once, in the type of the graph's nodes. */
async function findSources<Ranks>(
  graph: Graph<Ranks>,
  ids: readonly (string | number)[],
  type: NodeType,
): Promise<Node[]> {
  const texts = [...new Set(ids.map(String))];
  const candidates = texts.flatMap((text): Node[] => {
    if (type === "string") return [text];
    if (!isInteger(text) || BigInt.asIntN(type === "int" ? 32 : 64, BigInt(text)) !== BigInt(text)) return [];
    return [type === "int" ? Number(text) : BigInt(text)];
  });
  const found = new Set((candidates.length > 0 ? await graph.find(candidates) : []).map(String));
  const unknown = texts.filter((text) => !found.has(text));
  if (unknown.length === 0) return candidates;
  const some = unknown.slice(0, 5).map((text) => JSON.stringify(text));
  throw new ParameterError(
    "sources",
    `sources has ${countOf(unknown.length, "node")} that the graph lacks: ${some.join(", ")}${unknown.length > 5 ? ", …" : "."}`,
  );
}
