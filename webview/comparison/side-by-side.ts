import { type Content, h, type Markup } from "../dom/markup";
import type { PageContext } from "../page-context";
import { runStatus } from "../run/status";
import { shownComparison } from "./findings";

/** A short name for each shown run: what sets it apart, or its grid point until both have started. */
export function sideLabels(context: PageContext): readonly string[] {
  const { state } = context;
  const labels = shownComparison(context)?.labels;
  if (labels) return labels;
  return state.shown.map((id, side) => state.grid.find((row) => row.id === id)?.label || `Run ${side + 1}`);
}

/** A column for each run, under its name, its status and, unless the verdict has given it, its headline. */
export function sideBySide(context: PageContext, bodies: readonly Content[]): Markup {
  const { state, runs, post, view } = context;
  const labels = sideLabels(context);
  const areEqual = shownComparison(context)?.answers === "equal";
  const columns = state.shown.map((id, side) => {
    const answer = runs[side]?.answer;
    const click = (): void => post({ type: "show", shown: [id] });
    return h(
      "section",
      { key: id },
      h(
        "div",
        { class: "title-row" },
        h(
          "h2",
          {},
          h("button", { class: "link", title: "Show this run alone", on: { click } }, labels[side]),
        ),
        runStatus(context, side),
        answer && !areEqual && h("p", { class: "headline" }, answer.headline),
      ),
      bodies[side],
    );
  });
  return h("div", { class: "side-by-side", "data-tab": view.tab }, columns);
}
