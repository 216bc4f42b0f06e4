/** Lays out one connected graph with ELK's layered algorithm. */
import type { ElkNode, ElkShape } from "elkjs/lib/elk-api";
import { type Box, EDGE_LABEL, nodeSize, type Point, type Size, STAGE } from "./geometry";
import type { Graph } from "./graph";

export type LayoutEngine = (graph: ElkNode) => Promise<ElkNode>;

export type Direction = "RIGHT" | "DOWN";

export interface Route {
  readonly points: readonly Point[];
  readonly label: Box;
}

export interface Layout extends Size {
  readonly boxes: ReadonlyMap<string, Box>;
  readonly routes: ReadonlyMap<string, Route>;
}

const OPTIONS = {
  "elk.algorithm": "layered",
  "elk.padding": "[top=0,left=0,bottom=0,right=0]",
  "elk.spacing.nodeNode": "16",
  "elk.layered.spacing.nodeNodeBetweenLayers": "18",
  "elk.layered.spacing.edgeNodeBetweenLayers": "16",
  "elk.layered.considerModelOrder.strategy": "NODES_AND_EDGES",
};

/** About what half a window shows. */
const NARROW = 2.25 * STAGE.width;

/** Equal for graphs that get the same layout. */
export function shapeOf({ nodes, edges }: Graph): string {
  return JSON.stringify([
    nodes.map((node) => [node.id, nodeSize(node).height]),
    edges.map(({ id, source }) => [id, source]),
  ]);
}

/** Network simplex gives the shortest edges, but sets the branches of joins side by side in steps, which takes width. */
export async function layOut(engine: LayoutEngine, graph: Graph, direction: Direction): Promise<Layout> {
  const usual = await place(engine, graph, direction, "NETWORK_SIMPLEX");
  if (direction === "RIGHT" || usual.width <= NARROW) return usual;
  const aligned = await place(engine, graph, direction, "BRANDES_KOEPF");
  return aligned.width < usual.width ? aligned : usual;
}

async function place(
  engine: LayoutEngine,
  graph: Graph,
  direction: Direction,
  strategy: string,
): Promise<Layout> {
  const placed = await engine({
    id: "root",
    layoutOptions: { ...OPTIONS, "elk.direction": direction, "elk.layered.nodePlacement.strategy": strategy },
    children: graph.nodes.map((node) => ({ id: node.id, ...nodeSize(node) })),
    edges: graph.edges.map(({ kind, id, source, target }) => ({
      id,
      layoutOptions: { "elk.priority": kind === "shuffle" ? "4" : "1" },
      sources: [source],
      targets: [target],
      // ELK makes no room for a label without text.
      labels: [{ text: id, ...EDGE_LABEL, layoutOptions: { "elk.edgeLabels.inline": "true" } }],
    })),
  });
  const routes = (placed.edges ?? []).map(({ id, sections, labels }): [string, Route] => {
    const { startPoint, bendPoints = [], endPoint } = sections![0]!;
    return [id, { points: [startPoint, ...bendPoints, endPoint], label: boxOf(labels![0]!) }];
  });
  return {
    ...boxOf(placed),
    boxes: new Map(placed.children?.map((child) => [child.id, boxOf(child)])),
    routes: new Map(routes),
  };
}

function boxOf({ x = 0, y = 0, width = 0, height = 0 }: ElkShape): Box {
  return { x, y, width, height };
}
