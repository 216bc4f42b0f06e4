import { greatest } from "d3";
import { formatDuration } from "../../src/runs/format";
import { CODEGEN_TIME, type NodeFigures, planFigures } from "../../src/runs/plans/plan-figures";
import type { PlanNode, QueryInfo } from "../../src/runs/query";
import type { Run } from "../../src/runs/run";
import { rowCount } from "../dag/measures";
import { type DiagramListener, DiagramView } from "../diagram/diagram-view";
import { heatLegend, heatOf } from "../diagram/heat";
import type { Item, Picture } from "../diagram/item";
import type { LayoutEngine } from "../diagram/layout";
import { arrow, frame, ring } from "../diagram/parts";
import { centreOf } from "../diagram/shape";
import { textWidth } from "../diagram/text-fit";
import { classes, h } from "../dom/markup";
import { HINTS } from "../run/glossary";
import type { Part } from "../view-state";
import { operatorBox, operatorSize } from "./operator-box";
import { CODEGEN_HEADER, codegenFrameId, nodeId, type PlanEdge, planEdges, planShape } from "./plan-shape";
import "./plan.css";

const STYLE = {
  className: "plan-graph",
  name: "SQL plan",
  title: "The operators of the physical plan",
  searchHint: "Find an operator, a column or a table",
  isTree: true,
  mostForElk: 200,
};
const CODEGEN_HINT =
  "Spark compiles the operators in this box into one loop. Its time includes waiting for its inputs.";

export interface PlanListener extends DiagramListener {
  readonly select: (part: Part) => void;
}

/** The graph of whichever of a run's queries is chosen. */
export class PlanView {
  private readonly diagram: DiagramView;
  private queryId?: number;
  readonly element: HTMLElement;

  constructor(
    engine: LayoutEngine,
    private readonly listener: PlanListener,
  ) {
    this.diagram = new DiagramView(STYLE, engine, undefined, listener);
    this.element = this.diagram.element;
  }

  draw(run: Run, queryOf: () => QueryInfo, selected: Part | undefined): void {
    this.diagram.draw(() => this.picture(run, queryOf(), selected));
  }

  dispose(): void {
    this.diagram.dispose();
  }

  private picture(run: Run, query: QueryInfo, selected: Part | undefined): Picture {
    const { id: queryId, nodes = [] } = query;
    if (queryId !== this.queryId) this.diagram.startOver();
    this.queryId = queryId;
    const figures = planFigures(run, query);
    const edges = planEdges(nodes);
    const hottest = greatest(nodes, ({ id }) => figures.get(id)!.timeMs ?? 0);
    const mostMs = (hottest && figures.get(hottest.id)!.timeMs) ?? 0;
    const operatorItem = (node: PlanNode): Item => {
      const own = figures.get(node.id)!;
      return {
        kind: "node",
        id: nodeId(node.id),
        className: classes({
          "plan-operator": true,
          hottest: node === hottest && mostMs > 0 && nodes.length > 1,
        }),
        label: () => [node.name, ...own.stages.slice(0, 3).map(({ id }) => `stage ${id}`)].join(", "),
        heat: heatOf(own.timeMs, mostMs),
        isSelected: selected?.kind === "operator" && selected.queryId === queryId && selected.id === node.id,
        isLit: isPartOf(node, own, selected),
        place: node.place,
        activate: () => this.listener.select({ kind: "operator", id: node.id, queryId }),
        matches: (text) => `${node.name} ${node.detail}`.toLowerCase().includes(text),
        draw: (size) => operatorBox(node, own, size, this.listener.open),
      };
    };
    return {
      shape: planShape(nodes, edges, figures, operatorSize),
      items: [
        ...nodes.toReversed().map(operatorItem),
        ...[...new Set(nodes.flatMap(({ codegenId }) => codegenId ?? []))].map((id) =>
          codegenItem(id, nodes),
        ),
        ...edges.map((edge) => edgeItem(edge, figures.get(edge.child.id)!.rows)),
      ],
      focusId: hottest && mostMs > 0 ? nodeId(hottest.id) : undefined,
      selectionKey: JSON.stringify([queryId, selected]),
      scrollsToLit: true,
      isLive: run.status === "running",
      tools: mostMs > 0 && heatLegend(`${formatDuration(mostMs)} of task time`, HINTS.taskTime),
    };
  }
}

function isPartOf(node: PlanNode, { stages }: NodeFigures, selected: Part | undefined): boolean {
  if (selected?.kind === "broadcast") return node.broadcastId === selected.id;
  const stage = stages.find(({ id }) => id === selected?.id);
  if (selected?.kind === "shuffle")
    return stage?.shuffle !== undefined && stage.shuffle.id === node.shuffleId;
  return selected?.kind === "stage" && stage !== undefined;
}

function codegenItem(id: number, nodes: readonly PlanNode[]): Item {
  const metrics = nodes.flatMap(({ codegenId, metrics = [] }) => (codegenId === id ? metrics : []));
  const ms = metrics.find(({ name }) => name === CODEGEN_TIME)?.value;
  const title = `WholeStageCodegen (${id})`;
  return {
    kind: "frame",
    id: codegenFrameId(id),
    header: CODEGEN_HEADER,
    className: "codegen",
    label: () => title,
    matches: (text) => title.toLowerCase().includes(text),
    draw: (size) => [
      h("title", {}, CODEGEN_HINT),
      frame(size, CODEGEN_HEADER),
      h("text", { class: "muted", x: 8, y: 14 }, title),
      ms !== undefined && h("text", { class: "end", x: size.width - 8, y: 14 }, formatDuration(ms)),
      ring({ width: size.width, height: CODEGEN_HEADER }),
    ],
  };
}

function edgeItem({ id, child, parent, reused }: PlanEdge, rows: number | undefined): Item {
  const text = reused ? "reused" : rows === undefined ? "" : rowCount(rows);
  return {
    kind: "edge",
    id,
    className: classes({ "edge plan-edge": true, reused }),
    label: () => `From ${child.name} to ${parent.name} ${text}`,
    draw: ({ points, label }) => {
      const [{ x }, width] = [centreOf(label), textWidth(text) + 8];
      return [
        arrow(points, 1.5),
        text && [
          h("rect", { class: "label", x: x - width / 2, y: label.y, width, height: label.height }),
          h("text", { class: "middle", x, y: label.y + 12 }, text),
        ],
      ];
    },
  };
}
