/** Sizes in pixels at full zoom. Only a stage's notes depend on a metric, so a finished task seldom moves anything. */
import type { GraphNode } from "./graph";
import { stageNotes } from "./stage-notes";

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export type Box = Point & Size;

export const STAGE = { width: 276, padding: 10, header: 44, row: 19, footer: 26 };
export const STAGE_TEXT = { left: STAGE.padding, right: STAGE.width - STAGE.padding, gap: 6, baseline: 13 };
export const DRIVER: Size = { width: 64, height: 24 };
export const FOLD: Size = { width: 160, height: 40 };
/** Odd, so that a folded list of operators has just this many rows. */
export const MOST_OPERATOR_ROWS = 21;
export const EDGE_LABEL: Size = { width: 140, height: 36 };

export function nodeSize(node: GraphNode): Size {
  if (node.kind === "driver") return DRIVER;
  if (node.kind === "fold") return FOLD;
  const rows = Math.min(node.stage.operators.length, MOST_OPERATOR_ROWS) + stageNotes(node.stage).length;
  return {
    width: STAGE.width,
    height: STAGE.header + rows * STAGE.row + STAGE.footer,
  };
}

export function translate({ x, y }: Point): string {
  return `translate(${x},${y})`;
}
