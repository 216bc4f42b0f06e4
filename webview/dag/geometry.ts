/** Sizes in pixels at full zoom. Only a stage's notes depend on a metric, so a finished task seldom moves anything. */
import type { Shape, Size } from "../diagram/shape";
import type { Graph, GraphNode } from "./graph-model";
import { stageNotes } from "./stage-notes";

export const STAGE = { width: 276, padding: 10, header: 44, row: 19, footer: 26 };
export const STAGE_TEXT = { left: STAGE.padding, right: STAGE.width - STAGE.padding, gap: 6, baseline: 13 };
export const DRIVER: Size = { width: 64, height: 24 };
export const LOOP_HEADER = { folded: 44, open: 28 };
/** Odd, so that a folded list of operators has just this many rows. */
export const MOST_OPERATOR_ROWS = 21;
const EDGE_LABEL: Size = { width: 140, height: 36 };

export function nodeSize(node: GraphNode): Size {
  if (node.kind === "driver") return DRIVER;
  const rows = Math.min(node.stage.operators.length, MOST_OPERATOR_ROWS) + stageNotes(node.stage).length;
  return {
    width: STAGE.width,
    height: STAGE.header + rows * STAGE.row + STAGE.footer,
  };
}

export function shapeOf({ nodes, edges }: Graph): Shape {
  return {
    nodes: nodes.map((node) => {
      const { id, frame } = node;
      const header = frame?.round === undefined ? LOOP_HEADER.folded : LOOP_HEADER.open;
      return { id, ...nodeSize(node), frame: frame && { id: frame.id, header } };
    }),
    edges: edges.map(({ id, source, target, isBack }) => ({ id, source, target, isBack, label: EDGE_LABEL })),
  };
}
