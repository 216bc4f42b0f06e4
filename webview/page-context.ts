import type { FromPanel, PanelState } from "../src/protocol/panel-messages";
import type { Run } from "../src/runs/run";
import type { ViewState } from "./view-state";

/** All that a view may read or do. */
export interface PageContext {
  readonly state: PanelState;
  readonly view: ViewState;
  /** In the order of `state.shown`; undefined for a run that has not started. */
  readonly runs: readonly (Run | undefined)[];
  readonly post: (message: FromPanel) => void;
  readonly change: (view: Partial<ViewState>) => void;
  /** The element that holds a run's graph. It outlives each drawing of the page. */
  readonly graphOf: (run: Run) => Element;
  /** The same for the graph of its chosen query's plan. */
  readonly planOf: (run: Run) => Element;
}
