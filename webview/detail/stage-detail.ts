import { countOf, formatDuration } from "../../src/runs/format";
import type { Run, Stage } from "../../src/runs/run";
import { explainStage } from "../../src/runs/stages/stage-explanation";
import { measuredTasks, stageMs, taskTime } from "../../src/runs/stages/stage-time";
import { type Figure, figures } from "../dom/figures";
import { type Content, h } from "../dom/markup";
import type { PageContext } from "../page-context";
import { adviceCards, adviceOf } from "../run/advice-cards";
import { HINTS } from "../run/glossary";
import { onceEnded } from "../run/once-ended";
import { partLink, queryLink, sourceLink, stageLinks } from "../run/part-links";
import { foldedText } from "../run/problem-column";
import { statusMark } from "../run/status";
import { taskTimeline } from "../run/task-timeline";
import { rareFigures, totalFigure } from "../run/totals";
import { jobLabel } from "../run/wording";
import type { Detail } from "./detail";
import { operatorTable } from "./operator-table";
import { partitionCharts } from "./partition-charts";
import { failureTable, taskSummary, taskTable } from "./task-tables";

/** What takes a pass over every task. */
const overviewOf = onceEnded((stage: Stage, run: Run) => ({
  explanation: explainStage(stage),
  totals: stage.tasks.size > 0 && figures(stageFigures(run, stage)),
  charts: partitionCharts(stage),
  timeline: taskTimeline(run, [...stage.tasks.values()], stage.startTime ?? run.startTime),
}));

export function stageDetail(run: Run, stage: Stage, context: PageContext): Detail {
  const { explanation, totals, charts, timeline } = overviewOf(stage, run);
  const advice = adviceOf(run).filter(({ stageId }) => stageId === stage.id);
  return {
    title: `Stage ${stage.id}`,
    subtitle: [
      h("span", { class: "muted" }, jobLabel(run, stage)),
      sourceLink(stage.place, context),
      statusMark(stage.status, stage.unfinished),
    ],
    body: [
      h(
        "div",
        { class: "explanation" },
        explanation,
        stage.problem && [" ", foldedText(stage.problem.message)],
      ),
      totals,
      neighbours(run, stage, context),
      adviceCards(run, advice, context),
      failureTable(stage, context),
      h(
        "div",
        { class: "detail-columns" },
        stage.operators.length > 0 && h("section", {}, operatorTable(stage, context)),
        taskSummary(stage, context),
      ),
      h("section", {}, charts),
      h("section", {}, timeline),
      taskTable(run, stage, context),
    ],
  };
}

function stageFigures(run: Run, stage: Stage): Figure[] {
  const { counters } = stage;
  const ms = stageMs(stage);
  return [
    { label: "Wall time", value: ms === undefined ? "–" : formatDuration(ms), hint: HINTS.duration },
    {
      label: "Task time",
      value: formatDuration(taskTime(stage).totalMs),
      note: `over ${countOf(measuredTasks(stage).length, "task")}`,
      hint: HINTS.taskTime,
    },
    ...(["input", "shuffleRead", "shuffleWrite"] as const).map((name) => totalFigure(run, name, counters)),
    ...rareFigures(run, counters),
  ];
}

/** The ways on from here, which need no graph. */
function neighbours(run: Run, { id, jobId, parentIds, shuffle }: Stage, context: PageContext): Content {
  const parents = [...new Set(parentIds)];
  const query = queryLink(run, run.jobs.get(jobId)?.queryId, context);
  return h(
    "p",
    { class: "neighbours" },
    parents.length > 0 &&
      h(
        "span",
        {},
        parents.length === 1 ? "Reads stage " : "Reads stages ",
        stageLinks(run, parents, context),
      ),
    shuffle &&
      h("span", {}, "Writes ", partLink(run, { kind: "shuffle", id }, `Shuffle ${shuffle.id}`, context)),
    query && h("span", {}, "Part of ", query),
  );
}
