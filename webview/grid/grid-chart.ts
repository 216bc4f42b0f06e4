/** A line chart of any metric of a grid's runs against any of its axes. */
import type { Axis } from "../../src/runs/answers/chart";
import { gridLines, likeliestAxis } from "../../src/runs/compare/grid-series";
import type { RunSummary } from "../../src/runs/summary";
import { chartsView } from "../charts/charts";
import { type Measure, WALL_TIME } from "../comparison/measures";
import { choice } from "../dom/choice";
import { type Content, h } from "../dom/markup";
import type { PageContext } from "../page-context";

/** Each is used from the size at which it begins. */
const SCALES = {
  count: [["", 1]],
  ms: [
    ["ms", 1],
    ["s", 1000],
  ],
  bytes: [
    ["bytes", 1],
    ["KiB", 1024],
    ["MiB", 1024 ** 2],
    ["GiB", 1024 ** 3],
  ],
} as const;

export function gridChart(
  runs: readonly RunSummary[],
  measures: readonly Measure[],
  context: PageContext,
): Content {
  const { gridChart: chosen = {} } = context.view;
  const axes = runs[0]?.axes ?? [];
  const axis = axes.find((name) => name === chosen.axis) ?? likeliestAxis(runs);
  if (runs.length < 2 || axis === undefined) return undefined;
  const measure = measures.find(({ name }) => name === chosen.metric) ?? WALL_TIME;
  const most = Math.max(...runs.map((run) => measure.of(run) ?? 0));
  const scales: readonly (readonly [string, number])[] = SCALES[measure.unit];
  const [unit, size] = scales.findLast(([, size]) => most >= 2 * size) ?? scales[0]!;
  const hasSpread = measure === WALL_TIME && runs.some(({ samplesMs = [] }) => samplesMs.length > 1);
  const { categories, series } = gridLines(
    runs,
    axis,
    (run) => {
      const value = measure.of(run);
      return value && value / size;
    },
    hasSpread ? ({ samplesMs }) => samplesMs?.map((ms) => ms / size) : undefined,
  );
  const whole = runs.every(({ params }) => Number.isInteger(params[axis]));
  const values = [...new Set(series.flatMap(({ points }) => points.map(([x]) => x)))].sort((a, b) => a - b);
  const y: Axis = { label: unit ? `${measure.name} (${unit})` : measure.name, fromZero: !measure.ofResult };
  const caption = hasSpread ? "Each point is the median of the repeats, and its bar their range." : undefined;
  const names = measures.map(({ name }) => name);
  return h(
    "section",
    { class: "grid-chart" },
    h(
      "div",
      { class: "grid-pickers" },
      choice("Plot", names, measure.name, (metric) => context.change({ gridChart: { ...chosen, metric } })),
      choice("against", axes, axis, (name) => context.change({ gridChart: { ...chosen, axis: name } })),
    ),
    chartsView([
      {
        kind: "lines",
        title: `${measure.name} by ${axis}`,
        caption,
        x: { label: axis, whole, categories, values },
        y,
        series,
      },
    ]),
  );
}
