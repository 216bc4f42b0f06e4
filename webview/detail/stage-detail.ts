import { countOf, formatBytes, formatCount, formatDuration } from "../../src/runs/format";
import type { Counters } from "../../src/runs/metrics";
import type { Run, Stage } from "../../src/runs/run";
import { explainStage } from "../../src/runs/stage-explanation";
import { measuredTasks, stageMs, taskTime } from "../../src/runs/stage-time";
import { type Figure, figures } from "../dom/figures";
import { h, type Markup } from "../dom/markup";
import type { PageContext } from "../page-context";
import { placeLink } from "../dom/notice";
import { statusMark } from "../run/status";
import { HINTS, jobLabel, lineOf } from "../run/wording";
import type { Detail } from "./detail";
import { operatorTable } from "./operator-table";
import { taskSummary, taskTable } from "./task-tables";

export function stageDetail(run: Run, stage: Stage, context: PageContext): Detail {
  return {
    title: `Stage ${stage.id}`,
    subtitle: [
      h("span", { class: "muted" }, jobLabel(run, stage)),
      stage.place && placeLink(lineOf(stage.place), context),
      statusMark(stage.status),
    ],
    body: [
      h("p", { class: "explanation" }, explainStage(stage), stage.problem && ` ${stage.problem.message}`),
      figures(stageFigures(stage)),
      h(
        "div",
        { class: "detail-columns" },
        h("section", {}, h("h3", {}, "Operators"), operatorTable(stage, context)),
        h("section", {}, taskSummary(stage), taskTable(stage)),
      ),
    ],
  };
}

function stageFigures(stage: Stage): Figure[] {
  const { counters } = stage;
  const ms = stageMs(stage);
  const metric = (name: keyof Counters, format: (value: number) => string): Markup =>
    h("span", { "data-metric": name }, format(counters[name]));
  const flow = (label: string, bytes: keyof Counters, records: keyof Counters, hint: string): Figure => ({
    label,
    value: metric(bytes, formatBytes),
    note: [metric(records, formatCount), counters[records] === 1 ? " record" : " records"],
    hint,
  });
  const ifAny = (label: string, bytes: keyof Counters, hint: string): Figure[] =>
    counters[bytes] > 0 ? [{ label, value: metric(bytes, formatBytes), hint }] : [];
  return [
    { label: "Wall time", value: ms === undefined ? "–" : formatDuration(ms) },
    {
      label: "Task time",
      value: formatDuration(taskTime(stage).totalMs),
      note: `over ${countOf(measuredTasks(stage).length, "task")}`,
      hint: "The tasks' durations added up. Tasks run at once on several threads, so it can exceed wall time.",
    },
    flow("Input", "inputBytes", "inputRecords", HINTS.input),
    flow("Shuffle read", "shuffleReadBytes", "shuffleReadRecords", HINTS.shuffle),
    flow("Shuffle write", "shuffleWriteBytes", "shuffleWriteRecords", HINTS.shuffle),
    ...ifAny("Output", "outputBytes", HINTS.output),
    ...ifAny("Spill", "spillBytes", HINTS.spill),
  ];
}
