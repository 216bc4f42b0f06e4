/** The contract between the extension and its webview. Everything is JSON. */
import type { RunEvent } from "../runs/events";
import type { JsonObject } from "../runs/json";
import type { Place, Problem } from "../runs/problem";
import type { RunPart } from "../runs/slice";
import type { RunSummary } from "../runs/summary";

/** A run of the experiment on show. It has no summary until it has been recorded. */
export interface GridRow {
  readonly id: string;
  readonly label: string;
  readonly summary?: RunSummary;
  /** The user has named it, and `label` is that name. */
  readonly renamed?: boolean;
  readonly pinned?: boolean;
}

export interface PanelState {
  readonly title: string;
  /** One run, or two side by side. A run whose events have not come yet is waiting to start. */
  readonly shown: readonly [string] | readonly [string, string];
  /** What a run is for, if not its stages: a statement's rows or its plan. */
  readonly firstTab?: "result" | "plan";
  /** The runs of the experiment, to switch between or compare. */
  readonly grid: readonly GridRow[];
  /** Whether the finished runs of the grid that must be equal are. Absent when not known. */
  readonly agree?: boolean;
  /** Present while the experiment runs. `text` is like `api=rdd, k=7 · repeat 2 of 3`. */
  readonly progress?: { readonly done: number; readonly total: number; readonly text: string };
  /** Why the experiment stopped or a run cannot be shown. */
  readonly problem?: Problem;
}

export type ToPanel =
  /** The webview forgets runs that are no longer shown, so send a run's events after the state that shows it. */
  | { readonly type: "state"; readonly state: PanelState }
  /** More events of a shown run. `runStarted` begins it afresh. */
  | { readonly type: "events"; readonly runId: string; readonly events: readonly RunEvent[] }
  /** All `count` events of a long stored run, as lines of JSON that nobody has checked yet. */
  | {
      readonly type: "eventLines";
      readonly runId: string;
      readonly lines: Uint8Array;
      readonly count: number;
    };

/** A table or a picture, for the user to put somewhere. */
export interface SavedFile {
  /** What it shows, in a few words. */
  readonly name: string;
  readonly format: "csv" | "md" | "svg" | "png" | "html";
  /** Text, or a PNG in base 64. */
  readonly data: string;
}

/** Launches a run's experiment again. Only a run with an `entry` can be. */
export interface Rerun {
  readonly type: "rerun";
  readonly runId: string;
  readonly params?: JsonObject;
  readonly repeats?: number;
}

export type FromPanel =
  /** The page has loaded, or reloaded, and knows nothing. */
  | { readonly type: "ready" }
  /** A run's `eventLines` made no sense. */
  | { readonly type: "unreadable"; readonly runId: string }
  | { readonly type: "show"; readonly shown: PanelState["shown"] }
  | { readonly type: "cancel" }
  /** Takes jobs or queries as a run of their own, to be shown, or compared with what the user then chooses. */
  | { readonly type: "takePart"; readonly runId: string; readonly part: RunPart; readonly compare?: boolean }
  | { readonly type: "save"; readonly file: SavedFile }
  | Rerun
  | { readonly type: "open"; readonly place: Place };
