/** A lab's variants as points of the grid. */
import type { Algorithm, Lab } from "../../algorithms/algorithm";
import { namesSpark } from "../../protocol/backend";
import { runsAgree } from "../../runs/compare/comparison";
import type { Conclusion } from "../../runs/events";
import { formatValue } from "../../runs/format";
import type { JsonObject } from "../../runs/json";
import { type Place, ShufflescopeError } from "../../runs/problem";
import type { Run } from "../../runs/run";
import { gridPointLabel } from "../../runs/summary";
import type { Grid, GridPoint } from "./grid-point";

const DISAGREEMENT = { text: "The variants gave different answers, so their costs cannot be compared." };

/** The parameters that choose a variant. */
const namesOf = ({ variants }: Lab): string[] => [...new Set(variants.flatMap(Object.keys))];

const describe = (values: JsonObject, names: readonly string[]): string =>
  names.flatMap((name) => (name in values ? `${name} ${formatValue(values[name])}` : [])).join(" with ");

/** Each point becomes one for each variant that fits what was given for it. */
export function withVariants({ name: algorithm, lab }: Algorithm, grid: Grid): Grid {
  if (!lab) return grid;
  const names = namesOf(lab);
  const points = grid.points.flatMap((point) => {
    const given = names.filter((name) => Object.hasOwn(point.places, name));
    const fits = (variant: JsonObject): boolean =>
      given.every((name) => !(name in variant) || variant[name] === point.params[name]);
    const fitting = (lab.variants.some(fits) ? lab.variants : (lab.onRequest ?? [])).filter(fits);
    // Spark Connect runs no RDDs, so there they run only if they are asked for, to be refused by name.
    const remote = namesSpark(point.params.backend) ? fitting.filter(({ api }) => api !== "rdd") : [];
    if (fitting.length > 0)
      return (remote.length > 0 ? remote : fitting).map((variant) => ({
        ...point,
        params: { ...point.params, ...variant },
      }));
    const possible = new Set(lab.variants.map((variant) => describe(variant, given)));
    throw new ShufflescopeError(
      `${algorithm} has no variant of ${describe(point.params, given)}. It has: ${[...possible].join("; ")}.`,
      point.places[given.at(-1)!],
    );
  });
  const varying = names.filter((name) =>
    points.some(({ params }) => params[name] !== points[0]!.params[name]),
  );
  return { axes: [...new Set([...grid.axes, ...varying])], points };
}

/** The point in an API. In a lab it becomes the variant of that API which is most like it. */
export function inApi(
  { algorithm, place }: { readonly algorithm: Algorithm; readonly place: Place | undefined },
  point: GridPoint,
  api: string,
): GridPoint {
  if (algorithm.lab && !algorithm.parameters.api?.choices?.includes(api))
    throw new ShufflescopeError(
      `${algorithm.name} is written in one API only. Run it to compare its variants.`,
      place,
    );
  const changes = (variant: JsonObject): number =>
    Object.keys(variant).filter((name) => variant[name] !== point.params[name]).length;
  const [nearest] = (algorithm.lab?.variants ?? [])
    .filter((variant) => (variant.api ?? api) === api)
    .sort((a, b) => changes(a) - changes(b));
  return { ...point, params: { ...point.params, ...nearest, api } };
}

/** For each run, what it shows together with those that differ from it only in their variant. */
export function concludeEach(lab: Lab, runs: readonly Run[]): (Conclusion | undefined)[] {
  const chosen = new Set(["api", ...namesOf(lab)]);
  const labels = runs.map(({ axes, params }) =>
    gridPointLabel({ axes: axes.filter((axis) => !chosen.has(axis)), params }),
  );
  const distinct = new Set(labels);
  const conclude = (label: string): Conclusion | undefined => {
    const fellows = runs.filter((_, i) => labels[i] === label);
    if (fellows.length < 2) return undefined;
    const conclusion = runsAgree(fellows) ? withoutNeedlessRerun(lab.conclude(fellows), runs) : DISAGREEMENT;
    return conclusion && distinct.size > 1
      ? { ...conclusion, text: `With ${label}: ${conclusion.text}` }
      : conclusion;
  };
  const conclusions = new Map([...distinct].map((label) => [label, conclude(label)]));
  return labels.map((label) => conclusions.get(label));
}

/** A grid may hold the rerun already. */
function withoutNeedlessRerun(
  conclusion: Conclusion | undefined,
  runs: readonly Run[],
): Conclusion | undefined {
  if (!conclusion?.rerun) return conclusion;
  const { reason, params } = conclusion.rerun;
  const hasRun = runs.some((run) => Object.keys(params).every((name) => run.params[name] === params[name]));
  return hasRun ? { text: `${conclusion.text} ${reason}` } : conclusion;
}
