import { countOf } from "../../src/runs/format";
import { type Content, h, type Markup } from "../dom/markup";

/** As many as charts.css defines. */
const COLOURS = 6;
const MOST_KEYS = 24;

export function seriesClass(index: number): string {
  return `series-${index % COLOURS}`;
}

/** Each key is drawn round the origin. A lone series needs none. */
export function legend(entries: readonly { readonly name: string; readonly key: Markup }[]): Content {
  if (entries.length < 2) return undefined;
  return h(
    "ul",
    { class: "chart-legend" },
    entries
      .slice(0, MOST_KEYS)
      .map(({ name, key }) =>
        h("li", {}, h("svg", { viewBox: "-7 -7 14 14", "aria-hidden": "true" }, key), name),
      ),
    entries.length > MOST_KEYS && h("li", {}, `… and ${countOf(entries.length - MOST_KEYS, "other")}`),
  );
}
