import type { WebviewApi } from "vscode-webview";
import type { FromPanel, PanelState, ToPanel } from "../src/protocol/panel-messages";
import type { Run } from "../src/runs/run";
import { pairingLook } from "./comparison/stage-marks";
import { DagView } from "./dag/dag-view";
import { shuffleWidthScale } from "./dag/edge-view";
import type { LayoutEngine } from "./dag/layout";
import { applyDelivery } from "./deliveries";
import { patch } from "./dom/patch";
import { page } from "./page";
import { followPanel, INITIAL_VIEW, type ViewState } from "./view-state";

/** Holds everything that changes, and draws the page from it at most once a frame. */
export class Panel {
  private state?: PanelState;
  private view: ViewState;
  private readonly runs = new Map<string, Run>();
  private readonly graphs = new Map<string, DagView>();
  private frameRequested = false;

  constructor(
    private readonly root: HTMLElement,
    private readonly host: WebviewApi<ViewState>,
    private readonly layoutEngine: LayoutEngine,
  ) {
    this.view = { ...INITIAL_VIEW, ...host.getState() };
  }

  receive(message: ToPanel): void {
    switch (message.type) {
      case "state":
        this.state = message.state;
        for (const id of this.runs.keys()) if (!this.isShown(id)) this.forget(id);
        this.change(followPanel(this.view, message.state));
        break;
      case "events": {
        if (!this.isShown(message.runId)) break;
        this.drawSoon();
        const run = applyDelivery(this.runs.get(message.runId), message.events);
        if (run) this.runs.set(message.runId, run);
        break;
      }
    }
  }

  readonly post = (message: FromPanel): void => this.host.postMessage(message);

  readonly change = (view: Partial<ViewState>): void => {
    this.view = this.host.setState({ ...this.view, ...view });
    this.drawSoon();
  };

  private isShown(runId: string): boolean {
    return this.state?.shown.some((id) => id === runId) ?? false;
  }

  private forget(runId: string): void {
    this.runs.delete(runId);
    this.graphs.get(runId)?.dispose();
    this.graphs.delete(runId);
  }

  private readonly drawSoon = (): void => {
    if (this.frameRequested) return;
    this.frameRequested = true;
    requestAnimationFrame(() => {
      this.frameRequested = false;
      if (this.state) this.draw(this.state);
    });
  };

  private draw(state: PanelState): void {
    const { view, post, change } = this;
    const runs = state.shown.map((id) => this.runs.get(id));
    const graphOf = (run: Run): Element => this.graph(run.id).element;
    patch(this.root, page({ state, view, runs, post, change, graphOf }));

    // Graphs are drawn once the page is in place, because they fit themselves to their width in it.
    const shuffleWidth = shuffleWidthScale([...this.runs.values()]);
    for (const [runId, graph] of this.graphs) {
      const selected = view.selection?.runId === runId ? view.selection : undefined;
      graph.draw(this.runs.get(runId)!, {
        selected,
        shuffleWidth,
        ...pairingLook(runs, runId, view.selection),
      });
    }
  }

  private graph(runId: string): DagView {
    const graph =
      this.graphs.get(runId) ??
      new DagView(runId, this.layoutEngine, this.view.zooms[runId], {
        select: (part) => this.change({ selection: { ...part, runId } }),
        open: (place) => this.post({ type: "open", place }),
        zoomed: (zoom) => this.change({ zooms: { ...this.view.zooms, [runId]: zoom } }),
        redraw: this.drawSoon,
      });
    this.graphs.set(runId, graph);
    return graph;
  }
}
