/**
 * A reader that has already told equal strings apart says so here, and grouping need not hash them again. It is a
 * hint beside the cells: `take` carries it along, and most else that copies them leaves it behind.
 */
import type { Cells } from "./vector";

export interface StringCodes {
  /** It may grow, but a code keeps its meaning. A text may have several codes. */
  readonly texts: readonly string[];
  /** For each cell, its place in `texts`, or -1. */
  readonly codes: Int32Array;
}

export const stringCodes = new WeakMap<Cells, StringCodes>();
