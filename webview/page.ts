import type { Run } from "../src/runs/run";
import { comparisonHeader } from "./comparison/comparison-header";
import { differencesTab } from "./comparison/differences-tab";
import { sideBySide } from "./comparison/side-by-side";
import { detailPane } from "./detail/detail-pane";
import { type Content, h } from "./dom/markup";
import type { PageContext } from "./page-context";
import "./page.css";
import { conclusionNotices } from "./run/conclusion";
import { problemNotices } from "./run/notices";
import { progressBar } from "./run/progress-bar";
import { runHeader } from "./run/run-header";
import { environmentFilter, environmentTab } from "./tabs/environment-tab";
import { executorsTab } from "./tabs/executors-tab";
import { graphLegend, graphTab } from "./tabs/graph-tab";
import { jobsTab } from "./tabs/jobs-tab";
import { logTab } from "./tabs/log-tab";
import { planTab } from "./tabs/plan-tab";
import { resultTab } from "./tabs/result-tab";
import { runsTab } from "./tabs/runs-tab";
import { stagesTab } from "./tabs/stages-tab";
import { storageTab } from "./tabs/storage-tab";
import { summaryTab } from "./tabs/summary-tab";
import { type Tab, tabs } from "./toolkit";
import { GRAPH_TAB, PLAN_TAB, STAGES_TAB, SUMMARY_TAB } from "./view-state";

type RunView = (run: Run, context: PageContext) => Content;

/** The tabs that name no stage. */
const WITHOUT_DETAIL = new Set(["environment", "result", "runs"]);

/** One run or two: a header, the tabs, and below them the detail of what is selected. */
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
      conclusionNotices(context),
      tabs(all, open, (tab) => change({ tab })),
    ),
    !WITHOUT_DETAIL.has(open) && detailPane(context),
  ];
}

function tabsOf(context: PageContext): Tab[] {
  const { runs, state } = context;
  const tab = (id: string, title: string, view: RunView): Tab => ({
    id,
    title,
    content: () => eachRun(context, view),
  });
  const graphs = (): Content => [
    eachRun(context, graphTab),
    context.runs.some((run) => run?.stages.size) && graphLegend(),
  ];
  const environments = (): Content => [environmentFilter(context), eachRun(context, environmentTab)];
  const hasPlan = runs.some(
    (run) => (run?.algorithm !== "script" && run?.origin !== "eventLog") || run.queries.length > 0,
  );
  return [
    { id: GRAPH_TAB, title: "DAG", content: graphs },
    runs.length === 2 && { id: "differences", title: "Differences", content: () => differencesTab(context) },
    tab(SUMMARY_TAB, "Summary", summaryTab),
    tab("jobs", "Jobs", jobsTab),
    tab(STAGES_TAB, "Stages", stagesTab),
    hasPlan && tab(PLAN_TAB, "SQL plan", planTab),
    tab("storage", "Storage", storageTab),
    tab("executors", "Executors", executorsTab),
    { id: "environment", title: "Environment", content: environments },
    runs.some((run) => run?.origin !== "eventLog") && tab("result", "Result", resultTab),
    runs.some((run) => run?.log.length) && tab("log", "Log", logTab),
    { id: "runs", title: `Runs (${state.grid.length})`, content: () => runsTab(context) },
  ].filter((each) => each !== false);
}

function eachRun(context: PageContext, view: RunView): Content {
  const { progress, problem, grid, shown } = context.state;
  // A stored run's events follow the state that shows it.
  const isComing = !problem && grid.some(({ id, summary }) => summary && id === shown[0]);
  const ended = isComing ? "Opening the run…" : "This run has nothing to show.";
  const absent = progress ? "This run is waiting to start." : ended;
  const bodies = context.runs.map((run) => (run ? view(run, context) : h("p", { class: "empty" }, absent)));
  return bodies.length === 2 ? sideBySide(context, bodies) : bodies;
}
