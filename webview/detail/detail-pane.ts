import type { Run } from "../../src/runs/run";
import { sideLabels } from "../comparison/side-by-side";
import { h, type Markup } from "../dom/markup";
import type { PageContext } from "../page-context";
import { graphLinks, operatorDetail } from "../plan/plan-links";
import { iconButton } from "../toolkit";
import type { Part } from "../view-state";
import type { Detail } from "./detail";
import "./detail.css";
import { broadcastDetail } from "./broadcast-detail";
import { shuffleDetail } from "./shuffle-detail";
import { stageDetail } from "./stage-detail";

/** What is selected in a graph or a table, docked below the page as VS Code's panel is, so that the graph keeps its width. */
export function detailPane(context: PageContext): Markup | undefined {
  const { view, state, runs, change } = context;
  const { selection } = view;
  const side = state.shown.findIndex((id) => id === selection?.runId);
  const run = runs[side];
  const detail = selection && run && detailOf(run, selection, context);
  if (!detail) return undefined;
  return h(
    "aside",
    { class: `detail ${selection.kind}-detail${view.tallDetail ? " tall" : ""}`, "aria-label": detail.title },
    h(
      "div",
      { class: "detail-bar" },
      h(
        "div",
        { class: "title-row" },
        h("h2", {}, runs.length === 2 && `${sideLabels(context)[side]!}: `, detail.title),
        detail.subtitle,
        graphLinks(run, selection, context),
      ),
      iconButton(
        view.tallDetail ? "down" : "up",
        view.tallDetail ? "Restore the detail's size" : "Maximize the detail",
        () => change({ tallDetail: !view.tallDetail }),
      ),
      iconButton("close", "Close the detail", () => change({ selection: undefined })),
    ),
    h("div", { key: JSON.stringify(selection), class: "detail-body", tabindex: 0 }, detail.body),
  );
}

/** Undefined while a repeat of the run has not come as far as the part. */
function detailOf(run: Run, part: Part, context: PageContext): Detail | undefined {
  const { kind, id } = part;
  const [stage, broadcast] = [run.stages.get(id), run.broadcasts.get(id)];
  switch (kind) {
    case "stage":
      return stage && stageDetail(run, stage, context);
    case "shuffle":
      return stage?.shuffle && shuffleDetail(run, stage, stage.shuffle, context);
    case "operator":
      return operatorDetail(run, part, context);
    case "broadcast":
      return broadcast && broadcastDetail(run, broadcast, context);
  }
}
