import { type Content, h, type Markup } from "../dom/markup";
import type { PageContext } from "../page-context";
import { button } from "../toolkit";
import "./comparison.css";
import { type ShownComparison, shownComparison } from "./findings";
import { keyDifferences } from "./totals-table";
import { verdictBox } from "./verdict";

const REPEATS = 5;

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
      comparison?.labels.join(" vs ") !== context.state.title &&
        h("span", { class: "muted" }, comparison?.labels.join(" against ")),
    ),
    h(
      "div",
      { class: "findings" },
      verdictBox(comparison, context),
      comparison && reasonBox(comparison, context),
    ),
    comparison && keyDifferences(comparison),
  );
}

function reasonBox({ work, runs: [left, right] }: ShownComparison, { post }: PageContext): Content {
  if (!work?.timing) return undefined;
  const canRepeat = work.timing.verdict === "tooFew" && left.groupId === right.groupId && left.entry;
  const repeat = (): void => post({ type: "rerun", runId: left.id, repeats: REPEATS });
  return h(
    "section",
    { class: "reason", "data-timing": work.timing.verdict },
    canRepeat && button(`Time them with ${REPEATS} repeats`, repeat),
    h("p", {}, h("strong", {}, work.reason), " ", work.timing.text),
  );
}
