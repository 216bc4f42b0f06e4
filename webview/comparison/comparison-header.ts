import { type Content, h, type Markup } from "../dom/markup";
import type { PageContext } from "../page-context";
import "./comparison.css";
import { type ShownComparison, shownComparison } from "./findings";
import { keyDifferences } from "./totals-table";
import { verdictBox } from "./verdict";

/** Answers come first: a faster run means nothing if it computed something else. */
export function comparisonHeader(context: PageContext): Markup {
  const comparison = shownComparison(context);
  return h(
    "header",
    {},
    h(
      "div",
      { class: "title-row" },
      h("h1", {}, context.state.title),
      h("span", { class: "muted" }, comparison?.labels.join(" against ")),
    ),
    h("div", { class: "findings" }, verdictBox(comparison, context), comparison && reasonBox(comparison)),
    comparison && keyDifferences(comparison),
  );
}

function reasonBox({ work }: ShownComparison): Content {
  if (!work?.timing) return undefined;
  return h(
    "section",
    { class: "reason", "data-timing": work.timing.verdict },
    h("p", {}, h("strong", {}, work.reason)),
    h("p", {}, work.timing.text),
  );
}
