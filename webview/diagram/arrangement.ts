/** Puts the layouts of a graph's components together to suit a width, which ELK's own packing cannot take. */
import type { Alternatives } from "./layout";
import type { Box, Layout, Point, Route, Size } from "./shape";

const GAP = 16;
/** More components than this stand in lines, like words, so that one can be found by its place in the run. */
const MOST_PACKED = 12;

/** Below this zoom, the graph's text is too small to read. */
export const LEGIBLE_ZOOM = 0.85;

export interface Component {
  readonly layouts: Alternatives;
  /** Its own ids, by the numbers that the layouts have for them. */
  readonly ids: readonly string[];
}

/** Each component takes the highest free place, so small jobs fill the room beside and below the main one. */
export function arrange(components: readonly Component[], width: number, mainId?: string): Layout {
  const fits = (layout: Layout): boolean => layout.width * LEGIBLE_ZOOM <= width;
  const isAcross = components.every(({ layouts }) => fits(layouts.across));
  const chosen = components.map(({ layouts: { across, down }, ids }) => {
    const choices = isAcross ? [across] : [down[0]!, across, ...down.slice(1)];
    return { ...(choices.find(fits) ?? choices.reduce((a, b) => (b.width < a.width ? b : a))), ids };
  });
  const room = chosen.reduce((most, layout) => Math.max(most, layout.width), width);
  const isPacked = chosen.length <= MOST_PACKED;

  const taken: Box[] = [];
  const boxes = new Map<string, Box>();
  const routes = new Map<string, Route>();
  const size = { width: 0, height: 0 };
  for (const layout of isPacked ? mainFirst(chosen, mainId) : chosen) {
    const corner = isPacked
      ? highestFreeCorner(layout, taken, room)
      : nextInLine(layout, taken.at(-1), size, room);
    taken.push({ ...corner, width: layout.width, height: layout.height });
    size.width = Math.max(size.width, corner.x + layout.width);
    size.height = Math.max(size.height, corner.y + layout.height);
    const move = <T extends Point>(at: T): T => ({ ...at, x: at.x + corner.x, y: at.y + corner.y });
    for (const [id, box] of layout.boxes) boxes.set(layout.ids[Number(id)]!, move(box));
    for (const [id, { points, label }] of layout.routes) {
      routes.set(layout.ids[Number(id)]!, { points: points.map(move), label: move(label) });
    }
  }
  return { ...size, boxes, routes };
}

/** The main component is that of `mainId`, or else the largest. The others stay in the order of their jobs. */
function mainFirst<T extends Layout & Pick<Component, "ids">>(layouts: readonly T[], mainId = ""): T[] {
  const most = Math.max(...layouts.map(({ boxes }) => boxes.size));
  const main =
    layouts.find(({ ids }) => ids.includes(mainId)) ?? layouts.find(({ boxes }) => boxes.size === most);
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

function nextInLine({ width }: Size, last: Box | undefined, filled: Size, room: number): Point {
  if (!last) return { x: 0, y: 0 };
  const x = last.x + last.width + GAP;
  return x + width <= room ? { x, y: last.y } : { x: 0, y: filled.height + 2 * GAP };
}
