/**
 * A reader that has already told equal strings apart says so here, and grouping and tests of text then work once for
 * each code. It is a hint beside the cells: `take`, `slice` and `concat` carry it along, and whoever writes to such a
 * copy must delete it.
 */
import type { Cells } from "./vector";

export interface StringCodes {
  /** It may grow, but a code keeps its meaning. A text may have several codes. */
  readonly texts: readonly string[];
  /** For each cell, its place in `texts`, or -1. */
  readonly codes: Int32Array;
}

export const stringCodes = new WeakMap<Cells, StringCodes>();
