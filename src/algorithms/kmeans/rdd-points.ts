/** Loading, choosing and counting points with RDDs. */
import { HASH_SEED, hashInt } from "../../columnar/hash";
import { addTo, mergeInto, type PreciseSum, totalOf, zeroSum } from "../../columnar/precise-sum";
import type { Value } from "../../columnar/value";
import type { Rdd } from "../../rdd/rdd";
import type { Session } from "../../sql/api/session";
import { draw } from "../classification/draws";
import { featureName } from "../classification/labelled-input";
import { assign, type AssignedPoint, type Point, pointsOf, toBlocks } from "./blocks";
import type { PointInput } from "./input";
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
    .map((row): Point => ({
      position: row.position as number,
      label: row.label!,
      x: names.map((name) => row[name] as number),
    }))
    .setName("row → point")
    .filter(({ x }) => x.every(Number.isFinite))
    .setName("no missing value")
    .mapPartitions(toBlocks)
    .setName("points → blocks")
    .cache();
  const points = blocks.flatMap(pointsOf).setName("points");

  const assigned = (clusters: Clusters): Rdd<AssignedPoint> => {
    const sent = session.broadcast(clusters, "centres");
    return blocks.mapPartitions((partition) => assign(partition, sent.value)).setName("nearest centre");
  };
  const apart = (clusters: Clusters): Rdd<AssignedPoint> =>
    assigned(clusters)
      .filter(({ distance }) => distance > 0)
      .setName("not on a centre");
  const chance = ({ position }: Point, purpose: number): number =>
    (draw(seed, position, purpose) + DRAW_OFFSET) / DRAW_RANGE;

  return {
    survey: () =>
      blocks
        .map(({ positions, width, values }) => {
          const largest = new Array<number>(width).fill(0);
          values.forEach((x, at) => (largest[at % width] = Math.max(largest[at % width]!, Math.abs(x))));
          return { count: positions.length, largest };
        })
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

    sample(count, purpose, apartFrom) {
      const key = (point: Point): number => chance(point, purpose);
      return apartFrom ? lowest(apart(apartFrom), count, key) : lowest(points, count, key);
    },

    largestSum: async () => (await lowest(points, 1, ({ x }) => -x.reduce((a, b) => a + b)))[0]!,

    farthest: (clusters) => lowest(apart(clusters), 1, ({ distance }) => -distance),

    // Each point waits for an exponential time whose rate is its distance, and the first to finish is taken.
    pickByDistance: (clusters, purpose) =>
      lowest(apart(clusters), 1, (point) => -Math.log(chance(point, purpose)) / point.distance),

    async sampleByDistance(clusters, purpose, unit) {
      const drawn = await assigned(clusters)
        .filter((point) => chance(point, purpose) * unit < point.distance)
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
          .map(({ position, cluster, distance }) => [position, cluster, distance])
          .setName("point → row"),
        "position INT, cluster INT, distance DOUBLE",
      ),
  };
}

async function lowest<P extends Point>(
  points: Rdd<P>,
  count: number,
  key: (point: P) => number,
): Promise<Coordinates[]> {
  const found = await points.takeOrdered(count, (point) => [key(point), point.position]);
  return found.map(({ x }) => x);
}

function subtotals(points: Iterable<AssignedPoint>): [[cluster: number, label: Value], Subtotal][] {
  const byCluster: Map<Value, Subtotal>[] = [];
  for (const { position, label, cluster, distance } of points) {
    const byLabel = (byCluster[cluster] ??= new Map<Value, Subtotal>());
    if (!byLabel.has(label)) byLabel.set(label, { size: 0, digest: 0, inertia: zeroSum() });
    const subtotal = byLabel.get(label)!;
    subtotal.size++;
    subtotal.digest = (subtotal.digest + hashInt(cluster, hashInt(position, HASH_SEED))) | 0;
    addTo(subtotal.inertia, distance);
  }
  return byCluster.flatMap((byLabel, cluster) =>
    [...byLabel].map(([label, subtotal]): [[number, Value], Subtotal] => [[cluster, label], subtotal]),
  );
}
