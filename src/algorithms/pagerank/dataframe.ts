/**
 * PageRank as queries. An iteration joins the links to the ranks, sums by target, and joins that to the nodes. All
 * are hashed by node, so only the sums are shuffled. A checkpoint keeps each plan from holding all the earlier ones.
 */
import type { Column } from "../../sql/api/column";
import type { DataFrame } from "../../sql/api/data-frame";
import {
  abs,
  array,
  coalesce,
  col,
  count,
  count_if,
  lit,
  posexplode,
  sum,
  when,
} from "../../sql/api/functions";
import type { Graph, Node, Teleport } from "./graph";
import type { GraphInput } from "./graph-input";

/** Without the hint, a small graph's ranks would go through the driver as a broadcast in every iteration. */
const inPlace = (frame: DataFrame): DataFrame => frame.hint("shuffle_hash");

export function dataFrameGraph({ edges: rows }: GraphInput, copartition: boolean): Graph<DataFrame> {
  const isEdge = col("dst").isNotNull();
  // Each row counts for both its ends, since a target may have no line of its own.
  const nodes = rows
    .select(posexplode(array("src", "dst")), "dst", "weight")
    .select(col("col").alias("node"), when(isEdge.and(col("pos").equalTo(0)), col("weight")).alias("weight"))
    .filter(col("node").isNotNull())
    .groupBy("node")
    .agg(count("weight").alias("degree"), coalesce(sum("weight"), lit(0)).alias("outWeight"))
    .cache();
  const followed = rows.filter(isEdge.and(col("weight").gt(0)));
  const links = copartition ? followed.repartition("src").cache() : followed;
  const isDangling = col("outWeight").equalTo(0);

  return {
    async size() {
      const row = (await nodes
        .agg(count("*").alias("nodes"), sum("degree").alias("edges"), count_if(isDangling).alias("dangling"))
        .first())!;
      return { nodes: Number(row.nodes), edges: Number(row.edges), danglingNodes: Number(row.dangling) };
    },

    async find(candidates) {
      const found = await nodes.filter(col("node").isin(candidates)).select("node").collect();
      return found.map(({ node }) => node as Node);
    },

    start: (teleport) => Promise.resolve(nodes.select("node", "outWeight", shareOf(teleport).alias("score"))),

    step(ranks, damping, jumping, teleport) {
      const received = links
        .join(inPlace(ranks), col("src").equalTo(col("node")))
        .groupBy("dst")
        .agg(sum(col("score").multiply(col("weight").divide(col("outWeight")))).alias("received"));
      const score = coalesce("received", lit(0)).multiply(damping).plus(shareOf(teleport).multiply(jumping));
      return nodes
        .join(inPlace(received), col("node").equalTo(col("dst")), "left")
        .select("node", "outWeight", score.alias("score"))
        .localCheckpoint(false);
    },

    async totals(ranks, earlier) {
      const row = (await ranks
        .join(inPlace(earlier.select("node", col("score").alias("before"))), "node")
        .agg(
          sum("score").alias("mass"),
          sum(when(isDangling, col("score")).otherwise(0)).alias("dangling"),
          sum(abs(col("score").minus(col("before")))).alias("change"),
        )
        .first())!;
      return { mass: row.mass as number, dangling: row.dangling as number, change: row.change as number };
    },

    async top(ranks, most) {
      const best = await ranks.select("node", "score").orderBy(col("score").desc(), "node").take(most);
      return best.map(({ node, score }) => ({ node: node as Node, score: score as number }));
    },

    toFrame: (ranks) => ranks.select("node", "score"),
  };
}

function shareOf({ sources, share }: Teleport): Column {
  const each = lit(share).cast("double");
  return sources ? when(col("node").isin(sources), each).otherwise(0) : each;
}
