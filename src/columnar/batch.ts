import type { Vector } from "./vector";

/** Rows per batch: enough to pay for a call per operator, few enough for a column to stay in cache. */
export const BATCH_ROWS = 4096;

/** Some rows, column by column. It may have no columns and still have rows, as under `count(*)`. */
export interface Batch {
  readonly length: number;
  readonly columns: readonly Vector[];
}
