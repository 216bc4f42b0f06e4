import type { Problem } from "./problem";

export type Ending =
  | { readonly status: "succeeded" }
  /** `unfinished`: nothing cancelled it, but its event log stops before its end. */
  | { readonly status: "cancelled"; readonly unfinished?: true }
  | { readonly status: "failed"; readonly problem: Problem };

/** How what was still going on ends, when an event log stops. */
export const UNFINISHED: Ending = { status: "cancelled", unfinished: true };
