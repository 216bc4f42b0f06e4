import { ShufflescopeError } from "../../runs/problem";
import { isSql } from "../sql/sql-algorithm";
import { isOnSpark } from "./backends";
import { valuesOf } from "./entry-changes";
import type { Experiment } from "./experiment";
import { inApi } from "./variants";

const COMPARISON_REPEATS = 3;

/** The first point of the grid in each API, repeated often enough for the timings to mean something. */
export function comparingApis(experiment: Experiment): Experiment {
  if (isSql(experiment.algorithm))
    throw new ShufflescopeError("A query has no RDD version to compare it with.", experiment.place);
  const first = experiment.points[0]!;
  if (isOnSpark(first))
    throw new ShufflescopeError(
      "Spark Connect has no RDD API to compare with. Set backend to local.",
      first.places.backend ?? experiment.place,
    );
  const [rdd, dataFrame] = [inApi(experiment, first, "rdd"), inApi(experiment, first, "dataframe")];
  const axes = Object.keys(rdd.params).filter((name) => rdd.params[name] !== dataFrame.params[name]);
  const repeats = Math.max(experiment.repeats, COMPARISON_REPEATS);
  const params = valuesOf(
    first.params,
    Object.keys(first.places).filter((name) => !axes.includes(name)),
  );
  const entry = experiment.entry && {
    ...experiment.entry,
    params,
    grid: { api: ["rdd", "dataframe"] },
    repeats,
  };
  return { ...experiment, entry, axes, points: [rdd, dataFrame], repeats };
}
