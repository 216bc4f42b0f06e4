import { getOrCreate } from "../../src/runs/maps";
import type { NodeFigures } from "../../src/runs/plans/plan-figures";
import type { PlanNode } from "../../src/runs/query";
import type { Shape, Size } from "../diagram/shape";

export const CODEGEN_HEADER = 20;
const ROWS_LABEL: Size = { width: 104, height: 16 };

export const nodeId = (id: number): string => `operator-${id}`;
export const codegenFrameId = (id: number): string => `codegen-${id}`;

export interface PlanEdge {
  readonly id: string;
  readonly child: PlanNode;
  readonly parent: PlanNode;
  /** The child feeds an earlier operator too, and is computed only once. */
  readonly reused: boolean;
}

export function planEdges(nodes: readonly PlanNode[]): PlanEdge[] {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const used = new Set<number>();
  return nodes.flatMap((parent) =>
    parent.childIds.flatMap((childId, index) => {
      const [child, reused] = [byId.get(childId), used.has(childId)];
      used.add(childId);
      return child ? { id: `rows-${parent.id}-${index}`, child, parent, reused } : [];
    }),
  );
}

/** Rows flow down, from the scans to the root, as in the Spark UI. */
export function planShape(
  nodes: readonly PlanNode[],
  edges: readonly PlanEdge[],
  figures: ReadonlyMap<number, NodeFigures>,
  sizeOf: (figures: NodeFigures) => Size,
): Shape {
  return {
    nodes: inputsFirst(nodes).map(({ id, codegenId }) => ({
      id: nodeId(id),
      ...sizeOf(figures.get(id)!),
      frame: codegenId === undefined ? undefined : { id: codegenFrameId(codegenId), header: CODEGEN_HEADER },
    })),
    edges: edges.map(({ id, child, parent, reused }) => ({
      id,
      source: nodeId(child.id),
      target: nodeId(parent.id),
      label: reused || figures.get(child.id)!.rows !== undefined ? ROWS_LABEL : undefined,
    })),
  };
}

/** Left inputs before right ones. The operators of a `WholeStageCodegen` come together, at the place of their last. */
function inputsFirst(nodes: readonly PlanNode[]): PlanNode[] {
  const unplaced = new Map(nodes.map((node) => [node.id, node]));
  const order: PlanNode[] = [];
  for (const path = nodes.toReversed(); path.length > 0;) {
    const node = path.at(-1)!;
    const input = node.childIds.map((id) => unplaced.get(id)).find(Boolean);
    if (input) path.push(input);
    else if (unplaced.delete(path.pop()!.id)) order.push(node);
  }
  const blocks = new Map<string, PlanNode[]>();
  for (const node of order.reverse()) {
    const key = node.codegenId === undefined ? nodeId(node.id) : codegenFrameId(node.codegenId);
    getOrCreate(blocks, key, () => []).push(node);
  }
  return [...blocks.values()].flat().reverse();
}
