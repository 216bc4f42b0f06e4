/** What a query's plan adds to a stage that has run: its operators' arguments, its broadcasts and its shuffle. */
import type { OperatorInfo, ShuffleInfo } from "../../runs/events";
import { type Execution, isShuffle } from "./execution";
import type { GraphNode } from "./plan-graph";

export interface Explanation {
  readonly operators: readonly OperatorInfo[];
  readonly shuffle?: Partial<ShuffleInfo>;
}

export function explainStage(
  execution: Execution,
  stageId: number,
  operators: readonly OperatorInfo[],
  broadcastOf: (node: GraphNode) => number | undefined,
): Explanation {
  const all = execution.graph.nodes;
  const stages = execution.stagesOfNodes();
  const nodes = all.filter(({ id }) => stages[id]!.includes(stageId));
  const exchange = nodes.find(isShuffle);
  // A cached plan numbers its boxes from 1 too, so a name alone would mix up the two sides of a cache.
  const cachedNodes = new Set<number>();
  for (const { id, name, childIds } of all)
    if (name === "InMemoryTableScan" || cachedNodes.has(id))
      for (const child of childIds) cachedNodes.add(child);
  const cachedOperators = new Set<number>();
  for (const { id, cached, inputIds } of operators.toReversed())
    if (cached || cachedOperators.has(id)) for (const input of inputIds) cachedOperators.add(input);

  const explained = operators.map((operator): OperatorInfo => {
    const own = nodes.filter(
      ({ id, name, box }) =>
        [name, box?.nodeName].includes(operator.name) &&
        cachedNodes.has(id) === cachedOperators.has(operator.id),
    );
    const [first] = own;
    if (!first || new Set(own.map((node) => node.box ?? node)).size > 1) return operator;
    // An exchange's scope is on the RDD that reads it too.
    if (first === exchange && operator !== operators.at(-1)) return operator;
    const names = own.map(({ name }) => name).reverse();
    const detail = first.name === operator.name ? argumentsOf(first) : names.join(" → ");
    const broadcastIds = own.flatMap(({ childIds }) => childIds.flatMap((id) => broadcastOf(all[id]!) ?? []));
    return { ...operator, detail: detail || operator.detail, broadcastIds };
  });
  return { operators: explained, shuffle: exchange && shuffleOf(exchange, all) };
}

const argumentsOf = ({ name, detail }: GraphNode): string =>
  detail.replace(/^File/, "").replace(name, "").trim();

function shuffleOf({ detail, childIds }: GraphNode, nodes: readonly GraphNode[]): Partial<ShuffleInfo> {
  const partitioner = /^\S+ (SinglePartition|\w+\(.*\))/.exec(detail)?.[1] ?? detail;
  const count = partitioner === "SinglePartition" ? "1" : /(\d+)\)$/.exec(partitioner)?.[1];
  const mapSideCombine = childIds.some((id) => nodes[id]!.name.endsWith("Aggregate"));
  return { partitioner, mapSideCombine, ...(count && { partitions: Number(count) }) };
}
