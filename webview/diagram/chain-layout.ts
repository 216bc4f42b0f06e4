/**
 * Most jobs are a chain of stages, which has only one good layout: a straight line. ELK finds the same one, but
 * takes longer to start than a small experiment takes to run.
 */
import type { Box, Direction, Layout, Point, Route, Shape, ShapeEdge, ShapeNode, Size } from "./shape";

/** Each node with the edge that leaves it, in the order of the flow. */
export type Chain = readonly { readonly node: ShapeNode; readonly edge?: ShapeEdge }[];

/** Between a node and the next node or label. */
export const LAYER_GAP = 18;

/** Undefined for a shape that branches, loops or has a frame. */
export function asChain({ nodes, edges }: Shape): Chain | undefined {
  if (edges.length !== nodes.length - 1 || edges.some(({ isBack }) => isBack)) return undefined;
  const unvisited = new Map(nodes.map((node) => [node.id, node]));
  const leaving = new Map(edges.map((edge) => [edge.source, edge]));
  const targets = new Set(edges.map(({ target }) => target));
  const chain: Chain[number][] = [];
  let node = nodes.find(({ id }) => !targets.has(id));
  while (node && !node.frame) {
    const edge = leaving.get(node.id);
    unvisited.delete(node.id);
    chain.push({ node, edge });
    node = edge && unvisited.get(edge.target);
  }
  return unvisited.size === 0 ? chain : undefined;
}

export function inLine(chain: Chain, direction: Direction): Layout {
  const isDown = direction === "DOWN";
  const [length, breadth] = isDown ? (["height", "width"] as const) : (["width", "height"] as const);
  const sizes = chain.flatMap(({ node, edge }) => [node, ...(edge?.label ? [edge.label] : [])]);
  const broadest = Math.max(...sizes.map((size) => size[breadth]));
  const at = (along: number, aside = broadest / 2): Point =>
    isDown ? { x: aside, y: along } : { x: along, y: aside };

  let reached = 0;
  const put = ({ width, height }: Size): Box => {
    const size = { width, height };
    const corner = at(reached, (broadest - size[breadth]) / 2);
    reached += size[length];
    return { ...corner, ...size };
  };
  const boxes = new Map<string, Box>();
  const routes = new Map<string, Route>();
  for (const { node, edge } of chain) {
    boxes.set(node.id, put(node));
    if (!edge) break;
    const start = at(reached);
    const margin = edge.label ? LAYER_GAP : LAYER_GAP / 2;
    reached += margin;
    const label = put(edge.label ?? { width: 0, height: 0 });
    reached += margin;
    routes.set(edge.id, { points: [start, at(reached)], label });
  }
  const { x: width, y: height } = at(reached, broadest);
  return { width, height, boxes, routes };
}
