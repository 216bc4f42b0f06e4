/** One of Lloyd's iterations with RDDs, in two ways: give each point its nearest centre, then move the centres. */
import type { Broadcast } from "../../rdd/broadcast";
import type { Rdd } from "../../rdd/rdd";
import type { Session } from "../../sql/api/session";
import { type Block, pointAt } from "./blocks";
import { addMember, membersIn, mergeMembers, noMembers, updateOf } from "./members";
import { clustersOf, distanceOf } from "./nearest";
import type { Clusters, Coordinates, Step } from "./points";

/**
 * The centres go to the points, and the shuffle holds one record for each cluster and partition. No RDD is kept
 * between iterations: where a point was follows from the centres before.
 */
export function broadcastWithRdds(session: Session, blocks: Rdd<Block>): Step {
  let previous: Broadcast<Clusters> | undefined;
  return (clusters) => {
    const [now, before] = [session.broadcast(clusters, "centres"), previous];
    previous = now;
    return blocks
      .mapPartitions((partition) =>
        membersIn(partition, now.value, clustersOf(now.value), before && clustersOf(before.value)),
      )
      .setName("(cluster, its part in this partition)")
      .reduceByKey(mergeMembers)
      .setName("whole clusters")
      .map(([cluster, members]) => updateOf(cluster, members))
      .setName("new centres")
      .collect();
  };
}

/**
 * The naive way. Every pair of a point and a centre is shuffled to find the nearest, every point to meet its
 * cluster's number again, and every point once more to meet the rest of its cluster.
 */
export function cartesianWithRdds(session: Session, blocks: Rdd<Block>): Step {
  let previous: Rdd<[number, number]> | undefined;
  return async ({ centers, metric, subset }) => {
    const points = blocks
      .flatMap((block) =>
        Array.from(block.positions, (position, row): [number, Coordinates] => [
          position,
          pointAt(block, row),
        ]),
      )
      .setName("(point, coordinates)");

    const nearest = points
      .cartesian(session.parallelize(centers.entries(), 1).setName("centres"))
      .setName("every point with every centre")
      .map(([[position, x], [cluster, center]]): [number, [number, number]] => [
        position,
        [distanceOf(x, center, metric, subset), cluster],
      ])
      .setName("(point, (distance, cluster))")
      .groupByKey()
      .setName("distances of each point")
      .mapValues((all) => all.reduce((a, b) => ((a[0] - b[0] || a[1] - b[1]) < 0 ? a : b))[1])
      .setName("nearest centre")
      .cache();

    const moves: Rdd<[number, [now: number, before: number | null]]> = previous
      ? nearest.join(previous).setName("beside the cluster before")
      : nearest.mapValues((cluster): [number, null] => [cluster, null]).setName("no cluster before");

    const updates = await moves
      .join(points)
      .setName("beside the coordinates")
      .map(([, [[now, before], x]]): [number, [Coordinates, boolean]] => [now, [x, now !== before]])
      .setName("(cluster, point)")
      .groupByKey()
      .setName("points of each cluster")
      .map(([cluster, group]) => {
        const members = noMembers(group[0]![0].length, metric);
        for (const [x, hasMoved] of group) addMember(members, x, hasMoved);
        return updateOf(cluster, members);
      })
      .setName("new centres")
      .collect();

    previous?.unpersist();
    previous = nearest;
    return updates;
  };
}
