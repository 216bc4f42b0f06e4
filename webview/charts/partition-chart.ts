/** A bar for each partition, so that an uneven one stands out. */
import { binsOf } from "../../src/runs/stages/shuffle-matrix";
import { quantiles } from "../../src/runs/statistics";
import { FORMATS, type Unit } from "../dom/columns";
import { h, type Markup } from "../dom/markup";
import { pictureButtons } from "../export/export-buttons";
import "./charts.css";

const [WIDTH, HEIGHT] = [280, 84];
const [LEFT, TOP, BOTTOM] = [60, 7, HEIGHT - 17];
const MOST_BARS = 110;

/** `values` are by partition, with gaps. Where partitions share a bar it shows their largest, so no outlier is lost. */
export function partitionChart(title: string, unit: Unit, values: readonly (number | undefined)[]): Markup {
  const format = FORMATS[unit];
  const [least = 0, middle = 0, most = 0] = quantiles(
    values.filter((value) => value !== undefined),
    [0, 0.5, 1],
  );
  const bins = binsOf(values.length, MOST_BARS);
  const step = (WIDTH - LEFT) / bins.length;
  const width = Math.min(step * 0.8, 28);
  const bars = bins.map(({ first, last }, index) => {
    let partition = first;
    for (let next = first; next <= last; next++)
      if ((values[next] ?? -1) > (values[partition] ?? -1)) partition = next;
    const value = values[partition];
    if (value === undefined) return undefined;
    const height = value === 0 ? 0 : Math.max(1, (value / most) * (BOTTOM - TOP));
    const among = first === last ? "" : `, the most of ${first}–${last}`;
    return h(
      "rect",
      { class: "mark", x: LEFT + (index + 0.5) * step - width / 2, y: BOTTOM - height, width, height },
      h("title", {}, `Partition ${partition}: ${format(value)}${among}`),
    );
  });
  const named = bins.length <= 12 ? [...bins.keys()] : [0, bins.length >> 1, bins.length - 1];
  const caption =
    least === most
      ? `${format(most)} in each`
      : `Median ${format(middle)}; most in partition ${values.indexOf(most)}`;
  return h(
    "figure",
    { class: "chart partition-chart" },
    h("figcaption", {}, pictureButtons(title), h("h4", {}, title), h("p", { class: "note" }, caption)),
    h(
      "svg",
      {
        class: "series-0",
        viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
        role: "img",
        "aria-label": `${title} by partition. ${caption}`,
      },
      h("path", { class: "grid-line", d: `M${LEFT},${TOP}H${WIDTH}M${LEFT},${BOTTOM}H${WIDTH}` }),
      h(
        "text",
        { class: "tick beside", x: LEFT - 5, y: TOP },
        unit === "count" && most >= 1e7 ? most.toExponential(1) : format(most),
      ),
      h("text", { class: "tick beside", x: LEFT - 5, y: BOTTOM }, "0"),
      bars,
      named.map((index) => {
        const isEnd = index === bins.length - 1;
        const label = String(isEnd ? bins[index]!.last : bins[index]!.first);
        const x = Math.min(LEFT + (index + 0.5) * step, WIDTH - 3.5 * label.length);
        return h("text", { class: "tick", x, y: HEIGHT - 3 }, label);
      }),
    ),
  );
}
