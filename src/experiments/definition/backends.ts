/** Where each point of a grid runs. */
import type { Algorithm } from "../../algorithms/algorithm";
import { BACKEND_FORM, faultOfBackend, namesSpark } from "../../protocol/backend";
import { ShufflescopeError } from "../../runs/problem";
import type { Setting } from "./document";
import type { Grid, GridPoint } from "./grid-point";

const LEFT_OUT = "The RDD versions were left out on Spark: Spark Connect has no RDD API.";

/** Unlike other faults, these do not quote the value, which may hold a token. */
export function checkBackend(setting: Setting): void {
  if (typeof setting.value !== "string")
    setting.fail(`backend must be ${BACKEND_FORM}. To try several, put them under grid.`);
  const fault = faultOfBackend(setting.value);
  if (fault) setting.fail(fault);
}

/**
 * Applies an entry's own `backend`, or the `chosen` ones in place of all that it names. Once any point is on Spark,
 * the default API of all is DataFrames, so that like is compared with like.
 */
export function withBackends(grid: Grid, entry: Setting, chosen: readonly Setting[]): Grid {
  const own = entry.at("backend");
  if (own.isGiven && ["params", "grid"].some((key) => entry.at(key).at("backend").isGiven))
    own.fail("backend is also in params or grid. Keep one of them.");
  for (const setting of own.isGiven ? [own, ...chosen] : chosen) checkBackend(setting);
  const { axes, points } =
    chosen.length > 0 ? placed(grid, chosen) : own.isGiven ? placed(grid, [own]) : grid;
  if (!points.some(isOnSpark)) return { axes, points };
  const inFrames = (point: GridPoint): GridPoint =>
    point.params.api === "rdd" && !Object.hasOwn(point.places, "api")
      ? { ...point, params: { ...point.params, api: "dataframe" } }
      : point;
  return { axes, points: points.map(inFrames) };
}

function placed({ axes, points }: Grid, backends: readonly Setting[]): Grid {
  const others = axes.filter((axis) => axis !== "backend");
  return {
    axes: backends.length > 1 ? [...others, "backend"] : others,
    points: points
      .filter(({ params }) => params.backend === points[0]!.params.backend)
      .flatMap((point) =>
        backends.map(({ value, place }) => ({
          ...point,
          params: { ...point.params, backend: value as string },
          places: { ...point.places, backend: place },
        })),
      ),
  };
}

/** Leaves out the RDD points on Spark, with a note, and refuses a grid that has no others there. */
export function runnable({ lab, parameters }: Algorithm, { axes, points }: Grid, isTrusted: boolean): Grid {
  const onSpark = points.filter(isOnSpark);
  const [first] = onSpark;
  if (!first) return { axes, points };
  if (!isTrusted)
    throw new ShufflescopeError(
      "An experiment connects to Spark only in a trusted workspace.",
      first.places.backend,
    );
  // What a script does with a parameter called api is its own affair.
  const rdds = onSpark.filter(({ params }) => "api" in parameters && params.api === "rdd");
  if (rdds.length === onSpark.length)
    throw new ShufflescopeError(
      "This is the RDD version, and Spark Connect has no RDD API. Set api to dataframe, or backend to local.",
      first.places.api ?? first.places.backend,
    );
  const isLabCut = !Object.hasOwn(first.places, "api") && lab?.variants.some(({ api }) => api === "rdd");
  const note = rdds.length > 0 || isLabCut ? LEFT_OUT : undefined;
  const kept = points.filter((point) => !rdds.includes(point));
  return { axes, points: kept.map((point) => (isOnSpark(point) ? { ...point, note } : point)) };
}

export function isOnSpark({ params }: GridPoint): boolean {
  return namesSpark(params.backend);
}
