import type { Metric } from "../../kernels/nearest-index";
import type { Prediction } from "../classification/examples";
import type { Hashing } from "./hashing";

/** What both versions of k-NN are asked. */
export interface Search {
  readonly k: number;
  readonly metric: Metric;
  /** How many features each row has. */
  readonly width: number;
  /** Every test row's position is below this. */
  readonly testPositions: number;
  /** With it, a test row's neighbours come from its candidates: the training rows that share a bucket with it. */
  readonly hashing?: Hashing;
}

/** k-NN in one API. */
export interface Searcher<Examples> {
  /** A test row with no candidate is predicted as null. */
  predict(train: Examples, test: Examples, search: Search): Promise<Prediction[]>;
  /** How many of the test rows' exact neighbours are candidates. Those are just the ones that LSH finds. */
  countFound(train: Examples, test: Examples, search: Search, hashing: Hashing): Promise<number>;
}
