/** Puts the layouts of a graph's components together to suit a width, which ELK's own packing cannot take. */
import type { Box, Point, Size } from "./geometry";
import type { Direction, Layout, Route } from "./layout";

const GAP = 16;

/** Below this zoom, the graph's text is too small to read. */
export const LEGIBLE_ZOOM = 0.85;

export type Alternatives = Readonly<Record<Direction, Layout>>;

/** Each component takes the highest free place, so small jobs fill the room beside and below the main one. */
export function arrange(components: readonly Alternatives[], width: number): Layout {
  const fitsAcross = components.every(({ RIGHT }) => RIGHT.width * LEGIBLE_ZOOM <= width);
  const layouts = mainFirst(components.map((alternatives) => alternatives[fitsAcross ? "RIGHT" : "DOWN"]));
  const room = Math.max(width, ...layouts.map((layout) => layout.width));

  const taken: Box[] = [];
  const boxes = new Map<string, Box>();
  const routes = new Map<string, Route>();
  for (const layout of layouts) {
    const corner = highestFreeCorner(layout, taken, room);
    taken.push({ ...corner, width: layout.width, height: layout.height });
    const move = <T extends Point>(at: T): T => ({ ...at, x: at.x + corner.x, y: at.y + corner.y });
    for (const [id, box] of layout.boxes) boxes.set(id, move(box));
    for (const [id, { points, label }] of layout.routes) {
      routes.set(id, { points: points.map(move), label: move(label) });
    }
  }
  return {
    width: Math.max(0, ...taken.map((box) => box.x + box.width)),
    height: Math.max(0, ...taken.map((box) => box.y + box.height)),
    boxes,
    routes,
  };
}

/** The main work is in the largest component. Equals stay in the order of their jobs. */
function mainFirst(layouts: readonly Layout[]): Layout[] {
  const most = Math.max(...layouts.map(({ boxes }) => boxes.size));
  const main = layouts.find(({ boxes }) => boxes.size === most);
  return main ? [main, ...layouts.filter((layout) => layout !== main)] : [];
}

function highestFreeCorner({ width }: Size, taken: readonly Box[], room: number): Point {
  const lefts = new Set([0, ...taken.map((box) => box.x + box.width + GAP)]);
  const corners = [...lefts]
    .filter((x) => x + width <= room)
    .map((x) => {
      const above = taken.filter((box) => box.x < x + width + GAP && x < box.x + box.width + GAP);
      return { x, y: Math.max(0, ...above.map((box) => box.y + box.height + GAP)) };
    });
  return corners.sort((a, b) => a.y - b.y || a.x - b.x)[0]!;
}
