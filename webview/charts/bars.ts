/** Bars lie on their sides in a table, so that any label fits and a screen reader gets the values. */
import { format, scaleLinear } from "d3";
import type { Chart } from "../../src/runs/answers/chart";
import { formatNumber } from "../../src/runs/format";
import { type Content, h } from "../dom/markup";
import { legend, seriesClass } from "./legend";

export function barTable({ measure, bars }: Chart & { kind: "bars" }): Content {
  const values = [0, ...bars.map(({ value }) => value)];
  const percent = scaleLinear([Math.min(...values), Math.max(...values)], [0, 100]);
  const text = formatterFor(values);
  const groups = [...new Set(bars.map(({ group = "" }) => group))];
  const rows = bars.map(({ label, value, group = "" }) => {
    const [from, to] = [percent(Math.min(value, 0)), percent(Math.max(value, 0))];
    const bar = h("span", { style: { "margin-left": `${from}%`, width: `${to - from}%` } });
    return h(
      "tr",
      { class: seriesClass(groups.indexOf(group)), title: group === "" ? label : `${label} (${group})` },
      h("th", { scope: "row" }, label),
      h("td", { class: "bar", "aria-hidden": "true" }, bar),
      h("td", { class: "numeric" }, text(value)),
    );
  });
  const keys = groups.map((name, index) => ({
    name,
    key: h("path", { class: `mark ${seriesClass(index)}`, d: "M-5,-5h10v10h-10z" }),
  }));
  const head = h("tr", {}, h("th", { class: "numeric", colspan: 3 }, measure));
  return [h("table", { class: "bars" }, h("thead", {}, head), h("tbody", {}, rows)), legend(keys)];
}

/** As many decimals for each as the largest needs, so that the column lines up. */
function formatterFor(values: readonly number[]): (value: number) => string {
  const largest = Math.max(...values.map(Math.abs));
  if (values.every(Number.isInteger) || largest < 1e-4) return formatNumber;
  return format(`,.${Math.max(0, 4 - Math.floor(Math.log10(largest)))}f`);
}
