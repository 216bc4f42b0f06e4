import { type D3ZoomEvent, type Selection, zoom, zoomIdentity, zoomTransform } from "d3";
import type { Zoom } from "../view-state";
import { LEGIBLE_ZOOM } from "./arrangement";
import type { PageScroll } from "./page-scroll";
import { type Box, centreOf, type Point, type Size } from "./shape";

export const MARGIN = 12;
const LEAST_HEIGHT = 120;
/** Up to this height the canvas grows with the graph and the page scrolls. A taller graph moves within the canvas. */
const MOST_HEIGHT = 1800;
const ZOOMS = { least: 0.05, most: 3 };

export type Canvas = Selection<SVGSVGElement, undefined, null, undefined>;
export type Layer = Selection<SVGGElement, undefined, null, undefined>;

export interface ViewportListener {
  readonly moved: () => void;
  /** Undefined when the view follows the graph again. */
  readonly chosen: (zoom: Zoom | undefined) => void;
}

/** Pan and zoom. The view follows the graph as it grows, until the user moves it. */
export class Viewport {
  private readonly behavior = zoom<SVGSVGElement, undefined>();
  private content: Size = { width: 0, height: 0 };
  private size: Size = { width: 0, height: 0 };
  /** Where the graph was when the user took hold of it. */
  private grabbedAt?: Zoom;

  constructor(
    private readonly canvas: Canvas,
    layer: Layer,
    private readonly page: PageScroll,
    private chosen: Zoom | undefined,
    private readonly listener: ViewportListener,
  ) {
    this.behavior
      .clickDistance(4)
      .extent(() => [
        [0, 0],
        [this.size.width, this.size.height],
      ])
      // A pinch on a trackpad arrives as a wheel with Ctrl.
      .filter((event: MouseEvent) =>
        event.type === "wheel" ? event.ctrlKey || event.metaKey : !event.button,
      )
      .wheelDelta((event) => Math.max(-0.25, Math.min(0.25, -event.deltaY * 0.02)))
      .on("zoom", ({ transform }: D3ZoomEvent<SVGSVGElement, undefined>) => {
        layer.attr("transform", transform.toString());
        listener.moved();
      })
      .on("end", ({ sourceEvent, transform }: D3ZoomEvent<SVGSVGElement, undefined>) => {
        if (sourceEvent && this.grabbedAt && transform !== this.grabbedAt) this.remember();
        if (sourceEvent) this.grabbedAt = undefined;
      })
      .on("start", ({ sourceEvent, transform }: D3ZoomEvent<SVGSVGElement, undefined>) => {
        if (sourceEvent) this.grabbedAt = transform;
      });
    canvas.call(this.behavior).on("dblclick.zoom", null);
    canvas.on("wheel.pan", (event: WheelEvent) => this.wheel(event), { passive: false });
    if (chosen) this.apply(chosen);
  }

  get zoom(): Zoom {
    const { x, y, k } = zoomTransform(this.canvas.node()!);
    return { x, y, k };
  }

  /** The part of the graph that is on the canvas. */
  get shown(): Box {
    return this.inGraph({ x: 0, y: 0, ...this.size });
  }

  /** The part of that which the page has not scrolled away. */
  get seen(): Box {
    return this.inGraph(this.page.seen(this.size));
  }

  /**
   * Sizes the canvas for the graph at a zoom that keeps its text legible. A live graph empties with each
   * repeat; its canvas does not shrink then, or the page would lose its scroll position.
   */
  frame(content: Size, width: number, live: boolean, focus: Box | undefined): void {
    const k = Math.max(LEGIBLE_ZOOM, Math.min(1, (width - 2 * MARGIN) / content.width));
    const wanted = content.height * k + 2 * MARGIN;
    const least = live ? Math.max(LEAST_HEIGHT, this.size.height) : LEAST_HEIGHT;
    const height = wanted > MOST_HEIGHT ? this.page.restOfWindow() : Math.max(least, wanted);
    this.content = content;
    this.size = { width, height };
    this.canvas.attr("height", Math.ceil(height));
    this.behavior.scaleExtent([Math.min(ZOOMS.least, this.fittingZoom(height)), ZOOMS.most]);
    if (this.chosen || this.grabbedAt) return;
    const start = this.centred(k);
    const centre = focus && centreOf(focus);
    const isOff = (axis: "x" | "y", side: keyof Size): boolean =>
      focus !== undefined && start[axis] + k * (focus[axis] + focus[side]) > this.size[side];
    const x = isOff("x", "width") ? width / 2 - k * centre!.x : start.x;
    this.apply(this.within({ x, y: isOff("y", "height") ? height / 2 - k * centre!.y : start.y, k }));
  }

