import { countOf, formatBytes, formatDuration } from "../../src/runs/format";
import { counterpartOf } from "../../src/runs/compare/comparison";
import type { Run } from "../../src/runs/run";
import { gridPointLabel, wallMs } from "../../src/runs/summary";
import { type Figure, figures } from "../dom/figures";
import { h, type Markup } from "../dom/markup";
import type { PageContext } from "../page-context";
import { button } from "../toolkit";
import { GRAPH_TAB } from "../view-state";
import { HINTS } from "./glossary";
import "./run.css";
import { runStatus } from "./status";
import { isKnown, rareFigures, totalFigure, unknownMark } from "./totals";
import { spreadOf } from "./wording";

/** Holds the place of a line that comes when the run ends, so that the graph below does not move then. */
const BLANK = "\u00a0";

export function runHeader(context: PageContext): Markup {
  const { state, runs } = context;
  const [run] = runs;
  const gridPoint = run ? gridPointLabel(run) : state.grid.find(({ id }) => id === state.shown[0])?.label;
  return h(
    "header",
    { class: "run-header" },
    h(
      "div",
      { class: "title-row" },
      h("h1", {}, state.title),
      h("span", { class: "muted" }, gridPoint),
      run?.origin === "connect" && h("span", { class: "muted" }, "on Spark"),
      runStatus(context, 0),
      run && compareButton(run, context),
    ),
    run && [
      h(
        "p",
        { class: run.answer ? "answer headline" : "answer muted" },
        run.answer?.headline ?? withoutAnswer(run),
      ),
      run.algorithm !== "explain" && figures(keyFigures(run)),
    ],
  );
}

function withoutAnswer({ origin, status, jobs }: Run): string {
  if (origin === "eventLog") {
    const failed = [...jobs.values()].filter((job) => job.status === "failed").length;
    return `From a Spark event log${failed > 0 ? `, in which ${countOf(failed, "job")} failed` : ""}`;
  }
  return status === "running" ? "No answer yet" : "No answer";
}

function compareButton(run: Run, { state, post, change }: PageContext): Markup | undefined {
  const recorded = state.grid.flatMap(({ summary }) => summary ?? []);
  const other = counterpartOf(run, recorded);
  if (!other) return undefined;
  const shown = run.params.api === "rdd" ? ([run.id, other.id] as const) : ([other.id, run.id] as const);
  const compare = (): void => {
    post({ type: "show", shown });
    change({ tab: GRAPH_TAB, selection: undefined });
  };
  return button("Compare RDD vs DataFrame", compare, { appearance: "primary" });
}

function keyFigures(run: Run): Figure[] {
  const { totals, samplesMs, origin } = run;
  const ms = wallMs(run);
  const counted = (name: "jobs" | "stages" | "tasks"): string | false =>
    isKnown(run, name) && countOf(totals[name], name.slice(0, -1));
  const workers = origin
    ? run.executors.size > 0 && countOf(run.executors.size, "executor")
    : countOf(run.threads, "thread");
  const isBroadcastKnown = isKnown(run, "broadcastBytes");
  return [
    {
      label: samplesMs.length > 1 ? `Median of ${samplesMs.length}` : "Wall time",
      value: ms === undefined ? "…" : formatDuration(ms),
      note: spreadOf(run) ?? (samplesMs.length === 1 ? "one timing" : BLANK),
      hint: HINTS.wallTime,
    },
    totalFigure(run, "input"),
    { ...totalFigure(run, "shuffleWrite"), label: "Shuffle", hint: HINTS.shuffle },
    {
      label: "Broadcast",
      value: isBroadcastKnown ? formatBytes(totals.broadcastBytes) : unknownMark(),
      note: isBroadcastKnown && countOf(run.broadcasts.size, "value"),
      hint: HINTS.broadcast,
    },
    {
      label: counted("jobs") || "Stages",
      value: counted("stages") || unknownMark(),
      note: [counted("tasks"), workers].filter(Boolean).join(", "),
      hint: `Job: ${HINTS.job}\nStage: ${HINTS.stage}\nTask: ${HINTS.task}`,
    },
    ...rareFigures(run),
  ];
}
