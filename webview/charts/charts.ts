import type { Chart } from "../../src/runs/answers/chart";
import { type Content, h, type Markup } from "../dom/markup";
import { pictureButtons } from "../export/export-buttons";
import { barTable } from "./bars";
import "./charts.css";
import { linePlot, scatterPlot } from "./plots";

export function chartsView(charts: readonly Chart[]): Markup {
  return h(
    "div",
    { class: "charts" },
    charts.map((chart) =>
      h(
        "figure",
        { class: "chart" },
        h(
          "figcaption",
          {},
          pictureButtons(chart.title),
          h("h3", {}, chart.title),
          chart.caption && h("p", { class: "note" }, chart.caption),
        ),
        picture(chart),
      ),
    ),
  );
}

function picture(chart: Chart): Content {
  switch (chart.kind) {
    case "lines":
      return linePlot(chart);
    case "scatter":
      return scatterPlot(chart);
    case "bars":
      return barTable(chart);
  }
}
