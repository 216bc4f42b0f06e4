import { select } from "d3";
import { classes, h } from "../dom/markup";
import { patch } from "../dom/patch";
import type { Item } from "./item";
import { boundsOf, type Box, type Layout, overlap, translate } from "./shape";
import type { Layer } from "./viewport";

/** Up to this many boxes all are drawn. Of a larger graph, only those in view. */
const MOST_DRAWN = 150;
/** Below this zoom, the boxes of a large graph are bare: their text would be unreadable, and slow. */
const BARE_ZOOM = 0.3;

export interface Scene {
  readonly items: readonly Item[];
  readonly layout: Layout;
  /** Undefined when nothing is sought. */
  readonly matches: ReadonlySet<string> | undefined;
  readonly currentMatch: string | undefined;
  /** The one item that Tab stops at. */
  readonly cursor: string | undefined;
}

export function isLarge({ boxes }: Layout): boolean {
  return boxes.size > MOST_DRAWN;
}

/** Draws a scene's items. Their groups are keyed, so the focused one survives. */
export class Painter {
  private readonly layers: Readonly<Record<Item["kind"], Layer>>;

  constructor(content: Layer) {
    // Edges pass under a frame's title bar.
    this.layers = { edge: content.append("g"), node: content.append("g"), frame: content.append("g") };
  }

  /** With no `view`, all of it in full. */
  paint(scene: Scene, view?: { readonly shown: Box; readonly zoom: number }): void {
    const { layout, cursor } = scene;
    const culling = isLarge(layout) ? view : undefined;
    const isBare = culling !== undefined && culling.zoom < BARE_ZOOM;
    const isDrawn = ({ id, kind }: Item): boolean => {
      const route = layout.routes.get(id);
      const box = route ? boundsOf(route.points) : layout.boxes.get(id);
      if (!box || (isBare && kind === "edge" && id !== cursor)) return false;
      return (
        !culling ||
        id === cursor ||
        overlap(box, culling.shown) ||
        (!!route && overlap(route.label, culling.shown))
      );
    };
    const drawn = scene.items.filter(isDrawn);
    for (const [kind, layer] of Object.entries(this.layers)) {
      layer
        .selectChildren<SVGGElement, Item>("g")
        .data(
          drawn.filter((item) => item.kind === kind),
          ({ id }) => id,
        )
        .join("g")
        .each(function (item) {
          paintItem(this, item, scene, isBare);
        });
    }
  }

  elementOf(id: string): SVGGElement | undefined {
    const groups = Object.values(this.layers).map((layer) => layer.selectChildren<SVGGElement, Item>("g"));
    return groups.flatMap((group) => group.filter((item) => item.id === id).nodes())[0];
  }
}

/** The item that an event happened in. */
export function itemAt({ target }: Event): Item | undefined {
  const group = target instanceof Element ? target.closest(".item") : null;
  return group ? select<Element, Item>(group).datum() : undefined;
}

function paintItem(element: SVGGElement, item: Item, scene: Scene, isBare: boolean): void {
  const { id, className, heat, isSelected = false, isLit = false, activate } = item;
  const { layout, matches, currentMatch, cursor } = scene;
  const box = layout.boxes.get(id);
  const isStop = item.kind !== "edge" || activate !== undefined;
  const attributes = {
    class: classes({
      [`item ${className}`]: true,
      [`heat-${heat}`]: heat !== undefined,
      selected: isSelected,
      lit: isLit,
      match: matches?.has(id) ?? false,
      "current-match": id === currentMatch,
      dimmed: matches !== undefined && matches.size > 0 && !matches.has(id),
    }),
    transform: box && translate(box),
    role: activate ? "button" : "img",
    tabindex: isStop ? (id === cursor ? 0 : -1) : undefined,
    "aria-label": item.label(),
    "aria-expanded": activate && isSelected,
    ...item.attributes,
  };
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && element.getAttribute(name) !== String(value))
      element.setAttribute(name, String(value));
  }
  if (item.kind === "edge") patch(element, item.draw(layout.routes.get(id)!));
  else if (isBare)
    patch(element, h("rect", { class: `bare bare-${item.kind}`, width: box!.width, height: box!.height }));
  else patch(element, item.draw(box!));
}
