/** Where the arrow keys lead. */
import { least } from "d3";
import { type Box, centreOf, type Shape } from "./shape";

/** How far `to` lies beyond `from` in each direction. */
const GAPS = {
  ArrowRight: (from: Box, to: Box) => to.x - from.x - from.width,
  ArrowLeft: (from: Box, to: Box) => from.x - to.x - to.width,
  ArrowDown: (from: Box, to: Box) => to.y - from.y - from.height,
  ArrowUp: (from: Box, to: Box) => from.y - to.y - to.height,
};

export type Arrow = keyof typeof GAPS;

export function isArrow(key: string): key is Arrow {
  return Object.hasOwn(GAPS, key);
}

/**
 * Along an edge if one leads that way, and otherwise to whatever is nearest that way.
 * `stops` has all that can take the focus; an edge that cannot is passed through.
 */
export function neighbour(
  { nodes, edges }: Shape,
  stops: ReadonlyMap<string, Box>,
  fromId: string,
  arrow: Arrow,
): string | undefined {
  const from = stops.get(fromId);
  if (!from) return undefined;
  const linked = edges.flatMap(({ id, source, target }) => {
    if (id === fromId) return [source, target];
    if (source !== fromId && target !== fromId) return [];
    return stops.has(id) ? [id] : [source, target];
  });
  // A frame's title bar is on the way into and out of it.
  const frameId = nodes.find(({ id }) => id === fromId)?.frame?.id;
  const across = arrow === "ArrowUp" || arrow === "ArrowDown" ? "x" : "y";
  const nearest = (ids: readonly string[]): string | undefined =>
    least(
      ids.filter((id) => stops.has(id) && GAPS[arrow](from, stops.get(id)!) >= 0),
      (id) =>
        GAPS[arrow](from, stops.get(id)!) +
        2 * Math.abs(centreOf(stops.get(id)!)[across] - centreOf(from)[across]),
    );
  const nearestOfAll = nearest([...stops.keys()]);
  return nearestOfAll === frameId ? (frameId ?? nearest(linked)) : (nearest(linked) ?? nearestOfAll);
}
