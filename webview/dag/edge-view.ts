import { line, max, scaleSqrt } from "d3";
import { countOf, formatBytes } from "../../src/runs/format";
import type { Run } from "../../src/runs/run";
import { type Content, h } from "../dom/markup";
import { type Point, translate } from "./geometry";
import type { GraphEdge } from "./graph";
import type { Route } from "./layout";
import { fitText } from "./text-fit";

const THINNEST = 1.5;
const THICKEST = 12;
/** The scale reaches at least this far, so that a run's only shuffle is not thick when it is tiny. */
const LEAST_FULL_BYTES = 256 * 1024;
const ARROW_LENGTH = 9;

export type WidthScale = (bytes: number) => number;

/** One scale for all the runs on show, so that their edges compare by eye. */
export function shuffleWidthScale(runs: readonly Run[]): WidthScale {
  const stages = runs.flatMap((run) => [...run.stages.values()]);
  const most = max(stages, ({ counters }) => counters.shuffleWriteBytes) ?? 0;
  return scaleSqrt([0, Math.max(most, LEAST_FULL_BYTES)], [THINNEST, THICKEST]);
}

/** The two lines of an edge's label. */
export function edgeLabel(edge: GraphEdge): [string, string] {
  if (edge.kind === "broadcast") {
    return [`Broadcast ${formatBytes(edge.broadcast.bytes)}`, edge.broadcast.name];
  }
  if (edge.unread) return ["Shuffle", "not read: cached"];
  const { status, succeededTasks, counters } = edge.writer;
  if (succeededTasks === 0) return ["Shuffle", status === "skipped" ? "not needed" : "nothing written"];
  return [
    `${edge.writer === edge.from ? "Shuffle" : "Reused"} ${formatBytes(counters.shuffleWriteBytes)}`,
    countOf(counters.shuffleWriteRecords, "record"),
  ];
}

export function edgeView(edge: GraphEdge, { points, label }: Route, shuffleWidth: WidthScale): Content {
  const width =
    edge.kind === "shuffle" && !edge.unread ? shuffleWidth(edge.writer.counters.shuffleWriteBytes) : THINNEST;
  const [before, tip] = points.slice(-2) as [Point, Point];
  const angle = Math.atan2(tip.y - before.y, tip.x - before.x);
  // The line stops at the arrow's base, or a thick one would blunt the tip.
  const base = { x: tip.x - ARROW_LENGTH * Math.cos(angle), y: tip.y - ARROW_LENGTH * Math.sin(angle) };
  const d = line<Point>(
    ({ x }) => x,
    ({ y }) => y,
  )([...points.slice(0, -1), base])!;
  const wing = width / 2 + 4;
  const [title, note] = edgeLabel(edge).map((text) => fitText(text, label.width - 8));
  return [
    h("path", { class: "reach", d }),
    h("path", { class: "line", d, "stroke-width": width }),
    h("path", {
      class: "arrow",
      d: `M0 ${-wing}L${ARROW_LENGTH} 0L0 ${wing}z`,
      transform: `${translate(base)} rotate(${(angle * 180) / Math.PI})`,
    }),
    h(
      "g",
      { transform: translate(label) },
      h("rect", { class: "label", width: label.width, height: label.height, rx: 4 }),
      h("text", { class: "middle kind", x: label.width / 2, y: 15 }, title),
      " ",
      h("text", { class: "middle", x: label.width / 2, y: 29 }, note),
    ),
  ];
}
