import type { PanelState } from "../src/protocol/panel-messages";
import { onFirstPages, type TableViews } from "./dom/table-model";

/** A part of a run's graph. A shuffle goes by the stage that its edge leaves. */
export type Part =
  | { readonly kind: "stage"; readonly id: number }
  | { readonly kind: "shuffle"; readonly id: number }
  | { readonly kind: "broadcast"; readonly id: number }
  /** A node of a query's plan. */
  | { readonly kind: "operator"; readonly id: number; readonly queryId: number };

export type ColourBy = "time" | "shuffle" | "rows";

export type PlanViewName = "graph" | "text" | "steps";

export type Selection = Part & { readonly runId: string };

/** A pan and zoom: the graph's point `p` is drawn at `k·p + (x, y)`. */
export interface Zoom {
  readonly x: number;
  readonly y: number;
  readonly k: number;
}

/** What the user has chosen. VS Code keeps it, as JSON, while the page is hidden and over a window reload. */
export interface ViewState {
  /** The extension reads this to restore the panel. */
  readonly shown?: PanelState["shown"];
  readonly tab: string;
  /** The tab that the shown run opens on. The user's choice stands until a run of another kind comes. */
  readonly firstTab?: PanelState["firstTab"];
  /** By table id, for the tables that the user has sorted or paged. */
  readonly tables: TableViews;
  readonly selection?: Selection;
  /** What the chart of the grid plots. */
  readonly gridChart?: { readonly metric?: string; readonly axis?: string };
  /** The detail pane takes nearly the whole page. */
  readonly tallDetail?: boolean;
  /** The job whose stages the Stages tab lists, if not all. */
  readonly job?: { readonly runId: string; readonly id: number };
  /** What the Environment tab is filtered by. */
  readonly filter?: string;
  /** The runs ticked for a comparison, at most two. */
  readonly picked: readonly string[];
  /** By run, for the graphs that the user has moved. */
  readonly zooms: Readonly<Record<string, Zoom | undefined>>;
  readonly colourBy?: ColourBy;
  /** By run, the loops that the DAG draws round by round. */
  readonly openLoops?: Readonly<Record<string, readonly number[]>>;
  /** By run, the id of the query that the SQL plan tab shows. */
  readonly queries?: Readonly<Record<string, number>>;
  readonly planView?: PlanViewName;
  readonly optimizerStep?: number;
}

export const GRAPH_TAB = "graph";
export const PLAN_TAB = "plan";
export const SUMMARY_TAB = "summary";
export const STAGES_TAB = "stages";

export const INITIAL_VIEW: ViewState = { tab: GRAPH_TAB, tables: {}, picked: [], zooms: {} };

export function samePart(a: Part, b: Part | undefined): boolean {
  return a.kind === b?.kind && a.id === b.id;
}

/** Drops the choices that concern runs which the panel no longer has. */
export function followPanel(view: ViewState, { shown, grid, firstTab }: PanelState): ViewState {
  const isShown = (runId: string): boolean => shown.some((id) => id === runId);
  const ofShown = <T>(byRun: Readonly<Record<string, T>> = {}): Record<string, T> =>
    Object.fromEntries(Object.entries(byRun).filter(([runId]) => isShown(runId)));
  return {
    shown,
    tab: firstTab === view.firstTab ? view.tab : (firstTab ?? GRAPH_TAB),
    firstTab,
    gridChart: view.gridChart,
    tables: view.shown?.[0] === shown[0] ? view.tables : onFirstPages(view.tables),
    selection: view.selection && isShown(view.selection.runId) ? view.selection : undefined,
    tallDetail: view.tallDetail,
    job: view.job && isShown(view.job.runId) ? view.job : undefined,
    filter: view.filter,
    picked: view.picked.filter((runId) => grid.some(({ id }) => id === runId)),
    zooms: ofShown(view.zooms),
    colourBy: view.colourBy,
    openLoops: ofShown(view.openLoops),
    queries: ofShown(view.queries),
    planView: view.planView,
    optimizerStep: view.shown?.[0] === shown[0] ? view.optimizerStep : undefined,
  };
}
