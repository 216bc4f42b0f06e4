/** What a layout needs to know of a graph, and what it answers. Sizes are pixels at full zoom. */

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export type Box = Point & Size;

export type Direction = "RIGHT" | "DOWN";

/** A frame around some nodes. Frames do not nest. */
interface Frame {
  readonly id: string;
  /** The height of its title bar. */
  readonly header: number;
}

export interface ShapeNode extends Size {
  readonly id: string;
  readonly frame?: Frame;
}

export interface ShapeEdge {
  readonly id: string;
  readonly source: string;
  readonly target: string;
  readonly label?: Size;
  /** It runs against the flow, to the next round of a loop. */
  readonly isBack?: boolean;
}

export interface Shape {
  /** The nodes of a frame are next to each other. */
  readonly nodes: readonly ShapeNode[];
  readonly edges: readonly ShapeEdge[];
}

export interface Route {
  readonly points: readonly Point[];
  /** Flat, and on the line, for an edge that has no label. */
  readonly label: Box;
}

export interface Layout extends Size {
  /** Of nodes and of frames. */
  readonly boxes: ReadonlyMap<string, Box>;
  readonly routes: ReadonlyMap<string, Route>;
}

export function translate({ x, y }: Point): string {
  return `translate(${x},${y})`;
}

export function centreOf({ x, y, width, height }: Box): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

export function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

export function boundsOf(points: readonly Point[]): Box {
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}
