import type { Difference } from "../../src/runs/answer-diff";
import { type Comparison, compareRuns } from "../../src/runs/comparison";
import { formatValue } from "../../src/runs/format";
import type { Json } from "../../src/runs/json";
import { icon, type IconName } from "../dom/icons";
import { h, type Markup } from "../dom/markup";
import { table } from "../dom/table";
import type { PageContext } from "../page-context";
import "./comparison.css";
import { totalsTable } from "./totals-table";

const LONGEST_VALUE = 120;

interface Verdict {
  readonly icon: IconName;
  readonly title: string;
  readonly reason: string;
}

/** Answers come first: a faster run means nothing if it computed something else. */
export function comparisonHeader(context: PageContext): Markup {
  const [left, right] = context.runs;
  const comparison = left && right && compareRuns(left, right);
  return h(
    "header",
    {},
    h(
      "div",
      { class: "title-row" },
      h("h1", {}, context.state.title),
      h("span", { class: "muted" }, comparison?.labels.join(" against ")),
    ),
    h(
      "div",
      { class: "findings" },
      h("div", {}, verdictBox(comparison, context), h("p", {}, comparison?.timing)),
      h("div", {}, left && right && totalsTable(left, right)),
    ),
  );
}

function verdictBox(comparison: Comparison | undefined, context: PageContext): Markup {
  const verdict = verdictOf(comparison, context);
  return h(
    "section",
    { class: "verdict", "data-answers": comparison?.answers ?? "unknown", role: "status" },
    icon(verdict.icon),
    h(
      "div",
      {},
      h("h2", {}, verdict.title),
      h("p", {}, verdict.reason),
      comparison?.answers === "different" && differenceList(comparison),
    ),
  );
}

function verdictOf(comparison: Comparison | undefined, { runs }: PageContext): Verdict {
  if (comparison?.answers === "equal") {
    return { icon: "succeeded", title: "The answers are equal", reason: runs[0]?.answer?.headline ?? "" };
  }
  if (comparison?.answers === "different") {
    return comparison.mustBeEqual
      ? {
          icon: "failed",
          title: "The answers differ",
          reason:
            "Both runs asked the same question, so at least one is wrong. Settle that before the timings.",
        }
      : {
          icon: "info",
          title: "The answers differ, as expected",
          reason: "The runs differ in their algorithm, their inputs or a parameter that changes the answer.",
        };
  }
  return runs.some((run) => run?.status === "failed" || run?.status === "cancelled")
    ? { icon: "cancelled", title: "The answers cannot be compared", reason: "A run ended without one." }
    : { icon: "pending", title: "The answers are not yet known", reason: "Both runs have to finish first." };
}

function differenceList({ differences, labels, mustBeEqual }: Comparison): Markup {
  const list = table<Difference>(
    "differences",
    [
      { title: "Where", cell: ({ path }) => h("code", {}, path || "the whole result") },
      { title: labels[0], cell: ({ left }) => brief(left) },
      { title: labels[1], cell: ({ right }) => brief(right) },
    ],
    differences,
  );
  return h("details", { open: mustBeEqual }, h("summary", {}, "The first differences"), list);
}

function brief(value: Json | undefined): string {
  const text = formatValue(value);
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
}
