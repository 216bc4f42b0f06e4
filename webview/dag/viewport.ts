import { type D3ZoomEvent, type Selection, zoom, zoomIdentity, zoomTransform } from "d3";
import type { Zoom } from "../view-state";
import { LEGIBLE_ZOOM } from "./arrangement";
import type { Layer } from "./drawing";
import type { Size } from "./geometry";

export const MARGIN = 10;
const LEAST_HEIGHT = 120;
/** Up to this height the canvas grows with the graph and the page scrolls; beyond it, the user pans. */
const MOST_HEIGHT = 2000;

type Canvas = Selection<SVGSVGElement, undefined, null, undefined>;
type ZoomEvent = D3ZoomEvent<SVGSVGElement, undefined>;

/** Pan and zoom. The view follows the graph as it grows, until the user moves it. */
export class Viewport {
  private readonly behavior = zoom<SVGSVGElement, undefined>();
  private content: Size = { width: 0, height: 0 };
  private size: Size = { width: 0, height: 0 };

  constructor(
    private readonly canvas: Canvas,
    layer: Layer,
    private chosen: Zoom | undefined,
    private readonly onChosen: (zoom: Zoom | undefined) => void,
  ) {
    this.behavior
      .scaleExtent([0.05, 3])
      .clickDistance(4)
      .extent(() => [
        [0, 0],
        [this.size.width, this.size.height],
      ])
      // A plain wheel scrolls the page. A pinch on a trackpad arrives as a wheel with Ctrl.
      .filter((event: MouseEvent) =>
        event.type === "wheel" ? event.ctrlKey || event.metaKey : !event.button,
      )
      .wheelDelta((event) => Math.max(-0.25, Math.min(0.25, -event.deltaY * 0.02)))
      .on("zoom", ({ transform, sourceEvent }: ZoomEvent) => {
        layer.attr("transform", transform.toString());
        if (sourceEvent) this.remember();
      });
    canvas.call(this.behavior).on("dblclick.zoom", null);
    if (chosen) this.apply(chosen);
  }

  /**
   * Sizes the canvas for the graph at a zoom that keeps its text legible. A live graph empties with each
   * repeat; its canvas does not shrink then, or the page would lose its scroll position.
   */
  frame(content: Size, width: number, live: boolean): void {
    const k = Math.max(LEGIBLE_ZOOM, Math.min(1, (width - 2 * MARGIN) / content.width));
    const least = live ? Math.max(LEAST_HEIGHT, this.size.height) : LEAST_HEIGHT;
    const height = Math.max(least, Math.min(MOST_HEIGHT, content.height * k + 2 * MARGIN));
    this.content = content;
    this.size = { width, height };
    this.canvas.attr("height", Math.ceil(height));
    if (!this.chosen) this.apply(this.centred(k));
  }

  zoomBy(factor: number): void {
    this.behavior.scaleBy(this.canvas, factor, [this.size.width / 2, 0]);
    this.remember();
  }

  /** Shows the whole graph, however small that makes it. */
  fit(): void {
    const { content, size } = this;
    const k = Math.min(
      1,
      (size.width - 2 * MARGIN) / content.width,
      (size.height - 2 * MARGIN) / content.height,
    );
    this.apply(this.centred(k));
    if (k < LEGIBLE_ZOOM - 1e-6) this.remember();
    else this.onChosen((this.chosen = undefined));
  }

  /** Pans, and scrolls the page, just enough to show `element`. */
  reveal(element: Element): void {
    const [inner, outer] = [element.getBoundingClientRect(), this.canvas.node()!.getBoundingClientRect()];
    const dx = shortfall(outer.left - inner.left, outer.right - inner.right);
    const dy = shortfall(outer.top - inner.top, outer.bottom - inner.bottom);
    if (dx !== 0 || dy !== 0) {
      const { x, y, k } = zoomTransform(this.canvas.node()!);
      this.apply({ x: x + dx, y: y + dy, k });
      this.remember();
    }
    element.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  private centred(k: number): Zoom {
    return { x: Math.max(MARGIN, Math.round((this.size.width - this.content.width * k) / 2)), y: MARGIN, k };
  }

  private apply({ x, y, k }: Zoom): void {
    this.behavior.transform(this.canvas, zoomIdentity.translate(x, y).scale(k));
  }

  private remember(): void {
    const { x, y, k } = zoomTransform(this.canvas.node()!);
    this.chosen = { x, y, k };
    this.onChosen(this.chosen);
  }
}

/** How far to move something that starts `early` before the view, or ends `spare` short of the view's end. */
function shortfall(early: number, spare: number): number {
  if (early > 0) return early + MARGIN;
  return spare < 0 ? spare - MARGIN : 0;
}
