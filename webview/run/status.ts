import type { Stage } from "../../src/runs/run";
import { icon } from "../dom/icons";
import { h, type Markup } from "../dom/markup";
import type { Column } from "../dom/table";
import type { PageContext } from "../page-context";
import { HINTS } from "./glossary";

type AnyStatus = Stage["status"];

const WORDS: Record<AnyStatus, string> = {
  pending: "Waiting",
  running: "Running",
  succeeded: "Succeeded",
  failed: "Failed",
  cancelled: "Cancelled",
  skipped: "Skipped",
};

export interface Standing {
  readonly status: AnyStatus;
  readonly unfinished?: true;
}

/** An icon and a word, so that colour never carries the meaning alone. */
export function statusMark(status: AnyStatus, unfinished?: true): Markup {
  const title = unfinished ? HINTS.unfinished : status === "skipped" && HINTS.skipped;
  return h(
    "span",
    { class: "status", title },
    icon(unfinished ? "pending" : status),
    h("span", {}, statusWord({ status, unfinished })),
  );
}

/** The status of a shown run. One with no events is waiting, or has none if the experiment is over. */
export function runStatus({ runs, state }: PageContext, side: number): Markup | undefined {
  const status = runs[side]?.status ?? (state.progress && "pending");
  return (
    status &&
    h(
      "span",
      { class: "run-status", "data-status": status, role: "status" },
      statusMark(status, runs[side]?.unfinished),
    )
  );
}

export function statusWord({ status, unfinished }: Standing): string {
  return unfinished ? "Unfinished" : WORDS[status];
}

export function statusColumn<Row extends Standing>(): Column<Row> {
  return {
    title: "Status",
    cell: ({ status, unfinished }) => statusMark(status, unfinished),
    value: statusWord,
  };
}
