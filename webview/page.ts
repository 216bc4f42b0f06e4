import type { Run } from "../src/runs/run";
import { comparisonHeader } from "./comparison/comparison-header";
import { sideBySide } from "./comparison/side-by-side";
import { detailPane } from "./detail/detail-pane";
import { type Content, h } from "./dom/markup";
import type { PageContext } from "./page-context";
import "./page.css";
import { problemNotices } from "./run/notices";
import { progressBar } from "./run/progress-bar";
import { runHeader } from "./run/run-header";
import { graphLegend, graphTab } from "./tabs/graph-tab";
import { inputsTab } from "./tabs/inputs-tab";
import { planTab } from "./tabs/plan-tab";
import { resultTab } from "./tabs/result-tab";
import { runsTab } from "./tabs/runs-tab";
import { type Tab, tabs } from "./toolkit";
import { GRAPH_TAB } from "./view-state";

/** One run or two: a header, the tabs, and below them the detail of what is selected in a graph. */
export function page(context: PageContext): Content {
  const { view, runs, change } = context;
  return [
    progressBar(context),
    h(
      "main",
      {},
      runs.length === 2 ? comparisonHeader(context) : runHeader(context),
      problemNotices(context),
      tabs(tabsOf(context), view.tab, (tab) => change({ tab })),
    ),
    view.tab === GRAPH_TAB && detailPane(context),
  ];
}

function tabsOf(context: PageContext): Tab[] {
  const graphs = (): Content => [
    eachRun(context, (run) => graphTab(run, context)),
    context.runs.some((run) => run?.stages.size) && graphLegend(),
  ];
  return [
    { id: GRAPH_TAB, title: "Stages", content: graphs },
    { id: "result", title: "Result", content: () => eachRun(context, resultTab) },
    { id: "plan", title: "Plan", content: () => eachRun(context, planTab) },
    { id: "inputs", title: "Inputs", content: () => eachRun(context, (run) => inputsTab(run, context)) },
    { id: "runs", title: `Runs (${context.state.grid.length})`, content: () => runsTab(context) },
  ];
}

function eachRun(context: PageContext, view: (run: Run) => Content): Content {
  const absent = context.state.progress ? "This run is waiting to start." : "This run has nothing to show.";
  const bodies = context.runs.map((run) => (run ? view(run) : h("p", { class: "empty" }, absent)));
  return bodies.length === 2 ? sideBySide(context, bodies) : bodies;
}
