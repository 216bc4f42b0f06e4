import { type D3ZoomEvent, type Selection, zoom, zoomIdentity, zoomTransform } from "d3";
import type { Zoom } from "../view-state";
import { LEGIBLE_ZOOM } from "./arrangement";
import { Framing, MARGIN } from "./framing";
import type { PageScroll } from "./page-scroll";
import { type Box, centreOf, type Point, type Size } from "./shape";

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
  private framing = new Framing({ width: 0, height: 0 }, { width: 0, height: 0 });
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
        if (sourceEvent && this.grabbedAt && transform !== this.grabbedAt) this.choose(transform);
        if (sourceEvent) this.grabbedAt = undefined;
      })
      .on("start", ({ sourceEvent, transform }: D3ZoomEvent<SVGSVGElement, undefined>) => {
        if (sourceEvent) this.grabbedAt = transform;
      });
    canvas.call(this.behavior).on("dblclick.zoom", null);
    canvas.on("wheel.pan", (event: WheelEvent) => this.wheel(event), { passive: false });
    if (chosen) this.apply(chosen);
  }

  private get size(): Size {
    return this.framing.canvas;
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
    this.framing = new Framing(content, { width, height });
    this.canvas.attr("height", Math.ceil(height));
    this.behavior.scaleExtent([Math.min(ZOOMS.least, this.framing.fitting(height)), ZOOMS.most]);
    if (!this.chosen && !this.grabbedAt) this.apply(this.framing.opening(focus, k));
  }

  zoomBy(factor: number): void {
    const { y, width, height } = this.page.seen(this.size);
    this.behavior.scaleBy(this.canvas, factor, [width / 2, y + height / 2]);
    this.choose(this.framing.within(this.zoom));
  }

  /** Shows the whole graph, however small that makes it. */
  fit(): void {
    const height = Math.min(this.size.height, this.page.window());
    const k = this.framing.fitting(height);
    this.choose(this.framing.fromTop(k));
    this.page.show(0, height);
    if (k > LEGIBLE_ZOOM - 1e-6 && height === this.size.height) this.release();
  }

  /** The view follows the graph again. */
  release(): void {
    if (this.chosen) this.listener.chosen((this.chosen = undefined));
  }

  /** Just enough to have `box` on the canvas. With `legibly`, it zooms in if it must. */
  panTo(box: Box, legibly: boolean): void {
    const { framing, zoom: from } = this;
    const isTiny = legibly && from.k < LEGIBLE_ZOOM / 2;
    const to = isTiny ? framing.around(centreOf(box), LEGIBLE_ZOOM) : framing.showing(box, from);
    if (!isSame(from, to)) this.choose(to);
  }

  scrollTo(box: Box): void {
    const { y, k } = this.zoom;
    this.page.show(y + k * box.y - MARGIN / 2, k * box.height + MARGIN);
  }

  centreOn(point: Point): void {
    this.choose(this.framing.around(point, this.zoom.k));
    const [{ y, k }, { height }] = [this.zoom, this.size];
    const window = Math.min(height, this.page.window());
    this.page.show(Math.max(0, Math.min(height - window, y + k * point.y - window / 2)), window);
  }

  /** A plain wheel moves a graph that overflows the canvas, and once that is at its end, the page. */
  private wheel(event: WheelEvent): void {
    const { ctrlKey, metaKey, shiftKey, deltaX, deltaY } = event;
    const to = this.framing.scrolled(
      this.zoom,
      shiftKey ? { x: deltaY || deltaX, y: 0 } : { x: deltaX, y: deltaY },
    );
    if (ctrlKey || metaKey || isSame(this.zoom, to)) return;
    event.preventDefault();
    this.choose(to);
  }

  private inGraph(box: Box): Box {
    const { x, y, k } = this.zoom;
    return { x: (box.x - x) / k, y: (box.y - y) / k, width: box.width / k, height: box.height / k };
  }

  private apply(to: Zoom): void {
    if (!isSame(this.zoom, to))
      this.behavior.transform(this.canvas, zoomIdentity.translate(to.x, to.y).scale(to.k));
  }

  private choose(to: Zoom): void {
    this.apply(to);
    this.listener.chosen((this.chosen = this.zoom));
  }
}

function isSame(a: Zoom, b: Zoom): boolean {
  return a.k === b.k && Math.abs(a.x - b.x) < 0.5 && Math.abs(a.y - b.y) < 0.5;
}
