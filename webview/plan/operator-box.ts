import { formatDuration } from "../../src/runs/format";
import { operatorGist, operatorMeaning } from "../../src/runs/plans/operator-meaning";
import { CODEGEN_TIME, type NodeFigures, OWN_TIME, ROW_METRICS } from "../../src/runs/plans/plan-figures";
import { withoutAttributeIds } from "../../src/runs/plans/plan-text";
import type { PlanMetric, PlanNode } from "../../src/runs/query";
import { box, ring } from "../diagram/parts";
import type { Size } from "../diagram/shape";
import { type OpenPlace, placeText, sourceLink } from "../diagram/source-link";
import { fitText, textWidth } from "../diagram/text-fit";
import { type Content, h } from "../dom/markup";
import { placeLabel } from "../run/wording";
import { formatMetric } from "./metric-text";

const BOX = { width: 264, padding: 8, header: 22, row: 17, gap: 6 };
const RIGHT = BOX.width - BOX.padding;
const INNER = RIGHT - BOX.padding;
/** How much wider the title's font is than the one that text is measured in. */
const TITLE_SCALE = 1.22;
const MOST_METRICS = 3;
const LONGEST_TOOLTIP = 400;
const UNIT_ORDER = ["ms", "bytes", "count"];

export function operatorSize(figures: NodeFigures): Size {
  return { width: BOX.width, height: BOX.header + (1 + chiefMetrics(figures).length) * BOX.row + 4 };
}

export function operatorBox(node: PlanNode, figures: NodeFigures, size: Size, open: OpenPlace): Content {
  const { name, detail, place } = node;
  const time = figures.timeMs === undefined ? "" : formatDuration(figures.timeMs);
  const source = placeText(place, INNER / 2);
  const baseline = (row: number): number => BOX.header + row * BOX.row + 14;
  const meaning = operatorMeaning(node);
  return [
    h("title", {}, detail.slice(0, LONGEST_TOOLTIP), meaning && `\n${meaning}`),
    box(size, BOX.header),
    h(
      "text",
      { class: "title", x: BOX.padding, y: 16 },
      fitText(name, INNER / TITLE_SCALE - textWidth(time)),
    ),
    h("text", { class: "end", x: RIGHT, y: 16 }, time),
    h(
      "text",
      { class: "muted", x: BOX.padding, y: baseline(0) },
      fitText(gistOf(node), INNER - textWidth(source) - BOX.gap),
    ),
    place && sourceLink(place, source, { x: RIGHT, y: baseline(0) }, open),
    chiefMetrics(figures).map((metric, index) => {
      const [y, value] = [baseline(index + 1), formatMetric(metric)];
      return [
        h("text", { x: BOX.padding, y }, fitText(metric.name, INNER - textWidth(value) - BOX.gap)),
        h("text", { class: "end", x: RIGHT, y }, value),
      ];
    }),
    ring(size),
  ];
}

function gistOf({ name, detail, scan }: PlanNode): string {
  if (scan?.path) return placeLabel({ file: scan.path });
  const rest = (detail.startsWith(name) ? detail.slice(name.length) : detail).trim();
  return operatorGist({ name, detail: rest }) || withoutAttributeIds(rest);
}

/** The largest of each unit first. Rows are on the edge, and the detail has all the rest. */
function chiefMetrics({ metrics }: NodeFigures): PlanMetric[] {
  const telling = metrics.filter(
    ({ name, value }) =>
      value > 0 && name !== OWN_TIME && name !== CODEGEN_TIME && !ROW_METRICS.includes(name),
  );
  const byUnit = UNIT_ORDER.map((unit) =>
    telling.filter((metric) => metric.unit === unit).sort((a, b) => b.value - a.value),
  );
  const [times = [], sizes = [], counts = []] = byUnit;
  return [...times.slice(0, 1), ...sizes.slice(0, 2), ...counts].slice(0, MOST_METRICS);
}
