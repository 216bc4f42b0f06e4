import type { Zoom } from "../view-state";
import { type Box, centreOf, type Point, type Size } from "./shape";

export const MARGIN = 12;

/** The arithmetic of showing a graph of one size on a canvas of another. */
export class Framing {
  constructor(
    readonly graph: Size,
    readonly canvas: Size,
  ) {}

  /** The zoom at which the whole graph takes no more than `height`. */
  fitting(height: number): number {
    const { graph, canvas } = this;
    return Math.min(1, (canvas.width - 2 * MARGIN) / graph.width, (height - 2 * MARGIN) / graph.height);
  }

  fromTop(k: number): Zoom {
    return { x: Math.max(MARGIN, Math.round((this.canvas.width - this.graph.width * k) / 2)), y: MARGIN, k };
  }

  around({ x, y }: Point, k: number): Zoom {
    return this.within({ x: this.canvas.width / 2 - k * x, y: this.canvas.height / 2 - k * y, k });
  }

  /** From the top, but around `focus` in a direction in which that would be off the canvas. */
  opening(focus: Box | undefined, k: number): Zoom {
    const top = this.fromTop(k);
    if (!focus) return top;
    const around = this.showing(focus, this.around(centreOf(focus), k));
    const along = (axis: "x" | "y", side: keyof Size): number =>
      top[axis] + k * (focus[axis] + focus[side]) > this.canvas[side] ? around[axis] : top[axis];
    return { x: along("x", "width"), y: along("y", "height"), k };
  }

  /** The least move that has `box` on the canvas. Of what is too large, the start shows. */
  showing(box: Box, from: Zoom): Zoom {
    const along = (axis: "x" | "y", side: keyof Size): number => {
      const [start, length, room] = [from[axis] + from.k * box[axis], from.k * box[side], this.canvas[side]];
      if (start < 0) return from[axis] + MARGIN - start;
      return from[axis] + (start + length > room ? Math.max(MARGIN, room - MARGIN - length) - start : 0);
    };
    return { x: along("x", "width"), y: along("y", "height"), k: from.k };
  }

  /** As far as there is more of the graph to see in that direction. */
  scrolled(from: Zoom, by: Point): Zoom {
    const along = (axis: "x" | "y", side: keyof Size): number => {
      const least = Math.min(from[axis], this.furthest(side, from.k));
      return Math.max(least, Math.min(Math.max(from[axis], MARGIN), from[axis] - by[axis]));
    };
    return { x: along("x", "width"), y: along("y", "height"), k: from.k };
  }

  /** The nearest view that leaves no empty canvas beside a graph that could fill it. */
  within(view: Zoom): Zoom {
    const along = (axis: "x" | "y", side: keyof Size): number => {
      const least = this.furthest(side, view.k);
      return least >= MARGIN - 1
        ? this.fromTop(view.k)[axis]
        : Math.round(Math.max(least, Math.min(MARGIN, view[axis])));
    };
    return { x: along("x", "width"), y: along("y", "height"), k: view.k };
  }

  private furthest(side: keyof Size, k: number): number {
    return this.canvas[side] - MARGIN - k * this.graph[side];
  }
}
