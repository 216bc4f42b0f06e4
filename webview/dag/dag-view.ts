import { create } from "d3";
import type { Place } from "../../src/runs/problem";
import type { Run } from "../../src/runs/run";
import { h } from "../dom/markup";
import { patch } from "../dom/patch";
import { iconButton } from "../toolkit";
import { type Part, samePart, type Zoom } from "../view-state";
import { LEGIBLE_ZOOM } from "./arrangement";
import "./dag.css";
import { drawEdges, drawPlainNodes, drawStages, type Look } from "./drawing";
import { graphOf } from "./graph";
import type { LayoutEngine } from "./layout";
import { LiveLayout } from "./live-layout";
import { MARGIN, Viewport } from "./viewport";

export type { StageMark } from "./drawing";

const ZOOM_STEP = 1.25;

export interface DagListener {
  readonly select: (part: Part) => void;
  readonly open: (place: Place) => void;
  /** Undefined when the view follows the graph again. */
  readonly zoomed: (zoom: Zoom | undefined) => void;
  /** Asks for another `draw`, after a new layout or a change of width. */
  readonly redraw: () => void;
}

/** The graph of one run. It lives as long as the run is shown, and so keeps its layout and zoom. */
export class DagView {
  readonly element = document.createElement("div");
  private readonly canvas = create("svg").attr("class", "dag-canvas").attr("role", "group");
  private readonly content = this.canvas.append("g");
  private readonly layers = {
    plain: this.content.append("g"),
    stages: this.content.append("g"),
    edges: this.content.append("g"),
  };
  private readonly viewport: Viewport;
  private readonly layout: LiveLayout;
  private readonly resizes: ResizeObserver;
  private revealed?: Part;

  constructor(
    runId: string,
    engine: LayoutEngine,
    zoom: Zoom | undefined,
    private readonly listener: DagListener,
  ) {
    this.element.className = "dag";
    this.element.dataset.runId = runId;
    this.viewport = new Viewport(this.canvas, this.content, zoom, listener.zoomed);
    this.layout = new LiveLayout(engine, listener.redraw);
    this.resizes = new ResizeObserver(listener.redraw);
    this.resizes.observe(this.element);
    this.canvas.attr("aria-label", "Stages, shuffles and broadcasts");
    this.element.addEventListener("focusin", ({ target }) => {
      if (target instanceof SVGGElement && target.matches(":focus-visible")) this.viewport.reveal(target);
    });
  }

  draw(run: Run, look: Look): void {
    const leastWidth = this.layout.leastWidth * LEGIBLE_ZOOM + 2 * (MARGIN + this.element.clientLeft);
    this.element.style.setProperty("--least-width", `${Math.ceil(leastWidth)}px`);
    const width = this.element.clientWidth;
    if (width === 0) return;
    const graph = graphOf(run);
    const layout = this.layout.of(graph, width - 2 * MARGIN);
    const scene = { ...look, run, graph, layout, select: this.listener.select, open: this.listener.open };
    this.drawFrame();
    drawPlainNodes(this.layers.plain, scene);
    drawStages(this.layers.stages, scene);
    drawEdges(this.layers.edges, scene);
    this.viewport.frame(layout, width, run.status === "running");
    this.revealOnce(look.selected);
  }

  dispose(): void {
    this.resizes.disconnect();
  }

  private drawFrame(): void {
    const { failure } = this.layout;
    patch(this.element, [
      h(
        "div",
        { class: "dag-tools" },
        iconButton("zoomOut", "Zoom out", () => this.viewport.zoomBy(1 / ZOOM_STEP)),
        iconButton("zoomIn", "Zoom in", () => this.viewport.zoomBy(ZOOM_STEP)),
        iconButton("fit", "Fit the graph", () => this.viewport.fit()),
      ),
      failure !== undefined && h("p", { class: "empty" }, `The graph could not be laid out: ${failure}`),
      this.canvas.node()!,
    ]);
  }

  /** The detail pane may open over what was just selected. */
  private revealOnce(selected: Part | undefined): void {
    if (selected && samePart(selected, this.revealed)) return;
    const element = this.element.querySelector(".selected:focus") ?? this.element.querySelector(".selected");
    if (element) this.viewport.reveal(element);
    this.revealed = element ? selected : undefined;
  }
}
