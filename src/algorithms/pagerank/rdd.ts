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

/** A node's links, and the share of its score that each one takes. */
type Links = [targets: Node[], shares: number[]];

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
      [] as Link[],
      (links, link) => (link && links.push(link), links),
      (a, b) => a.concat(b),
      byNode,
    )
    .setName("links of each node");
  const adjacency = grouped.mapValues(toShares).setName("weights → shares");
  const links = copartition
    ? adjacency.persist("MEMORY_AND_DISK")
    : adjacency.map((pair) => pair).setName("forget the partitioner");
  const nodes = grouped
    .mapValues((own) => own.some(([, weight]) => weight > 0))
    .setName("(node, has a way out)")
    .persist("MEMORY_AND_DISK");

  return {
    async size() {
      const [count, edges, danglingNodes] = await grouped.aggregate<[number, number, number]>(
        [0, 0, 0],
        (sums, [, own]) => [
          sums[0] + 1,
          sums[1] + own.length,
          sums[2] + Number(own.every(([, weight]) => weight === 0)),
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
      const ranks = nodes.mapPartitions(function* (partition): Generator<[Node, number]> {
        for (const [node] of partition) yield [node, shareOf(node)];
      }, true);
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
      const next = nodes.leftOuterJoin(received).mapPartitions(function* (
        partition,
      ): Generator<[Node, number]> {
        for (const [node, [, sum]] of partition)
          yield [node, damping * (sum ? totalOf(sum) : 0) + jumping * shareOf(node)];
      }, true);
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

function toShares(links: readonly Link[]): Links {
  const followed = links.filter(([, weight]) => weight > 0);
  const total = zeroSum();
  for (const [, weight] of followed) addTo(total, weight);
  return [followed.map(([target]) => target), followed.map(([, weight]) => weight / totalOf(total))];
}

function sharesOf({ sources, share }: Teleport): (node: Node) => number {
  const chosen = sources && new Set(sources);
  return (node) => (!chosen || chosen.has(node) ? share : 0);
}
