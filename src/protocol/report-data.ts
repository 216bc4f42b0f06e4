/** What an offline report holds beside the events of its runs. */
import type { GridRow, PanelState } from "./panel-messages";

export interface ReportedExperiment {
  readonly name: string;
  readonly grid: readonly GridRow[];
  readonly agree?: boolean;
  readonly firstTab?: PanelState["firstTab"];
  /** What choosing the experiment shows. */
  readonly shown: PanelState["shown"];
}

export interface ReportData {
  readonly title: string;
  readonly experiments: readonly ReportedExperiment[];
  /** What the report opens on. */
  readonly shown: PanelState["shown"];
}

/** The ids of the elements that hold JSON. Each run has its own, so that only the runs on show are parsed. */
export const REPORT_BLOCKS = {
  data: "report-data",
  layoutWorker: "layout-worker",
  events: (runId: string): string => `events-${runId}`,
};
