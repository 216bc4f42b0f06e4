/** Loading, choosing and counting points with RDDs. */
import { HASH_SEED, hashInt } from "../../columnar/hash";
import { addTo, mergeInto, type PreciseSum, totalOf, zeroSum } from "../../columnar/precise-sum";
import type { Value } from "../../columnar/value";
import type { Rdd } from "../../rdd/rdd";
import type { Session } from "../../sql/api/session";
import { draw } from "../classification/draws";
import { featureName } from "../classification/labelled-input";
import { type Block, candidatesIn, largestIn, pointAt, toBlocks } from "./blocks";
import type { PointInput } from "./input";
import { assign, type AssignedBlock } from "./nearest";
import { type Clusters, type Coordinates, DRAW_OFFSET, DRAW_RANGE, type Points } from "./points";
import { broadcastWithRdds, cartesianWithRdds } from "./rdd";

interface Subtotal {
  size: number;
  digest: number;
  readonly inertia: PreciseSum;
}

export function rddPoints(session: Session, input: PointInput, seed: number): Points {
  const names = input.features.map((_, i) => featureName(i));
  const blocks = input.frame.rdd
    .mapPartitions((rows) => toBlocks(rows, names))
    .setName("rows → blocks of points")
    .persist("MEMORY_AND_DISK_DESER");

  const assigned = (clusters: Clusters): Rdd<AssignedBlock> => {
    const sent = session.broadcast(clusters, "centres");
    return blocks.mapPartitions((partition) => assign(partition, sent.value)).setName("nearest centre");
  };
  /** The lowest of the points that lie on no centre. */
  const lowestApart = (
    clusters: Clusters,
    count: number,
    key: (position: number, distance: number) => number,
  ): Promise<Coordinates[]> =>
    lowest(assigned(clusters), count, ({ positions, distances }, row) =>
      distances[row]! > 0 ? key(positions[row]!, distances[row]!) : NaN,
    );
  const chance = (position: number, purpose: number): number =>
    (draw(seed, position, purpose) + DRAW_OFFSET) / DRAW_RANGE;

  return {
    survey: () =>
      blocks
        .map((block) => ({ count: block.positions.length, largest: largestIn(block) }))
        .setName("count and largest values")
        .fold({ count: 0, largest: names.map(() => 0) }, (a, b) => ({
          count: a.count + b.count,
          largest: a.largest.map((x, i) => Math.max(x, b.largest[i]!)),
        })),

    countLabels: () =>
      blocks
        .flatMap(({ labels }) => [...new Set(labels)].filter((label) => label !== null))
        .setName("labels")
        .distinct()
        .count(),

    sample: (count, purpose, apartFrom) =>
      apartFrom
        ? lowestApart(apartFrom, count, (position) => chance(position, purpose))
        : lowest(blocks, count, ({ positions }, row) => chance(positions[row]!, purpose)),

    largestSum: async () =>
      (await lowest(blocks, 1, (block, row) => -pointAt(block, row).reduce((a, b) => a + b)))[0]!,

    farthest: (clusters) => lowestApart(clusters, 1, (_, distance) => -distance),

    // Each point waits for an exponential time whose rate is its distance, and the first to finish is taken.
    pickByDistance: (clusters, purpose) =>
      lowestApart(clusters, 1, (position, distance) => -Math.log(chance(position, purpose)) / distance),

    async sampleByDistance(clusters, purpose, unit) {
      const drawn = await assigned(clusters)
        .flatMap((block) =>
          [...block.positions.keys()]
            .filter((row) => chance(block.positions[row]!, purpose) * unit < block.distances[row]!)
            .map((row) => ({ position: block.positions[row]!, x: pointAt(block, row) })),
        )
        .setName("candidates")
        .collect();
      return drawn.sort((a, b) => a.position - b.position).map(({ x }) => x);
    },

    lloyd: (strategy) => (strategy === "broadcast" ? broadcastWithRdds : cartesianWithRdds)(session, blocks),

    tally: (clusters) =>
      assigned(clusters)
        .mapPartitions(subtotals)
        .setName("((cluster, label), subtotal)")
        .reduceByKey((a, b) => {
          mergeInto(a.inertia, b.inertia);
          return { size: a.size + b.size, digest: (a.digest + b.digest) | 0, inertia: a.inertia };
        })
        .setName("totals")
        .map(([[cluster, label], total]) => ({ cluster, label, ...total, inertia: totalOf(total.inertia) }))
        .setName("tallies")
        .collect(),

    assignments: (clusters) =>
      session.createDataFrame(
        assigned(clusters)
          .flatMap(({ positions, clusters, distances }) =>
            Array.from(positions, (position, row) => [position, clusters[row]!, distances[row]!]),
          )
          .setName("point → row"),
        "position INT, cluster INT, distance DOUBLE",
      ),
  };
}

async function lowest<B extends Block>(
  blocks: Rdd<B>,
  count: number,
  keyOf: (block: B, row: number) => number,
): Promise<Coordinates[]> {
  const found = await blocks
    .mapPartitions((partition) => candidatesIn(partition, count, keyOf))
    .setName("candidates")
    .takeOrdered(count, ({ key, position }) => [key, position]);
  return found.map(({ x }) => x);
}

function subtotals(blocks: Iterable<AssignedBlock>): [[cluster: number, label: Value], Subtotal][] {
  const byCluster: Map<Value, Subtotal>[] = [];
  for (const { positions, labels, clusters, distances } of blocks) {
    for (let row = 0; row < positions.length; row++) {
      const cluster = clusters[row]!;
      const byLabel = (byCluster[cluster] ??= new Map<Value, Subtotal>());
      let subtotal = byLabel.get(labels[row]!);
      if (!subtotal) byLabel.set(labels[row]!, (subtotal = { size: 0, digest: 0, inertia: zeroSum() }));
      subtotal.size++;
      subtotal.digest = (subtotal.digest + hashInt(cluster, hashInt(positions[row]!, HASH_SEED))) | 0;
      addTo(subtotal.inertia, distances[row]!);
    }
  }
  return byCluster.flatMap((byLabel, cluster) =>
    [...byLabel].map(([label, subtotal]): [[number, Value], Subtotal] => [[cluster, label], subtotal]),
  );
}
