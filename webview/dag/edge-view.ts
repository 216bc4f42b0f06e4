import { greatest, max, scaleSqrt } from "d3";
import { countOf, formatBytes } from "../../src/runs/format";
import { knownTotal } from "../../src/runs/metrics";
import type { Run } from "../../src/runs/run";
import { sum } from "../../src/runs/statistics";
import type { Item } from "../diagram/item";
import { arrow, pill, ring } from "../diagram/parts";
import { type Route, translate } from "../diagram/shape";
import { fitText } from "../diagram/text-fit";
import { classes, type Content, h } from "../dom/markup";
import { type Part, samePart } from "../view-state";
import { graphOf } from "./graph";
import type { GraphEdge, ShuffleEdge } from "./graph-model";
import type { Scene, WidthScale } from "./look";

const THINNEST = 1.5;
const THICKEST = 12;
/** The scale reaches at least this far, so that a run's only shuffle is not thick when it is tiny. */
const LEAST_FULL_BYTES = 256 * 1024;

/** One scale for all the runs on show, so that their edges compare by eye. */
export function shuffleWidthScale(
  runs: readonly Run[],
  openLoops: (run: Run) => readonly number[] | undefined,
): WidthScale {
  let scale: WidthScale | undefined;
  // Not before an edge is drawn: another tab may be open, and then nothing needs the graphs.
  return (bytes) => {
    const edges = (): GraphEdge[] => runs.flatMap((run) => graphOf(run, openLoops(run)).edges);
    scale ??= scaleSqrt([0, Math.max(max(edges(), drawnBytes) ?? 0, LEAST_FULL_BYTES)], [THINNEST, THICKEST]);
    return scale(bytes);
  };
}

export function edgeItems(scene: Scene): Item[] {
  const { run, graph, selected, marks, shuffleWidth } = scene;
  return graph.edges.map((edge) => {
    const isShuffle = edge.kind === "shuffle";
    const parts = (isShuffle ? edge.writers : edge.broadcasts).map(({ id }): Part => ({
      kind: edge.kind,
      id,
    }));
    const shown = parts.find((part) => samePart(part, selected));
    const largest = isShuffle
      ? greatest(edge.writers, ({ counters }) => counters.shuffleWriteBytes)!
      : edge.broadcasts[0]!;
    const extra =
      isShuffle &&
      !edge.unread &&
      !edge.reused &&
      edge.writers.some(({ id }) => marks?.get(id)?.extraShuffle);
    const source = isShuffle ? edge.writers[0]!.shuffle : edge.broadcasts[0];
    return {
      kind: "edge",
      id: edge.id,
      className: classes({ [`edge ${edge.kind}-edge`]: true, unread: isShuffle && edge.unread, extra }),
      label: () => [...edgeLabel(run, edge), ...tagsOf(edge, extra)].join(", "),
      isSelected: shown !== undefined,
      place: source?.place,
      activate: () => scene.select(shown ?? { kind: edge.kind, id: largest.id }),
      matches: (query) =>
        !/^\d+$/.test(query) &&
        (isShuffle
          ? `shuffle ${edge.writers[0]!.shuffle?.partitioner ?? ""}`
          : `broadcast ${edge.broadcasts[0]!.name}`
        )
          .toLowerCase()
          .includes(query),
      draw: (route) =>
        edgeView(edgeLabel(run, edge), tagsOf(edge, extra), route, shuffleWidth(drawnBytes(edge))),
    };
  });
}

/** The two lines of an edge's label. In a folded loop its figures are those of all the rounds. */
function edgeLabel(run: Run, edge: GraphEdge): [string, string] {
  if (edge.kind === "broadcast") {
    return [
      `Broadcast ${formatBytes(sum(edge.broadcasts.map(({ bytes }) => bytes)))}`,
      edge.broadcasts[0]!.name,
    ];
  }
  if (edge.unread) return ["Shuffle", "not read: cached"];
  if (edge.writers.every(({ succeededTasks }) => succeededTasks === 0))
    return ["Shuffle", edge.writers[0]!.status === "skipped" ? "not needed" : "nothing written"];
  if (knownTotal(run, "shuffleWriteBytes") === undefined) return ["Shuffle", "size unknown"];
  return [
    `${edge.reused ? "Reused" : "Shuffle"} ${formatBytes(written(edge, "shuffleWriteBytes"))}`,
    countOf(written(edge, "shuffleWriteRecords"), "record"),
  ];
}

function written({ writers }: ShuffleEdge, name: "shuffleWriteBytes" | "shuffleWriteRecords"): number {
  return sum(writers.map(({ counters }) => counters[name]));
}

function drawnBytes(edge: GraphEdge): number {
  return edge.kind === "shuffle" && !edge.unread ? written(edge, "shuffleWriteBytes") : 0;
}

function tagsOf(edge: GraphEdge, extra: boolean): string[] {
  return extra ? ["extra"] : edge.isBack ? ["next round"] : [];
}

function edgeView(
  lines: readonly string[],
  [tag]: readonly string[],
  { points, label }: Route,
  width: number,
): Content {
  const [title, note] = lines.map((text) => fitText(text, label.width - 8));
  return [
    arrow(points, width),
    h(
      "g",
      { transform: translate(label) },
      h("rect", { class: "label", width: label.width, height: label.height, rx: 4 }),
      h("text", { class: "middle kind", x: label.width / 2, y: 15 }, title),
      " ",
      h("text", { class: "middle", x: label.width / 2, y: 29 }, note),
      ring(label),
      tag && pill(tag, { x: -4, y: -14 }, "edge-tag"),
    ),
  ];
}
