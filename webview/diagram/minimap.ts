import { create, drag, type D3DragEvent, rollup } from "d3";
import { h } from "../dom/markup";
import { patch } from "../dom/patch";
import type { Item } from "./item";
import type { Box, Layout, Point } from "./shape";

const PADDING = 4;
const HEIGHTS = { least: 24, most: 300 };
/** Nothing is drawn thinner, so that one hot stage of a thousand still shows. */
const LEAST_SIDE = 2;

/** The whole graph in small, with the part in view outlined. A very long graph is squeezed along its length only. */
export class Minimap {
  private readonly svg = create("svg").attr("class", "minimap").attr("aria-hidden", "true");
  private readonly boxes = this.svg.append("g");
  private readonly window = this.svg.append("rect").attr("class", "minimap-window");
  private scale: Point = { x: 1, y: 1 };
  private whole: Box = { x: 0, y: 0, width: 0, height: 0 };
  readonly element = this.svg.node()!;

  constructor(centreOn: (point: Point) => void) {
    const move = ({ x, y }: D3DragEvent<SVGSVGElement, undefined, unknown>): void =>
      centreOn({ x: (x - PADDING) / this.scale.x, y: (y - PADDING) / this.scale.y });
    this.svg.call(drag<SVGSVGElement, undefined>().container(this.element).on("start drag", move));
  }

  /** `marked` stand out: the selection and the matches. */
  draw(layout: Layout, items: readonly Item[], marked: (item: Item) => boolean, width: number): void {
    const isShown = width > 0 && layout.boxes.size > 1;
    this.svg.attr("display", isShown ? null : "none");
    if (!isShown) return;
    const inner = width - 2 * PADDING;
    const height = Math.max(HEIGHTS.least, Math.min(HEIGHTS.most, (layout.height * inner) / layout.width));
    this.scale = { x: inner / layout.width, y: height / layout.height };
    this.whole = { x: 0, y: 0, width: layout.width, height: layout.height };
    this.svg.attr("width", width).attr("height", Math.ceil(height + 2 * PADDING));
    const classOf = (item: Item): string =>
      item.kind === "frame"
        ? "0 outline"
        : marked(item)
          ? "9 marked"
          : `${(item.heat ?? 0) + 1} heat-${item.heat ?? 0}`;
    const paths = rollup(
      items.filter(({ id }) => layout.boxes.has(id)),
      (alike) => alike.map(({ id }) => outline(this.small(layout.boxes.get(id)!))).join(""),
      classOf,
    );
    // The leading digit puts the hottest on top.
    const ordered = [...paths].sort(([a], [b]) => a.localeCompare(b));
    patch(
      this.boxes.node()!,
      ordered.map(([name, d]) => h("path", { class: name.slice(2), d })),
    );
  }

  outline(seen: Box): void {
    const clamp = (at: number, most: number): number => Math.max(0, Math.min(most, at));
    const { width, height } = this.whole;
    const [left, top] = [clamp(seen.x, width), clamp(seen.y, height)];
    const [right, bottom] = [clamp(seen.x + seen.width, width), clamp(seen.y + seen.height, height)];
    const box = this.small({ x: left, y: top, width: right - left, height: bottom - top });
    this.window
      .attr("x", box.x - 2)
      .attr("y", box.y - 2)
      .attr("width", box.width + 4)
      .attr("height", box.height + 4);
  }

  private small({ x, y, width, height }: Box): Box {
    const { scale } = this;
    return {
      x: PADDING + x * scale.x,
      y: PADDING + y * scale.y,
      width: Math.max(LEAST_SIDE, width * scale.x),
      height: Math.max(LEAST_SIDE, height * scale.y),
    };
  }
}

function outline({ x, y, width, height }: Box): string {
  return `M${x.toFixed(1)} ${y.toFixed(1)}h${width.toFixed(1)}v${height.toFixed(1)}h${(-width).toFixed(1)}z`;
}
