import { create } from "d3";
import type { Place } from "../../src/runs/problem";
import { h } from "../dom/markup";
import { patch } from "../dom/patch";
import { pictureButtons } from "../export/export-buttons";
import { pictureOfGraph } from "../export/picture";
import { iconButton } from "../toolkit";
import type { Zoom } from "../view-state";
import { LEGIBLE_ZOOM } from "./arrangement";
import "./canvas.css";
import "./diagram.css";
import { MARGIN } from "./framing";
import { handleOf, type Item, type Picture } from "./item";
import { handleKey, KEYS_IN_WORDS, stopsOf } from "./keys";
import type { LayoutEngine } from "./layout";
import { type LayoutStyle, LiveLayout } from "./live-layout";
import { Minimap } from "./minimap";
import { neighbour } from "./navigation";
import { PageScroll } from "./page-scroll";
import { isLarge, itemAt, Painter, type Scene } from "./painter";
import { Search } from "./search";
import { Viewport } from "./viewport";

const ZOOM_STEP = 1.25;
/** The room of the minimap. */
const [NARROW_GUTTER, WIDE_GUTTER] = [60, 104];

export interface DiagramStyle extends LayoutStyle {
  readonly className: string;
  readonly title: string;
  /** Of its picture, when that is saved. */
  readonly name: string;
  readonly searchHint: string;
}

export interface DiagramListener {
  readonly open: (place: Place) => void;
  /** Undefined when the view follows the graph again. */
  readonly zoomed: (zoom: Zoom | undefined) => void;
  /** Asks for another `draw`, after a new layout or a change of size. */
  readonly redraw: () => void;
}

/** A graph with its toolbar and minimap. It outlives each drawing of the page, and so keeps its layout and zoom. */
export class DiagramView {
  readonly element = document.createElement("div");
  private readonly toolbar = document.createElement("div");
  private readonly canvas = create("svg").attr("class", "dag-canvas").attr("role", "application");
  private readonly content = this.canvas.append("g").attr("data-viewport", "");
  private readonly painter = new Painter(this.content);
  private readonly minimap = new Minimap((point) => this.viewport.centreOn(point));
  private readonly viewport: Viewport;
  private readonly layout: LiveLayout;
  private readonly search: Search;
  private readonly resizes: ResizeObserver;
  private readonly listening = new AbortController();
  private picture?: Picture;
  private scene?: Scene;
  private cursor?: string;
  private revealed?: string;
  /** An item to bring into view, once it has its place. */
  private wanted?: { readonly id: string; readonly focus: boolean };

  constructor(
    private readonly style: DiagramStyle,
    engine: LayoutEngine,
    zoom: Zoom | undefined,
    private readonly listener: DiagramListener,
  ) {
    const svg = this.canvas.node()!;
    this.element.className = `diagram ${style.className}`;
    this.toolbar.className = "diagram-tools";
    this.viewport = new Viewport(this.canvas, this.content, new PageScroll(svg, this.toolbar), zoom, {
      moved: () => this.moved(),
      chosen: listener.zoomed,
    });
    this.layout = new LiveLayout(engine, style, listener.redraw);
    this.search = new Search(
      style.searchHint,
      (id) => this.goTo(id),
      () => this.picture?.items ?? [],
    );
    this.resizes = new ResizeObserver(listener.redraw);
    this.resizes.observe(this.element);
    this.canvas
      .attr("aria-label", style.title)
      .attr("aria-description", KEYS_IN_WORDS)
      .attr("tabindex", -1)
      .on("click", (event: Event) => this.activate(itemAt(event)))
      .on("keydown", (event: KeyboardEvent) => this.press(event))
      // A picture of the graph needs what is out of view too.
      .on("draw-whole", () => this.scene && this.painter.paint(this.scene));
    this.element.addEventListener("focusin", (event) => {
      if ((event.target as Element).matches(".item:focus-visible")) this.reveal(itemAt(event));
    });
    const { signal } = this.listening;
    document.addEventListener("scroll", () => this.minimap.outline(this.viewport.seen), {
      capture: true,
      signal,
    });
    window.addEventListener("resize", listener.redraw, { signal });
  }

  /** The picture is not asked for while the diagram is off the page. */
  draw(pictureOf: () => Picture): void {
    const leastWidth = this.layout.leastWidth * LEGIBLE_ZOOM + 2 * (MARGIN + 1) + NARROW_GUTTER;
    this.element.style.setProperty("--least-width", `${Math.ceil(leastWidth)}px`);
    if (this.element.clientWidth === 0) {
      this.revealed = undefined;
      return;
    }
    const picture = (this.picture = pictureOf());
    const { items } = picture;
    const whole = this.element.clientWidth - 2;
    const gutter = whole >= 1000 ? WIDE_GUTTER : whole >= 440 ? NARROW_GUTTER : 0;
    const layout = this.layout.of(picture.shape, whole - gutter - 2 * MARGIN, picture.mainId);
    const matches = this.search.matches();
    this.drawFrame(picture, gutter);
    this.scene = undefined;
    const focus = picture.focusId === undefined ? undefined : layout.boxes.get(picture.focusId);
    this.viewport.frame(layout, whole - gutter, picture.isLive, focus);
    const stops = [this.cursor, picture.focusId].map((id) => items.find((item) => item.id === id));
    const cursor = (stops.find(Boolean) ?? items.find(({ kind }) => kind === "node"))?.id;
    this.scene = { items, layout, matches, currentMatch: this.search.current, cursor };
    this.paint();
    const isMarked = ({ id, isSelected, isLit }: Item): boolean =>
      Boolean(isSelected || isLit || matches?.has(id));
    this.minimap.draw(layout, items, isMarked, Math.max(0, gutter - 8));
    if (!this.layout.busy) this.revealNews(picture);
    this.minimap.outline(this.viewport.seen);
  }

