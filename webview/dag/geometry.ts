/** Sizes in pixels at full zoom. None depends on a metric, so a finished task never moves anything. */
import type { GraphNode } from "./graph";

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export type Box = Point & Size;

export const STAGE = { width: 252, padding: 10, header: 44, row: 19, footer: 26 };
export const DRIVER: Size = { width: 64, height: 24 };
export const EDGE_LABEL: Size = { width: 140, height: 36 };

export function nodeSize(node: GraphNode): Size {
  if (node.kind === "driver") return DRIVER;
  return {
    width: STAGE.width,
    height: STAGE.header + node.stage.operators.length * STAGE.row + STAGE.footer,
  };
}

export function translate({ x, y }: Point): string {
  return `translate(${x},${y})`;
}
