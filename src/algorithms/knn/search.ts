import type { Metric } from "../../kernels/nearest-index";

/** What both versions of k-NN are asked. */
export interface Search {
  readonly k: number;
  readonly metric: Metric;
  /** How many features each row has. */
  readonly width: number;
  /** Every test row's position is below this. */
  readonly testPositions: number;
}