  zoomBy(factor: number): void {
    const seen = this.page.seen(this.size);
    this.behavior.scaleBy(this.canvas, factor, [seen.width / 2, seen.y + (seen.y > 0 ? seen.height / 2 : 0)]);
    this.apply(this.within(this.zoom));
    this.remember();
  }

  /** Shows the whole graph, however small that makes it. */
  fit(): void {
    const height = Math.min(this.size.height, this.page.window());
    const k = this.fittingZoom(height);
    this.apply(this.centred(k));
    this.page.show(0, height);
    if (k < LEGIBLE_ZOOM - 1e-6) this.remember();
    else this.release();
  }

  /** The view follows the graph again. */
  release(): void {
    if (this.chosen) this.listener.chosen((this.chosen = undefined));
  }

  /** Pans, and scrolls the page, just enough to show `box`. With `legibly`, it zooms in first if it must. */
  reveal(box: Box, legibly = false): void {
    if (legibly && this.zoom.k < LEGIBLE_ZOOM / 2) {
      this.apply({ ...this.zoom, k: LEGIBLE_ZOOM });
      return this.centreOn(centreOf(box));
    }
    const { x, y, k } = this.zoom;
    const dx = shortfall(x + k * box.x, k * box.width, this.size.width);
    const dy = shortfall(y + k * box.y, k * box.height, this.size.height);
    if (dx !== 0 || dy !== 0) {
      this.apply({ x: x + dx, y: y + dy, k });
      this.remember();
    }
    this.page.show(y + dy + k * box.y - MARGIN / 2, k * box.height + MARGIN);
  }

  centreOn(point: Point): void {
    const { k } = this.zoom;
    const { width, height } = this.size;
    this.apply(this.within({ x: width / 2 - k * point.x, y: height / 2 - k * point.y, k }));
    this.remember();
    const window = Math.min(height, this.page.window());
    this.page.show(Math.max(0, Math.min(height - window, this.zoom.y + k * point.y - window / 2)), window);
  }

  /** A plain wheel moves a graph that overflows the canvas, and once that is at its end, the page. */
  private wheel(event: WheelEvent): void {
    if (event.ctrlKey || event.metaKey) return;
    const from = this.zoom;
    const [dx, dy] = event.shiftKey ? [event.deltaY || event.deltaX, 0] : [event.deltaX, event.deltaY];
    const to = this.within({ x: from.x - dx, y: from.y - dy, k: from.k });
    const along = (axis: "x" | "y", delta: number): number =>
      (from[axis] - to[axis]) * delta > 0 && Math.abs(from[axis] - to[axis]) <= Math.abs(delta) + 1
        ? to[axis]
        : from[axis];
    const [x, y] = [along("x", dx), along("y", dy)];
    if (Math.abs(x - from.x) < 1 && Math.abs(y - from.y) < 1) return;
    event.preventDefault();
    this.apply({ x, y, k: from.k });
    this.remember();
  }

  private fittingZoom(height: number): number {
    const { content, size } = this;
    return Math.min(1, (size.width - 2 * MARGIN) / content.width, (height - 2 * MARGIN) / content.height);
  }

  /** The nearest view that leaves no empty canvas beside a graph that could fill it. */
  private within({ x, y, k }: Zoom): Zoom {
    const clamp = (at: number, side: keyof Size, otherwise: number): number => {
      const least = this.size[side] - MARGIN - k * this.content[side];
      return least >= MARGIN - 1 ? otherwise : Math.round(Math.max(least, Math.min(MARGIN, at)));
    };
    const centred = this.centred(k);
    return { x: clamp(x, "width", centred.x), y: clamp(y, "height", centred.y), k };
  }

  private inGraph(box: Box): Box {
    const { x, y, k } = this.zoom;
    return { x: (box.x - x) / k, y: (box.y - y) / k, width: box.width / k, height: box.height / k };
  }

  private centred(k: number): Zoom {
    return { x: Math.max(MARGIN, Math.round((this.size.width - this.content.width * k) / 2)), y: MARGIN, k };
  }

  private apply({ x, y, k }: Zoom): void {
    const now = this.zoom;
    if (x !== now.x || y !== now.y || k !== now.k)
      this.behavior.transform(this.canvas, zoomIdentity.translate(x, y).scale(k));
  }

  private remember(): void {
    this.listener.chosen((this.chosen = this.zoom));
  }
}

/** How far to move what starts at `start` to have it within `room`. Of what is too long, the start shows. */
function shortfall(start: number, length: number, room: number): number {
  if (start < 0) return MARGIN - start;
  return start + length > room ? Math.max(MARGIN - start, room - MARGIN - start - length) : 0;
}
