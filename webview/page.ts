import type { Run } from "../src/runs/run";
import { comparisonHeader } from "./comparison/comparison-header";
import { differencesTab } from "./comparison/differences-tab";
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
import { logTab } from "./tabs/log-tab";
import { planTab } from "./tabs/plan-tab";
import { resultTab } from "./tabs/result-tab";
import { runsTab } from "./tabs/runs-tab";
import { type Tab, tabs } from "./toolkit";
import { GRAPH_TAB } from "./view-state";

/** One run or two: a header, the tabs, and below them the detail of what is selected in a graph. */
export function page(context: PageContext): Content {
  const { runs, change } = context;
  const all = tabsOf(context);
  // The chosen tab may be one that this run does not have.
  const open = all.find(({ id }) => id === context.view.tab)?.id ?? GRAPH_TAB;
  return [
    progressBar(context),
    h(
      "main",
      {},
      runs.length === 2 ? comparisonHeader(context) : runHeader(context),
      problemNotices(context),
      tabs(all, open, (tab) => change({ tab })),
    ),
    open === GRAPH_TAB && detailPane(context),
  ];
}

function tabsOf(context: PageContext): Tab[] {
  const graphs = (): Content => [
    eachRun(context, (run) => graphTab(run, context)),
    context.runs.some((run) => run?.stages.size) && graphLegend(),
  ];
  const plan = { id: "plan", title: "Plan", content: () => eachRun(context, planTab) };
  const log = { id: "log", title: "Log", content: () => eachRun(context, logTab) };
  const hasPlan = context.runs.some((run) => run?.algorithm !== "script" || run.queries.length > 0);
  return [
    { id: GRAPH_TAB, title: "Stages", content: graphs },
    ...(context.runs.length === 2
      ? [{ id: "differences", title: "Differences", content: () => differencesTab(context) }]
      : []),
    { id: "result", title: "Result", content: () => eachRun(context, (run) => resultTab(run, context)) },
    ...(hasPlan ? [plan] : []),
    ...(context.runs.some((run) => run?.log.length) ? [log] : []),
    { id: "inputs", title: "Inputs", content: () => eachRun(context, (run) => inputsTab(run, context)) },
    { id: "runs", title: `Runs (${context.state.grid.length})`, content: () => runsTab(context) },
  ];
}

function eachRun(context: PageContext, view: (run: Run) => Content): Content {
  const absent = context.state.progress ? "This run is waiting to start." : "This run has nothing to show.";
  const bodies = context.runs.map((run) => (run ? view(run) : h("p", { class: "empty" }, absent)));
  return bodies.length === 2 ? sideBySide(context, bodies) : bodies;
}
