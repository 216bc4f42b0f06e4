/** Lines and scattered points. A series has a shape as well as a colour, so that colour is never the only sign. */
import { line, symbol, symbolsFill } from "d3";
import type { Chart, Point, Series } from "../../src/runs/answers/chart";
import { classes, type Content, h, type Markup } from "../dom/markup";
import { planeOf } from "./axes";
import { legend, seriesClass } from "./legend";

/** A line with more points than this has no marks on them. */
const MOST_MARKED = 30;
/** In square units. */
const AREAS = { point: 16, key: 44, center: 130 };

export function linePlot({ title, x, y, series }: Chart & { kind: "lines" }): Content {
  const all = series.flatMap((each) => [...each.points, ...spreadsOf(each).flat()]);
  const { place, draw } = planeOf(x, y, all);
  const lines = series.map((each, index) => {
    const { name, points, reference = false } = each;
    const placed = place(points);
    return h(
      "g",
      {
        class: classes({
          [seriesClass(index)]: !reference,
          reference,
          categorical: x.categories !== undefined,
        }),
      },
      h("title", {}, name),
      h("path", { class: "line", d: line()(placed.map((point) => [...point])) ?? "" }),
      spreadsOf(each).map((ends) => spreadBar(place(ends))),
      !reference && placed.length <= MOST_MARKED && marks(index, placed, x.categories ? "key" : "point"),
    );
  });
  const keys = series.map(({ name, reference }, index) => ({
    name,
    key: reference
      ? h("g", { class: "reference" }, h("path", { class: "line", d: "M-6,0H6" }))
      : keyOf(index),
  }));
  return [draw(title, lines), legend(keys)];
}

export function scatterPlot({ title, x, y, series }: Chart & { kind: "scatter" }): Content {
  const all = series.flatMap(({ points, center }) => (center ? [...points, center] : points));
  const { place, draw } = planeOf(x, y, all);
  const layer = (kind: "point" | "center"): Content =>
    series.map(({ name, points, center }, index) =>
      h(
        "g",
        { class: `${seriesClass(index)} scattered` },
        h("title", {}, name),
        marks(index, place(kind === "point" ? points : center ? [center] : []), kind),
      ),
    );
  const keys = series.map(({ name }, index) => ({ name, key: keyOf(index) }));
  return [draw(title, [layer("point"), layer("center")]), legend(keys)];
}

/** The two ends of each bar. */
function spreadsOf({ points, ranges = [] }: Series): Point[][] {
  return ranges.flatMap((range, i) =>
    range[0] < range[1] ? [range.map((y): Point => [points[i]![0], y])] : [],
  );
}

function spreadBar([low, high]: readonly Point[]): Content {
  if (!low || !high) return undefined;
  const cap = ([x, y]: Point): string => `M${x - 4},${y}h8`;
  return h("path", { class: "spread", d: `${cap(low)}${cap(high)}M${low[0]},${low[1]}V${high[1]}` });
}

function keyOf(index: number): Markup {
  return h("g", { class: seriesClass(index) }, marks(index, [[0, 0]], "key"));
}

function marks(index: number, points: readonly Point[], kind: keyof typeof AREAS): Content {
  const d = symbol(symbolsFill[index % symbolsFill.length], AREAS[kind])() ?? "";
  return points.map(([x, y]) => h("path", { class: `mark ${kind}`, d, transform: `translate(${x},${y})` }));
}