  /** Brings an item into view, and makes it the one that Tab leads to. It may be one of the next picture. */
  goTo(id: string | undefined, focus = false): void {
    this.cursor = id ?? this.cursor;
    this.wanted = id === undefined ? undefined : { id, focus };
    this.listener.redraw();
  }

  /** For a graph that is about to change beyond recognition: forgets the user's zoom, and gives an item the focus. */
  startOver(focusId?: string): void {
    this.viewport.release();
    this.goTo(focusId, true);
  }

  dispose(): void {
    this.resizes.disconnect();
    this.listening.abort();
  }

  private drawFrame({ tools }: Picture, gutter: number): void {
    const { failure, busy } = this.layout;
    this.element.ariaBusy = String(busy);
    patch(this.toolbar, [
      this.search.controls(),
      tools,
      h(
        "div",
        { class: "diagram-buttons" },
        iconButton("zoomOut", "Zoom out", () => this.viewport.zoomBy(1 / ZOOM_STEP)),
        iconButton("zoomIn", "Zoom in", () => this.viewport.zoomBy(ZOOM_STEP)),
        iconButton("fit", "Fit the graph", () => this.viewport.fit()),
        pictureButtons(this.style.name, () => pictureOfGraph(this.content.node()!)),
      ),
    ]);
    const style = { "--gutter": `${gutter}px`, "--toolbar": `${this.toolbar.clientHeight}px` };
    patch(this.element, [
      this.toolbar,
      failure !== undefined && h("p", { class: "empty" }, `The graph could not be laid out: ${failure}`),
      h("div", { class: "diagram-body", style }, this.canvas.node()!, this.minimap.element),
    ]);
  }

  private paint(): void {
    if (this.scene)
      this.painter.paint(this.scene, { shown: this.viewport.shown, zoom: this.viewport.zoom.k });
  }

  private moved(): void {
    if (!this.scene) return;
    if (isLarge(this.scene.layout)) this.paint();
    this.minimap.outline(this.viewport.seen);
  }

  /** The detail pane may open over what was just selected. */
  private revealNews({ items, selectionKey, scrollsToLit = false }: Picture): void {
    const { wanted, cursor } = this;
    this.wanted = undefined;
    if (wanted) {
      this.reveal(
        items.find(({ id }) => id === wanted.id),
        true,
      );
      if (wanted.focus) this.painter.elementOf(wanted.id)?.focus({ preventScroll: true });
    }
    if (selectionKey === this.revealed) return;
    const selected = items.filter(({ isSelected }) => isSelected);
    const item = selected.find(({ id }) => id === cursor) ?? selected[0] ?? items.find(({ isLit }) => isLit);
    // Of several that are lit, as many as fit after the first.
    if (selected.length === 0)
      this.reveal(
        items.findLast(({ isLit }) => isLit),
        true,
        scrollsToLit,
      );
    this.reveal(item, true, selected.length > 0 || scrollsToLit);
    this.revealed = item && selectionKey;
  }

  private reveal(item: Item | undefined, legibly = false, scrolls = true): void {
    const handle = item && this.scene && handleOf(item, this.scene.layout);
    if (handle) this.viewport.panTo(handle, legibly);
    if (handle && scrolls) this.viewport.scrollTo(handle);
  }

  private activate(item: Item | undefined): void {
    this.cursor = item?.id ?? this.cursor;
    item?.activate?.();
  }

  private press(event: KeyboardEvent): void {
    const { items, layout, cursor } = this.scene!;
    const item = itemAt(event);
    // A key can repeat before the focus has moved.
    const fromId = this.wanted?.id ?? item?.id;
    handleKey(event, {
      move: (arrow) =>
        this.goTo(
          fromId ? (neighbour(this.picture!.shape, stopsOf(items, layout), fromId, arrow) ?? fromId) : cursor,
          true,
        ),
      activate: () => this.activate(item),
      source: () => item?.place && this.listener.open(item.place),
      zoomIn: () => this.viewport.zoomBy(ZOOM_STEP),
      zoomOut: () => this.viewport.zoomBy(1 / ZOOM_STEP),
      fit: () => this.viewport.fit(),
      find: () => this.toolbar.querySelector("input")!.focus(),
    });
  }
}
