import { getOrCreate } from "../../src/runs/maps";
import type { Shape, ShapeEdge, ShapeNode } from "./shape";

/** The parts of a graph that neither an edge nor a frame joins, in order of their first node. */
export function connectedComponents({ nodes, edges }: Shape): Shape[] {
  const parents = new Map<string, string>();
  const rootOf = (id: string): string => {
    let root = id;
    while (parents.has(root)) root = parents.get(root)!;
    if (root !== id) parents.set(id, root);
    return root;
  };
  const join = (one: string, other: string): void => {
    const [a, b] = [rootOf(one), rootOf(other)];
    if (a !== b) parents.set(b, a);
  };
  for (const { id, frame } of nodes) if (frame) join(frame.id, id);
  for (const { source, target } of edges) join(source, target);
  const components = new Map<string, { nodes: ShapeNode[]; edges: ShapeEdge[] }>();
  for (const node of nodes) {
    const root = rootOf(node.id);
    if (!components.has(root)) components.set(root, { nodes: [], edges: [] });
    components.get(root)!.nodes.push(node);
  }
  for (const edge of edges) components.get(rootOf(edge.source))!.edges.push(edge);
  return [...components.values()];
}

/** A shape with numbers for ids, so that like jobs share one layout. `ids[n]` is what `n` stands for. */
export function anonymous({ nodes, edges }: Shape): { shape: Shape; ids: string[] } {
  const numbers = new Map<string, string>();
  const numberOf = (id: string): string => getOrCreate(numbers, id, () => String(numbers.size));
  const shape = {
    nodes: nodes.map(({ id, width, height, frame }) => ({
      id: numberOf(id),
      width,
      height,
      frame: frame && { id: numberOf(frame.id), header: frame.header },
    })),
    edges: edges.map(({ id, source, target, label, isBack }) => ({
      id: numberOf(id),
      source: numberOf(source),
      target: numberOf(target),
      label,
      isBack,
    })),
  };
  return { shape, ids: [...numbers.keys()] };
}
