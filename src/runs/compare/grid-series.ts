/** The runs of a grid as lines: one metric against one axis. */
import type { Point, Series } from "../answers/chart";
import { formatValue } from "../format";
import type { Json } from "../json";
import { getOrCreate } from "../maps";
import { gridPointLabel, type RunSummary } from "../summary";

export interface GridLines {
  /** The axis's values, if they are not all numbers. A point's x is then its value's index. */
  readonly categories?: readonly string[];
  readonly series: readonly Series[];
}

/** The axis to plot first: a numeric one, and the API only if there is no other. */
export function likeliestAxis(runs: readonly RunSummary[]): string | undefined {
  const axes = runs[0]?.axes ?? [];
  const isNumeric = (axis: string): boolean => runs.every(({ params }) => typeof params[axis] === "number");
  return axes.find(isNumeric) ?? axes.find((axis) => axis !== "api") ?? axes[0];
}

/** There is a line for each API and each value of the other axes, so that no point is an average of unlike runs. */
export function gridLines(
  runs: readonly RunSummary[],
  axis: string,
  metric: (run: RunSummary) => number | undefined,
  samples?: (run: RunSummary) => readonly number[] | undefined,
): GridLines {
  const values = runs.map(({ params }): Json | undefined => params[axis]);
  const categories = values.every((value) => typeof value === "number")
    ? undefined
    : [...new Set(values.map(formatValue))];
  const lines = new Map<string, { point: Point; range: readonly [number, number] }[]>();
  for (const [i, run] of runs.entries()) {
    const y = metric(run);
    if (y === undefined || run.status !== "succeeded") continue;
    const x = categories ? categories.indexOf(formatValue(values[i])) : (values[i] as number);
    const name = gridPointLabel({ axes: run.axes.filter((other) => other !== axis), params: run.params });
    const all = [y, ...(samples?.(run) ?? [])];
    const line = getOrCreate(lines, name, () => []);
    line.push({ point: [x, y], range: [Math.min(...all), Math.max(...all)] });
  }
  const series = [...lines].map(([name, line]): Series => {
    line.sort((a, b) => a.point[0] - b.point[0]);
    return { name, points: line.map(({ point }) => point), ranges: line.map(({ range }) => range) };
  });
  return { categories, series };
}
