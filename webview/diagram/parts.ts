/** Pieces that the DAG and the plan draw alike. */
import { line } from "d3";
import { type Content, h, type Markup } from "../dom/markup";
import { type Point, type Size, translate } from "./shape";
import { textWidth } from "./text-fit";

const ARROW_LENGTH = 9;
const RADIUS = 4;

/** A box whose first `header` pixels take the colour of its heat. */
export function box({ width, height }: Size, header: number): Content {
  return [
    h("rect", { class: "ground", width, height, rx: RADIUS }),
    h("path", { class: "head", d: titleBar(width, header) }),
    h("rect", { class: "frame", width, height, rx: RADIUS }),
  ];
}

/** An outline around other boxes, which lets clicks through to them. */
export function frame({ width, height }: Size, header: number): Content {
  return [
    h("path", { class: "head", d: titleBar(width, header) }),
    h("rect", { class: "frame", width, height, rx: RADIUS }),
  ];
}

/** Shows selection, focus and matches. */
export function ring({ width, height }: Size): Markup {
  return h("rect", { class: "ring", x: -3, y: -3, width: width + 6, height: height + 6, rx: RADIUS + 2 });
}

export function pill(text: string, at: Point, className: string): Markup {
  const width = Math.max(18, 1.06 * textWidth(text) + 12);
  return h(
    "g",
    { class: `pill ${className}`, transform: translate(at) },
    h("rect", { width, height: 16, rx: 8 }),
    h("text", { class: "middle", x: width / 2, y: 12 }, text),
  );
}

export function arrow(points: readonly Point[], width: number): Content {
  const [before, tip] = points.slice(-2) as [Point, Point];
  const angle = Math.atan2(tip.y - before.y, tip.x - before.x);
  // The line stops at the arrow's base, or a thick one would blunt the tip.
  const base = { x: tip.x - ARROW_LENGTH * Math.cos(angle), y: tip.y - ARROW_LENGTH * Math.sin(angle) };
  const d = line<Point>(
    ({ x }) => x,
    ({ y }) => y,
  )([...points.slice(0, -1), base])!;
  const wing = width / 2 + 4;
  return [
    h("path", { class: "reach", d }),
    h("path", { class: "line", d, "stroke-width": width }),
    h("path", {
      class: "arrow",
      d: `M0 ${-wing}L${ARROW_LENGTH} 0L0 ${wing}z`,
      transform: `${translate(base)} rotate(${(angle * 180) / Math.PI})`,
    }),
  ];
}

function titleBar(width: number, height: number): string {
  return `M0 ${height}V${RADIUS}Q0 0 ${RADIUS} 0H${width - RADIUS}Q${width} 0 ${width} ${RADIUS}V${height}z`;
}
