/** Lines and scattered points. A series has a shape as well as a colour, so that colour is never the only sign. */
import { line, symbol, symbolsFill } from "d3";
import type { Chart, Point } from "../../src/runs/chart";
import { classes, type Content, h, type Markup } from "../dom/markup";
import { planeOf } from "./axes";
import { legend, seriesClass } from "./legend";

/** A line with more points than this has no marks on them. */
const MOST_MARKED = 30;
/** In square units. */
const AREAS = { point: 16, key: 44, center: 130 };

export function linePlot({ title, x, y, series }: Chart & { kind: "lines" }): Content {
  const all = series.flatMap(({ points }) => points);
  const { place, draw } = planeOf(x, y, all);
  const lines = series.map(({ name, points, reference = false }, index) => {
    const placed = place(points);
    return h(
      "g",
      { class: classes({ [seriesClass(index)]: !reference, reference }) },
      h("title", {}, name),
      h("path", { class: "line", d: line()(placed.map((point) => [...point])) ?? "" }),
      !reference && placed.length <= MOST_MARKED && marks(index, placed, "point"),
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

function keyOf(index: number): Markup {
  return h("g", { class: seriesClass(index) }, marks(index, [[0, 0]], "key"));
}

function marks(index: number, points: readonly Point[], kind: keyof typeof AREAS): Content {
  const d = symbol(symbolsFill[index % symbolsFill.length], AREAS[kind])() ?? "";
  return points.map(([x, y]) => h("path", { class: `mark ${kind}`, d, transform: `translate(${x},${y})` }));
}
