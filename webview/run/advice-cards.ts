import { adviseOn } from "../../src/runs/advice";
import type { Advice } from "../../src/runs/advice/advice";
import { countOf } from "../../src/runs/format";
import type { Run } from "../../src/runs/run";
import { icon } from "../dom/icons";
import { type Content, h, type Markup } from "../dom/markup";
import type { PageContext } from "../page-context";
import { SUMMARY_TAB } from "../view-state";
import "./advice.css";
import { onceEnded } from "./once-ended";
import { sourceLink, stageLink } from "./part-links";
import { isKnown } from "./totals";

export const adviceOf = onceEnded((run: Run): readonly Advice[] =>
  run.status === "running" ? [] : adviseOn(run),
);

export function adviceCards(run: Run, advice: readonly Advice[], context: PageContext): Content {
  const card = ({ kind, title, evidence, fix, stageId, place }: Advice): Markup =>
    h(
      "article",
      { class: "advice", "data-kind": kind },
      icon("advice"),
      h(
        "div",
        {},
        h(
          "div",
          { class: "title-row" },
          h("h4", {}, title),
          stageLink(run, stageId, context),
          sourceLink(place ?? run.stages.get(stageId)?.place, context),
        ),
        h("p", {}, evidence),
        h("p", {}, h("strong", {}, "Fix: "), fix),
      ),
    );
  return advice.length > 0 && h("div", { class: "advice-cards" }, advice.map(card));
}

/** The first piece, in one line. */
export function adviceHint(run: Run, context: PageContext): Content {
  const [first, ...rest] = adviceOf(run);
  if (!first) return undefined;
  const click = (): void => context.change({ tab: SUMMARY_TAB });
  return h(
    "p",
    { class: "advice-hint" },
    icon("advice"),
    h("span", { class: "advice-title", title: first.evidence }, first.title),
    stageLink(run, first.stageId, context),
    rest.length > 0 && h("button", { class: "link", on: { click } }, countOf(rest.length, "more tip")),
  );
}

export function withoutAdvice(run: Run): string {
  if (run.status === "running") return "Advice comes when the run ends.";
  if (!isKnown(run, "shuffleWriteRecords"))
    return "None: Spark did not report the figures that the checks need.";
  return "None: no check found waste.";
}
