import type { Stage } from "../../src/runs/run";
import { icon } from "../dom/icons";
import { h, type Markup } from "../dom/markup";
import type { PageContext } from "../page-context";

type AnyStatus = Stage["status"];

const WORDS: Record<AnyStatus, string> = {
  pending: "Waiting",
  running: "Running",
  succeeded: "Succeeded",
  failed: "Failed",
  cancelled: "Cancelled",
  skipped: "Skipped",
};

/** An icon and a word, so that colour never carries the meaning alone. */
export function statusMark(status: AnyStatus): Markup {
  return h("span", { class: "status" }, icon(status), WORDS[status]);
}

/** The status of a shown run. One with no events is waiting, or has none if the experiment is over. */
export function runStatus({ runs, state }: PageContext, side: number): Markup | undefined {
  const status = runs[side]?.status ?? (state.progress && "pending");
  return (
    status && h("span", { class: "run-status", "data-status": status, role: "status" }, statusMark(status))
  );
}
