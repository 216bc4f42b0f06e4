/** Loading, choosing and counting points with DataFrames, in built-in expressions only. */
import type { Column } from "../../sql/api/column";
import type { DataFrame } from "../../sql/api/data-frame";
import { abs, col, count, hash, ln, max, negative, sum } from "../../sql/api/functions";
import type { Session } from "../../sql/api/session";
import { drawColumn } from "../classification/draws";
import { featureName } from "../classification/labelled-input";
import { broadcastWithDataFrames, cartesianWithDataFrames, withNearest } from "./dataframe";
import type { PointInput } from "./input";
import { type Clusters, type Coordinates, DRAW_OFFSET, DRAW_RANGE, type Points } from "./points";

export function dataFramePoints(session: Session, input: PointInput, seed: number): Points {
  const names = input.features.map((_, i) => featureName(i));
  // NaN is above Infinity in Spark's order, so this one test also refuses NaN and null.
  const isComplete = names.map((name) => abs(name).lt(Infinity)).reduce((a, b) => a.and(b));
  const points = input.frame.filter(isComplete).cache();

  const assigned = (clusters: Clusters): DataFrame => withNearest(session, points, clusters);
  const apart = (clusters: Clusters): DataFrame => assigned(clusters).filter(col("distance").gt(0));
  const chance = (purpose: number): Column => drawColumn(seed, purpose).plus(DRAW_OFFSET).divide(DRAW_RANGE);
  const lowest = async (frame: DataFrame, count: number, key: Column): Promise<Coordinates[]> => {
    const rows = await frame.orderBy(key, "position").limit(count).collect();
    return rows.map((row) => names.map((name) => row[name] as number));
  };

  return {
    async survey() {
      const [row] = await points
        .agg(count("*").alias("count"), ...names.map((name) => max(abs(name)).alias(name)))
        .collect();
      return { count: Number(row!.count), largest: names.map((name) => Number(row![name])) };
    },

    countLabels: () => points.select("label").filter(col("label").isNotNull()).distinct().count(),

    sample: (count, purpose, apartFrom) =>
      lowest(apartFrom ? apart(apartFrom) : points, count, chance(purpose)),

    async largestSum() {
      const total = names.map((name) => col(name)).reduce((a, b) => a.plus(b));
      return (await lowest(points, 1, negative(total)))[0]!;
    },

    farthest: (clusters) => lowest(apart(clusters), 1, negative("distance")),

    // Each point waits for an exponential time whose rate is its distance, and the first to finish is taken.
    pickByDistance: (clusters, purpose) =>
      lowest(apart(clusters), 1, negative(ln(chance(purpose))).divide(col("distance"))),

    async sampleByDistance(clusters, purpose, unit) {
      const rows = await assigned(clusters)
        .filter(chance(purpose).multiply(unit).lt(col("distance")))
        .collect();
      return rows
        .sort((a, b) => (a.position as number) - (b.position as number))
        .map((row) => names.map((name) => row[name] as number));
    },

    lloyd: (strategy) =>
      (strategy === "broadcast" ? broadcastWithDataFrames : cartesianWithDataFrames)(session, points),

    async tally(clusters) {
      const rows = await assigned(clusters)
        .groupBy("cluster", "label")
        .agg(
          count("*").alias("size"),
          sum("distance").alias("inertia"),
          sum(hash("position", "cluster")).alias("digest"),
        )
        .collect();
      return rows.map((row) => ({
        cluster: row.cluster as number,
        label: row.label!,
        size: Number(row.size),
        inertia: row.inertia as number,
        digest: Number(BigInt.asIntN(32, row.digest as bigint)),
      }));
    },

    assignments: (clusters) => assigned(clusters).select("position", "cluster", "distance"),
  };
}
