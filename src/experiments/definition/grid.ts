import type { Algorithm } from "../../algorithms/algorithm";
import { isOwnValue } from "../../protocol/backend";
import type { EngineDefaults } from "../../protocol/driver-api";
import { counts } from "../../protocol/experiment-format";
import { formatCount } from "../../runs/format";
import type { Json } from "../../runs/json";
import { isScript } from "../scripts/script";
import { isSql, markersOf } from "../sql/sql-algorithm";
import { checkBackend } from "./backends";
import { Setting } from "./document";
import { tryAll } from "./faults";
import type { Grid, GridPoint } from "./grid-point";

const MOST_POINTS = 10_000;

/** Every combination of the axes' values. The last axis changes fastest. */
export function expandGrid(
  algorithm: Algorithm,
  fixed: Setting,
  grid: Setting,
  engineDefaults: EngineDefaults,
): Grid {
  // Beside the engine's own, a script takes any parameter, and SQL those that its `:name` markers name.
  const allowed = [
    ...Object.keys(algorithm.parameters),
    ...(isSql(algorithm) ? markersOf(algorithm.sql) : []),
  ];
  const known = isScript(algorithm) ? undefined : { noun: `${algorithm.name} parameter`, allowed };
  const mayOwnBackend =
    isScript(algorithm) || (isSql(algorithm) && markersOf(algorithm.sql).includes("backend"));
  const set = ({ params, places }: GridPoint, name: string, setting: Setting): GridPoint => {
    const isOwn = name === "backend" && mayOwnBackend && isOwnValue(setting.value);
    const parameter =
      !isOwn && Object.hasOwn(algorithm.parameters, name) ? algorithm.parameters[name] : undefined;
    if (name === "backend" && !isOwn) checkBackend(setting);
    if (parameter && !parameter.schema.safeParse(setting.value).success) {
      const { expected, kind } = parameter;
      const hint =
        Array.isArray(setting.value) && kind !== "columns" && kind !== "ids"
          ? " To try several values, put it under grid."
          : "";
      setting.fail(`${name} must be ${expected}, not ${setting.shown}.${hint}`);
    }
    if (!parameter && isSql(algorithm) && setting.isGiven && typeof setting.value === "object")
      setting.fail(`${name} must be a number, text, true or false, not ${setting.shown}.`);
    return {
      params: { ...params, [name]: setting.value as Json },
      places: { ...places, [name]: setting.place },
    };
  };

  const defaults = Object.entries(algorithm.parameters).flatMap(([name, parameter]): [string, Json][] =>
    parameter.default === undefined ? [] : [[name, parameter.default]],
  );
  if (engineDefaults.backend !== undefined) checkBackend(new Setting(engineDefaults.backend));
  const given = Object.entries(engineDefaults).filter(([, value]) => value !== undefined);
  const start = given.reduce<GridPoint>((point, [name, value]) => set(point, name, new Setting(value)), {
    params: Object.fromEntries(defaults),
    places: {},
  });
  let points = [start];
  const fix = (name: string): void => {
    points = [set(points[0]!, name, fixed.at(name))];
  };
  const vary = (name: string): string => {
    const axis = grid.at(name);
    if (fixed.at(name).isGiven) axis.fail(`${name} is in both params and grid. Keep one of them.`);
    const values: unknown[] = Array.isArray(axis.value) ? axis.value : [];
    if (name === "backend" && !Array.isArray(axis.value)) checkBackend(axis);
    if (values.length === 0)
      axis.fail(`A grid axis is a list of one or more values, and ${name} is ${axis.shown}.`);
    if (points.length * values.length > MOST_POINTS)
      axis.fail(`A grid can have at most ${formatCount(MOST_POINTS)} points.`);
    points = points.flatMap((point) => values.map((_, i) => set(point, name, axis.at(i))));
    return name;
  };
  const [, axes] = tryAll([
    () => tryAll(fixed.keys("params", known).map((name) => () => fix(name))),
    () => tryAll(grid.keys("grid", known).map((name) => () => vary(name))),
  ]);
  for (const [name, parameter] of Object.entries(algorithm.parameters)) {
    if (
      parameter.required &&
      points.some(({ params }) => params[name] === undefined && counts(parameter, params))
    )
      fixed.fail(`${algorithm.name} needs the parameter ${name}. ${parameter.description}`);
  }
  return { axes, points };
}
