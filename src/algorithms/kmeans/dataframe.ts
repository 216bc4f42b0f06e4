/** One of Lloyd's iterations as a query, in two ways: give each point its nearest centre, then move the centres. */
import type { Column } from "../../sql/api/column";
import type { DataFrame } from "../../sql/api/data-frame";
import {
  abs,
  array_min,
  array_position,
  avg,
  col,
  collect_list,
  count_if,
  lit,
  median,
  pow,
  struct,
  transform,
} from "../../sql/api/functions";
import type { Session } from "../../sql/api/session";
import { featureName } from "../classification/labelled-input";
import type { Clusters, Step, Update } from "./points";

/**
 * The centres go to the points, and the shuffle holds one row for each cluster and partition. Nothing is kept for
 * a point between iterations, so the plan does not grow: where it was is found again from the centres before.
 */
export function broadcastWithDataFrames(session: Session, points: DataFrame): Step {
  let previous: Clusters | undefined;
  return (clusters) => {
    const before = previous
      ? withNearest(session, points, previous).withColumnRenamed("cluster", "before")
      : points.withColumn("before", lit(-1));
    previous = clusters;
    return newCenters(withNearest(session, before, clusters), clusters);
  };
}

/** Adds `cluster` and `distance` with no shuffle. All the centres are one broadcast row, which holds an array. */
export function withNearest(session: Session, points: DataFrame, clusters: Clusters): DataFrame {
  const centers = session.createDataFrame([[clusters.centers]], "centers ARRAY<ARRAY<DOUBLE>>");
  return points
    .crossJoin(centers.hint("broadcast"))
    .withColumn(
      "distances",
      transform("centers", (center) => distanceTo(center, clusters)),
    )
    .withColumn("distance", array_min("distances"))
    .withColumn("cluster", array_position("distances", col("distance")).minus(1).cast("int"))
    .drop("centers", "distances");
}

/**
 * The naive way. The distance of every point to every centre is shuffled to find the nearest, and every point to
 * meet its cluster's number again. Without the hints, the planner would broadcast the small sides by itself.
 */
export function cartesianWithDataFrames(session: Session, points: DataFrame): Step {
  let previous: DataFrame | undefined;
  return async (clusters) => {
    const centers = session.createDataFrame(clusters.centers.entries(), "cluster INT, center ARRAY<DOUBLE>");
    const nearest = points
      .crossJoin(centers.coalesce(1).hint("shuffle_replicate_nl"))
      .select("position", "cluster", distanceTo(col("center"), clusters).alias("distance"))
      .repartition("position")
      .groupBy("position")
      .agg(
        array_min(collect_list(struct("distance", "cluster")))
          .getField("cluster")
          .alias("cluster"),
      )
      .cache();

    const moves = previous
      ? nearest.join(previous.withColumnRenamed("cluster", "before").hint("merge"), "position")
      : nearest.withColumn("before", lit(-1));
    const updates = await newCenters(moves.join(points.hint("merge"), "position"), clusters);

    previous?.unpersist();
    previous = nearest;
    return updates;
  };
}

function distanceTo(center: Column, { centers, metric, subset }: Clusters): Column {
  return (subset ?? [...centers[0]!.keys()])
    .map((i) => col(featureName(i)).minus(center.getItem(i)))
    .map((gap) => (metric === "euclidean" ? pow(gap, 2) : abs(gap)))
    .reduce((sum, term) => sum.plus(term));
}

/** The mean has the least sum of squared distances to a cluster's points, and the median that of Manhattan ones. */
async function newCenters(assigned: DataFrame, { centers, metric }: Clusters): Promise<Update[]> {
  const names = centers[0]!.map((_, i) => featureName(i));
  const middle = metric === "euclidean" ? avg : median;
  const rows = await assigned
    .groupBy("cluster")
    .agg(
      count_if(col("cluster").notEqual(col("before"))).alias("moved"),
      ...names.map((name) => middle(name).alias(name)),
    )
    .collect();
  return rows.map((row) => ({
    cluster: row.cluster as number,
    moved: Number(row.moved),
    center: names.map((name) => row[name] as number),
  }));
}
