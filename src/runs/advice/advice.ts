import type { Place } from "../problem";

/** Something in a run that costs more than it must. */
export interface Advice {
  /** Which check gave it, such as `skew`. */
  readonly kind: string;
  /** The fault in a few words. */
  readonly title: string;
  /** The counted figures that show it. */
  readonly evidence: string;
  readonly fix: string;
  readonly stageId: number;
  readonly place?: Place;
}
