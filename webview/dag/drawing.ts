import { max, scaleLinear, type Selection } from "d3";
import type { Place } from "../../src/runs/problem";
import type { Run } from "../../src/runs/run";
import { slowestOperator, slowestStage } from "../../src/runs/stage-time";
import { classes } from "../dom/markup";
import { patch } from "../dom/patch";
import { jobLabel } from "../run/wording";
import { type Part, samePart } from "../view-state";
import { edgeLabel, edgeView, type WidthScale } from "./edge-view";
import { translate } from "./geometry";
import type { Graph, GraphEdge, GraphNode } from "./graph";
import type { Layout } from "./layout";
import { driverBox, foldBox, stageBox } from "./stage-box";

export type Layer = Selection<SVGGElement, undefined, null, undefined>;

/** What a comparison says of a stage. */
export interface StageMark {
  /** A letter or two, which its partner in the other run has too. */
  readonly badge?: string;
  /** The other run does without the shuffle that it writes. */
  readonly extraShuffle?: boolean;
}

export interface Look {
  /** By stage id. */
  readonly marks?: ReadonlyMap<number, StageMark>;
  /** The ids of the stages to light, as partners of what is selected elsewhere. */
  readonly paired?: readonly number[];
  readonly selected?: Part;
  readonly shuffleWidth: WidthScale;
}

export interface Scene extends Look {
  readonly run: Run;
  readonly graph: Graph;
  readonly layout: Layout;
  readonly select: (part: Part) => void;
  readonly open: (place: Place) => void;
}

type StageNode = Extract<GraphNode, { kind: "stage" }>;

export function drawStages(layer: Layer, scene: Scene): void {
  const { run, graph, layout, selected, open } = scene;
  const nodes = graph.nodes.filter((node): node is StageNode => node.kind === "stage");
  const slowest = run.stages.size > 1 && run.status === "succeeded" ? slowestStage(run)?.stage : undefined;
  const heat = scaleLinear([0, max(nodes, ({ stage }) => slowestOperator(stage)?.ms) ?? 1], [0, 1]);
  const partOf = ({ stage }: StageNode): Part => ({ kind: "stage", id: stage.id });
  join(layer, nodes, layout.boxes)
    .call(makeSelectable, partOf, scene)
    .attr("class", (node) =>
      classes({ stage: true, slowest: node.stage === slowest, selected: samePart(partOf(node), selected) }),
    )
    .attr("data-stage-id", ({ stage }) => stage.id)
    .attr("data-status", ({ stage }) => stage.status)
    .attr("aria-label", ({ stage }) => `Stage ${stage.id}, ${stage.status}, ${jobLabel(run, stage)}`)
    .attr("transform", ({ id }) => translate(layout.boxes.get(id)!))
    .each(function ({ id, stage }) {
      patch(this, stageBox(run, stage, layout.boxes.get(id)!, { slowest: stage === slowest, heat, open }));
    });
}

/** The nodes that are not stages: drivers, and the fold. */
export function drawPlainNodes(layer: Layer, { graph, layout }: Scene): void {
  const nodes = graph.nodes.filter(({ kind }) => kind !== "stage");
  join(layer, nodes, layout.boxes)
    .attr("class", ({ kind }) => kind)
    .attr("transform", ({ id }) => translate(layout.boxes.get(id)!))
    .each(function (node) {
      patch(this, node.kind === "fold" ? foldBox(node.stages) : driverBox());
    });
}

export function drawEdges(layer: Layer, scene: Scene): void {
  const { graph, layout, selected, shuffleWidth } = scene;
  const partOf = (edge: GraphEdge): Part => ({
    kind: edge.kind,
    id: edge.kind === "shuffle" ? edge.from.id : edge.broadcast.id,
  });
  join(layer, graph.edges, layout.routes)
    .call(makeSelectable, partOf, scene)
    .attr("class", (edge) =>
      classes({
        edge: true,
        [`${edge.kind}-edge`]: true,
        unread: edge.kind === "shuffle" && edge.unread,
        selected: samePart(partOf(edge), selected),
      }),
    )
    .attr("aria-label", (edge) => edgeLabel(edge).join(", "))
    .each(function (edge) {
      patch(this, edgeView(edge, layout.routes.get(edge.id)!, shuffleWidth));
    });
}

/** A group for each item that has a place. Groups are keyed, so the focused one survives. */
function join<T extends { readonly id: string }>(
  layer: Layer,
  items: readonly T[],
  places: ReadonlyMap<string, unknown>,
): Selection<SVGGElement, T, SVGGElement, undefined> {
  return layer
    .selectChildren<SVGGElement, T>("g")
    .data(
      items.filter(({ id }) => places.has(id)),
      ({ id }) => id,
    )
    .join("g");
}

function makeSelectable<T>(
  groups: Selection<SVGGElement, T, SVGGElement, undefined>,
  partOf: (item: T) => Part,
  { select, selected }: Scene,
): void {
  groups
    .attr("role", "button")
    .attr("tabindex", 0)
    .attr("aria-expanded", (item) => samePart(partOf(item), selected))
    .on("click", (_, item) => select(partOf(item)))
    .on("keydown", (event: KeyboardEvent, item) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      select(partOf(item));
    });
}
