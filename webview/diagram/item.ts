import type { Place } from "../../src/runs/problem";
import type { Content } from "../dom/markup";
import type { Box, Layout, Route, Shape } from "./shape";

interface Common {
  /** That of its node, frame or edge in the shape. */
  readonly id: string;
  readonly className: string;
  readonly attributes?: Readonly<Record<string, string | number | boolean>>;
  /** What a screen reader says. */
  readonly label: () => string;
  readonly isSelected?: boolean;
  /** It goes with what is selected somewhere else. */
  readonly isLit?: boolean;
  /** Its step on the colour scale. */
  readonly heat?: number;
  readonly place?: Place;
  readonly activate?: () => void;
  /** `query` is trimmed and in lower case. */
  readonly matches?: (query: string) => boolean;
}

/** Something in a diagram. Only those in view are drawn. A box draws itself at the origin. */
export type Item =
  | (Common & { readonly kind: "node"; readonly draw: (box: Box) => Content })
  | (Common & { readonly kind: "frame"; readonly header: number; readonly draw: (box: Box) => Content })
  | (Common & { readonly kind: "edge"; readonly draw: (route: Route) => Content });

export interface Picture {
  readonly shape: Shape;
  readonly items: readonly Item[];
  /** What to show first of a graph that does not fit. */
  readonly focusId?: string;
  /** Its part of the graph is placed first. */
  readonly mainId?: string;
  /** Equal while the selection is. When it changes, what is selected or lit comes into view. */
  readonly selectionKey?: string;
  /** Otherwise the page stays where it is for what is only lit, since the selection is elsewhere on it. */
  readonly scrollsToLit?: boolean;
  readonly isLive: boolean;
  /** More controls for the toolbar. */
  readonly tools?: Content;
}

/** The part of an item that stands for it: a frame's title bar, an edge's label. Undefined until it is laid out. */
export function handleOf(item: Item, { boxes, routes }: Layout): Box | undefined {
  if (item.kind === "edge") return routes.get(item.id)?.label;
  const box = boxes.get(item.id);
  return box && item.kind === "frame" ? { ...box, height: item.header } : box;
}
