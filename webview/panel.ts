import type { WebviewApi } from "vscode-webview";
import type { FromPanel, PanelState, ToPanel } from "../src/protocol/panel-messages";
import type { Run } from "../src/runs/run";
import { shuffleWidthScale } from "./dag/edge-view";
import { applyDelivery, runFromLines } from "./deliveries";
import type { LayoutEngine } from "./diagram/layout";
import { patch } from "./dom/patch";
import { page } from "./page";
import type { PageContext } from "./page-context";
import { queryOfPart } from "./plan/plan-links";
import { RunGraphs } from "./run-graphs";
import { followPanel, INITIAL_VIEW, type ViewState } from "./view-state";

/** Holds everything that changes, and draws the page from it at most once a frame. */
export class Panel {
  private state?: PanelState;
  private view: ViewState;
  private readonly runs = new Map<string, Run>();
  private readonly graphs = new Map<string, RunGraphs>();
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
      case "eventLines": {
        if (!this.isShown(message.runId)) break;
        this.drawSoon();
        const run = runFromLines(message.lines, message.count);
        if (run) this.runs.set(message.runId, run);
        else this.post({ type: "unreadable", runId: message.runId });
        break;
      }
    }
  }

  readonly post = (message: FromPanel): void => this.host.postMessage(message);

  readonly change = (view: Partial<ViewState>): void => {
    this.view = this.host.setState({ ...this.view, ...this.planOfSelection(view), ...view });
    this.drawSoon();
  };

  /** The SQL plan tab turns to the query of whatever is selected. */
  private planOfSelection({ selection }: Partial<ViewState>): Partial<ViewState> {
    const run = selection && this.runs.get(selection.runId);
    const queryId = run && queryOfPart(run, selection);
    return run && queryId !== undefined ? { queries: { ...this.view.queries, [run.id]: queryId } } : {};
  }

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
    const graphOf = (run: Run): Element => this.graphsOf(run.id).dag.element;
    const planOf = (run: Run): Element => this.graphsOf(run.id).plan.element;
    const context: PageContext = { state, view, runs, post, change, graphOf, planOf };
    patch(this.root, page(context));

    // Graphs are drawn once the page is in place, because they fit themselves to their width in it.
    const shuffleWidth = shuffleWidthScale([...this.runs.values()], ({ id }) => view.openLoops?.[id]);
    for (const [runId, graphs] of this.graphs) graphs.draw(this.runs.get(runId)!, context, shuffleWidth);
  }

  private graphsOf(runId: string): RunGraphs {
    const { post, change, drawSoon: redraw } = this;
    const graphs =
      this.graphs.get(runId) ??
      new RunGraphs(runId, this.layoutEngine, { view: () => this.view, post, change, redraw });
    this.graphs.set(runId, graphs);
    return graphs;
  }
}
