/**
 * PageRank as in the paper that introduced RDDs (Zaharia et al. 2012). Links and ranks are keyed by node and placed
 * by one partitioner, so joining them moves nothing. An iteration then has one shuffle, of what the links bring.
 */
import { addTo, mergeInto, type PreciseSum, totalOf, zeroSum } from "../../columnar/precise-sum";
import type { Rdd } from "../../rdd/rdd";
import { HashPartitioner, type Partitioner } from "../../rdd/shuffle/partitioner";
import type { Session } from "../../sql/api/session";
import type { Graph, Node, Teleport } from "./graph";
import type { GraphInput } from "./graph-input";

type Link = [target: Node, weight: number];

/** One link after another, with no array for each: there are millions. */
type LinkCells = Link[number][];

/** The links that a node follows, the share of its score that each one takes, and how many edges it has in all. */
type Links = [targets: Node[], shares: number[], edges: number];

type Ranks = Rdd<[Node, number]>;

export function rddGraph(session: Session, input: GraphInput, copartition: boolean): Graph<Ranks> {
  const rows = input.edges.rdd;
  const byNode: Partitioner<Node> = new HashPartitioner(rows.getNumPartitions());

  // An edge is also noted at its target, since that may have no line of its own.
  const grouped = rows
    .flatMap(({ src, dst, weight }): [Node, Link | null][] =>
      dst === null
        ? [[src as Node, null]]
        : [
            [src as Node, [dst as Node, weight as number]],
            [dst as Node, null],
          ],
    )
    .setName("(node, link)")
    .aggregateByKey(
      [] as LinkCells,
      (cells, link) => (link && cells.push(link[0], link[1]), cells),
      (a, b) => a.concat(b),
      byNode,
    )
    .setName("links of each node");
  const adjacency = grouped.mapValues(toShares).setName("weights → shares");
  const links = copartition
    ? adjacency.persist("MEMORY_AND_DISK")
    : adjacency.map((pair) => pair).setName("forget the partitioner");
  const nodes = adjacency
    .mapValues(([targets]) => targets.length > 0)
    .setName("(node, has a way out)")
    .persist("MEMORY_AND_DISK");

  return {
    async size() {
      const [count, edges, danglingNodes] = await adjacency.aggregate<[number, number, number]>(
        [0, 0, 0],
        (sums, [, [targets, , edges]]) => [
          sums[0] + 1,
          sums[1] + edges,
          sums[2] + Number(targets.length === 0),
        ],
        (a, b) => [a[0] + b[0], a[1] + b[1], a[2] + b[2]],
      );
      return { nodes: count, edges, danglingNodes };
    },

    find(candidates) {
      const wanted = new Set(candidates);
      return nodes
        .keys()
        .filter((node) => wanted.has(node))
        .collect();
    },

    start(teleport) {
      const shareOf = sharesOf(teleport);
      const ranks = nodes.mapValuesWithKey((_, node) => shareOf(node));
      return Promise.resolve(ranks.setName("first ranks"));
    },

    step(ranks, damping, jumping, teleport) {
      const shareOf = sharesOf(teleport);
      const received = links
        .join(ranks, byNode)
        .flatMap(([, [[targets, shares], score]]) =>
          targets.map((target, i): [Node, number] => [target, score * shares[i]!]),
        )
        .setName("(target, part of the score)")
        // These sums do not depend on the order of their terms, so equal nodes tie under any partitioning.
        .combineByKey(
          (part): PreciseSum => ({ high: part, low: 0 }),
          (sum, part) => (addTo(sum, part), sum),
          (a, b) => (mergeInto(a, b), a),
          byNode,
        )
        .setName("sum for each target");
      const next = nodes
        .leftOuterJoin(received)
        .mapValuesWithKey(([, sum], node) => damping * (sum ? totalOf(sum) : 0) + jumping * shareOf(node));
      return Promise.resolve(next.setName("ranks").persist("MEMORY_AND_DISK"));
    },

    async totals(ranks, earlier) {
      const [mass, dangling, change] = await ranks
        .join(earlier)
        .join(nodes)
        .map(([, [[score, before], hasWayOut]]) => [score, hasWayOut ? 0 : score, Math.abs(score - before)])
        .setName("(score, dangling, change)")
        .aggregate(
          [zeroSum(), zeroSum(), zeroSum()],
          (sums, terms) => (sums.forEach((sum, i) => addTo(sum, terms[i]!)), sums),
          (a, b) => (a.forEach((sum, i) => mergeInto(sum, b[i]!)), a),
        );
      return { mass: totalOf(mass), dangling: totalOf(dangling), change: totalOf(change) };
    },

    async top(ranks, count) {
      const best = await ranks.takeOrdered(count, ([node, score]) => [-score, node]);
      return best.map(([node, score]) => ({ node, score }));
    },

    toFrame: (ranks) => session.createDataFrame(ranks, `node ${input.nodeType}, score double`),
  };
}

function toShares(cells: LinkCells): Links {
  const targets: Node[] = [];
  const weights: number[] = [];
  const total = zeroSum();
  for (let at = 0; at < cells.length; at += 2) {
    const weight = cells[at + 1] as number;
    if (weight === 0) continue;
    targets.push(cells[at]!);
    weights.push(weight);
    addTo(total, weight);
  }
  return [targets, weights.map((weight) => weight / totalOf(total)), cells.length / 2];
}

function sharesOf({ sources, share }: Teleport): (node: Node) => number {
  const chosen = sources && new Set(sources);
  return (node) => (!chosen || chosen.has(node) ? share : 0);
}
