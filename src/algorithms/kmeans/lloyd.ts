import type { Session } from "../../sql/api/session";
import { FeatureSchedule, type ScheduleParams } from "./feature-schedule";
import type { Clusters, Coordinates, Step } from "./points";

export interface Course {
  readonly centers: readonly Coordinates[];
  readonly converged: boolean;
  /** For each iteration, how many points changed cluster. In the first, they all get one. */
  readonly moves: readonly number[];
  /** For each iteration, how many features counted. */
  readonly featuresUsed: readonly number[];
}

/** Iterates until no point changes cluster with all the features counted. */
export async function iterate(
  session: Session,
  step: Step,
  start: Clusters,
  params: ScheduleParams & { readonly maxIterations: number },
): Promise<Course> {
  let { centers } = start;
  const width = centers[0]!.length;
  const schedule = new FeatureSchedule(width, params);
  const [moves, featuresUsed]: [number[], number[]] = [[], []];
  let converged = false;
  while (!converged && moves.length < params.maxIterations) {
    const { subset } = schedule;
    const clusters = { centers, metric: start.metric, subset };
    const updates = await session.phase(`iteration ${moves.length + 1}`, () => step(clusters));
    const placed = new Map(updates.map(({ cluster, center }) => [cluster, center]));
    // An empty cluster has no update, and keeps its centre.
    centers = centers.map((center, cluster) => placed.get(cluster) ?? center);
    const moved = updates.reduce((sum, update) => sum + update.moved, 0);
    moves.push(moved);
    featuresUsed.push(subset?.length ?? width);
    converged = moved === 0 && !subset;
    schedule.advance(moved);
  }
  return { centers, converged, moves, featuresUsed };
}
