/** The contract between the extension and the preview of a dataset. Everything is JSON. */
import type { JsonObject } from "../runs/json";
import type { Place, Problem } from "../runs/problem";
import type { ColumnProfile, DatasetReading, DatasetRows } from "./datasets";

export const PAGE_ROWS = 100;

/** It fills in from the top as the driver answers. */
export interface PreviewState {
  /** Absolute. The page keeps it, so that the panel can come back after a reload. */
  readonly path: string;
  /** The path as people see it. */
  readonly title: string;
  /** What the user has set, even if the data cannot be read with it. */
  readonly options: JsonObject;
  readonly isBusy: boolean;
  readonly reading?: DatasetReading;
  readonly page?: { readonly offset: number; readonly rows: DatasetRows };
  readonly profiles?: readonly ColumnProfile[];
  readonly problem?: Problem;
}

export type FromPreview =
  | { readonly type: "ready" | "profile" | "runAlgorithm" | "convert" }
  | { readonly type: "page"; readonly offset: number }
  /** All the options that are now set. */
  | { readonly type: "options"; readonly options: JsonObject }
  | { readonly type: "open"; readonly place: Place };
