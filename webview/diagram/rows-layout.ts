import type { Box, Layout, Point, Route, Shape, ShapeEdge, ShapeNode } from "./shape";

/**
 * A layout for graphs too large for ELK, in time linear in their size. Nodes stand in rows, top down, each under
 * the labels of its edges. An edge that passes a row takes a lane at the left, which all those of its source share.
 * A frame has its rows to itself. The nodes must come before those that they feed.
 *
 * It goes to its worker as source text, so it must use nothing from outside itself.
 */
export function inRows({ nodes, edges }: Shape): Layout {
  const [GAP, CHANNEL, TRACK, PADDING, MOST_LANES, MOST_ABREAST] = [20, 26, 6, 12, 24, 8];
  const listIn = <K, V>(lists: Map<K, V[]>, key: K): V[] => lists.get(key) ?? lists.set(key, []).get(key)!;
  const inputs = new Map<string, ShapeEdge[]>();
  const outputs = new Map<string, ShapeEdge[]>();
  for (const edge of edges) {
    listIn(inputs, edge.target).push(edge);
    listIn(outputs, edge.source).push(edge);
  }

  const rows: ShapeNode[][] = [];
  const rowOf = new Map<string, number>();
  let floor = 0;
  for (const [index, node] of nodes.entries()) {
    if (node.frame?.id !== nodes[index - 1]?.frame?.id) floor = rows.length;
    // A node that nothing feeds stays near those listed with it.
    let row = Math.max(floor, listIn(inputs, node.id).length === 0 ? rows.length - 1 : 0);
    for (const { source } of listIn(inputs, node.id)) row = Math.max(row, (rowOf.get(source) ?? -1) + 1);
    if (rows[row]?.length === MOST_ABREAST) row = Math.max(row + 1, rows.length - 1);
    if (rows[row]?.length === MOST_ABREAST) row++;
    (rows[row] ??= []).push(node);
    rowOf.set(node.id, row);
  }

  const isLong = ({ source, target }: ShapeEdge): boolean => rowOf.get(target) !== rowOf.get(source)! + 1;
  const laneOf = new Map<string, number>();
  const takenUntil: number[] = [];
  for (const { id } of rows.flat()) {
    const ends = listIn(outputs, id).filter(isLong);
    if (ends.length === 0) continue;
    const span = [rowOf.get(id)! + 1, ...ends.map(({ target }) => rowOf.get(target)!)];
    let lane = takenUntil.findIndex((row) => row < Math.min(...span));
    if (lane < 0) lane = takenUntil.length < MOST_LANES ? takenUntil.length : laneOf.size % MOST_LANES;
    takenUntil[lane] = Math.max(takenUntil[lane] ?? 0, ...span);
    laneOf.set(id, lane);
  }

  const left = takenUntil.length > 0 ? takenUntil.length * 2 * TRACK + PADDING : 0;
  const boxes = new Map<string, Box>();
  const labels = new Map<string, Box>();
  const bands: { top: number; bottom: number }[] = [];
  const middleOf = ({ x, width }: Box): number => x + width / 2;
  const comesFrom = (edge: ShapeEdge): number => (isLong(edge) ? 0 : middleOf(boxes.get(edge.source)!));
  const pullOf = ({ id }: ShapeNode): number =>
    Math.min(Number.MAX_VALUE, ...listIn(inputs, id).map(comesFrom));
  let [y, width] = [0, 0];
  for (const [index, row] of rows.entries()) {
    const { frame } = row[0]!;
    const frameTop = frame && (boxes.get(frame.id)?.y ?? y);
    if (frame && frameTop === y) y += frame.header + PADDING;
    const arriving = row.flatMap(({ id }) => listIn(inputs, id));
    const labelHeight = arriving.reduce((most, { label }) => Math.max(most, label?.height ?? 0), 0);
    const top = y + (arriving.length > 0 ? CHANNEL : 0);
    const nodeTop = top + (arriving.length > 0 ? labelHeight + CHANNEL : 0);
    let [x, bottom] = [left + PADDING, nodeTop];
    for (const node of row.sort((a, b) => pullOf(a) - pullOf(b))) {
      const own = listIn(inputs, node.id).toSorted((a, b) => comesFrom(a) - comesFrom(b));
      const labelsWidth = own.reduce((sum, { label }) => sum + (label?.width ?? 2 * GAP) + TRACK, -TRACK);
      const slot = Math.max(node.width, labelsWidth);
      let labelX = x + (slot - labelsWidth) / 2;
      for (const { id, label = { width: 2 * GAP, height: 0 } } of own) {
        labels.set(id, { x: labelX, y: top, ...label });
        labelX += label.width + TRACK;
      }
      boxes.set(node.id, {
        x: x + (slot - node.width) / 2,
        y: nodeTop,
        width: node.width,
        height: node.height,
      });
      x += slot + GAP;
      bottom = Math.max(bottom, nodeTop + node.height);
    }
    bands.push({ top: y, bottom });
    const right = x - GAP + (frame ? PADDING : 0);
    width = Math.max(width, right);
    y = bottom + (index < rows.length - 1 ? GAP : 0);
    if (!frame) continue;
    const frameWidth = Math.max(boxes.get(frame.id)?.width ?? 0, right - left);
    boxes.set(frame.id, { x: left, y: frameTop!, width: frameWidth, height: bottom + GAP - frameTop! });
    y =
      Math.max(y, bottom + GAP) +
      (index < rows.length - 1 && rows[index + 1]![0]!.frame?.id !== frame.id ? GAP : 0);
  }

  const routes = new Map<string, Route>();
  for (const edge of edges) {
    const [from, to, label] = [boxes.get(edge.source)!, boxes.get(edge.target)!, labels.get(edge.id)!];
    const [fromRow, own] = [rowOf.get(edge.source)!, listIn(inputs, edge.target)];
    const track = rows[fromRow]!.findIndex(({ id }) => id === edge.source) % 3;
    const above = label.y - TRACK * (isLong(edge) ? 1 : 2 + track);
    const points: Point[] = [{ x: middleOf(from), y: from.y + from.height }];
    const go = (x: number, turnY: number): number =>
      points.push({ x: points.at(-1)!.x, y: turnY }, { x, y: turnY });
    if (isLong(edge))
      go(left - PADDING - 2 * TRACK * laneOf.get(edge.source)!, bands[fromRow]!.bottom + GAP / 2);
    go(middleOf(label), above);
    const inset = Math.min(PADDING, to.width / (own.length + 1));
    go(Math.max(to.x + inset, Math.min(to.x + to.width - inset, middleOf(label))), to.y - CHANNEL / 2 - 3);
    routes.set(edge.id, { points: [...points, { x: points.at(-1)!.x, y: to.y }], label });
  }
  return { width, height: y, boxes, routes };
}
