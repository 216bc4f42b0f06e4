import type { Box, Size } from "./shape";

const LEAST_HEIGHT = 320;
/** For the legend under a graph. */
const ROOM_BELOW = 56;

/** A canvas within the scrolling page, under a toolbar that stays in view. Heights are from the canvas's top. */
export class PageScroll {
  constructor(
    private readonly canvas: Element,
    private readonly toolbar: Element,
  ) {}

  /** The most of a canvas that can be in view at once. */
  window(): number {
    return this.scroller.clientHeight - this.toolbar.clientHeight;
  }

  /** The height at which a canvas ends with the window while the page is at its top. */
  restOfWindow(): number {
    const { scrollTop } = this.scroller;
    const rest = this.bounds().bottom - scrollTop - ROOM_BELOW;
    // The lower of two graphs starts below the window.
    if (rest < 0) return Math.max(this.window() - ROOM_BELOW, LEAST_HEIGHT / 2);
    return Math.max(rest, Math.min(LEAST_HEIGHT, Math.max(this.window(), LEAST_HEIGHT / 2)));
  }

  seen({ width, height }: Size): Box {
    const { top, bottom } = this.bounds();
    const y = Math.max(0, top);
    return { x: 0, y, width, height: Math.max(0, Math.min(height, bottom) - y) };
  }

  /** Scrolls just enough. Of what is too tall, the top shows. */
  show(y: number, height: number): void {
    const { top, bottom } = this.bounds();
    this.scroller.scrollBy(0, Math.min(y - top, Math.max(0, y + height - bottom)));
  }

  private get scroller(): Element {
    return this.canvas.closest("main") ?? document.documentElement;
  }

  private bounds(): { top: number; bottom: number } {
    const top = this.scroller.getBoundingClientRect().top - this.canvas.getBoundingClientRect().top;
    return { top: top + this.toolbar.clientHeight, bottom: top + this.scroller.clientHeight };
  }
}
