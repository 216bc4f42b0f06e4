import { countOf, formatBytes, formatDuration } from "../../src/runs/format";
import { counterpartOf } from "../../src/runs/comparison";
import type { Run } from "../../src/runs/run";
import { gridPointLabel, phaseTimes, wallMs } from "../../src/runs/summary";
import { type Figure, figures } from "../dom/figures";
import { h, type Markup } from "../dom/markup";
import type { PageContext } from "../page-context";
import { button } from "../toolkit";
import { GRAPH_TAB } from "../view-state";
import { foldPhases } from "./phases";
import "./run.css";
import { runStatus } from "./status";
import { HINTS, spreadOf } from "./wording";

/** Holds the place of a line that comes when the run ends, so that the graph below does not move then. */
const BLANK = "\u00a0";

export function runHeader(context: PageContext): Markup {
  const { state, runs } = context;
  const [run] = runs;
  const gridPoint = run ? gridPointLabel(run) : state.grid.find(({ id }) => id === state.shown[0])?.label;
  return h(
    "header",
    {},
    h(
      "div",
      { class: "title-row" },
      h("h1", {}, state.title),
      h("span", { class: "muted" }, gridPoint),
      runStatus(context, 0),
    ),
    run && [
      h(
        "div",
        { class: "answer-row" },
        run.answer
          ? h("p", { class: "headline" }, run.answer.headline)
          : h("p", { class: "muted" }, run.status === "running" ? "No answer yet" : "No answer"),
        compareButton(run, context),
      ),
      run.algorithm !== "explain" && [figures(keyFigures(run)), phaseLine(run)],
    ],
  );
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
  const { totals, samplesMs } = run;
  const ms = wallMs(run);
  const ifAny = (label: string, bytes: number, hint: string): Figure[] =>
    bytes > 0 ? [{ label, value: formatBytes(bytes), hint }] : [];
  return [
    {
      label: samplesMs.length > 1 ? `Median of ${samplesMs.length}` : "Wall time",
      value: ms === undefined ? "…" : formatDuration(ms),
      note: spreadOf(run) ?? (samplesMs.length === 1 ? "one timing" : BLANK),
      hint: HINTS.wallTime,
    },
    {
      label: "Input",
      value: formatBytes(totals.inputBytes),
      note: countOf(totals.inputRecords, "record"),
      hint: HINTS.input,
    },
    {
      label: "Shuffle",
      value: formatBytes(totals.shuffleWriteBytes),
      note: countOf(totals.shuffleWriteRecords, "record"),
      hint: HINTS.shuffle,
    },
    {
      label: "Broadcast",
      value: formatBytes(totals.broadcastBytes),
      note: countOf(run.broadcasts.size, "value"),
      hint: HINTS.broadcast,
    },
    {
      label: countOf(totals.jobs, "job"),
      value: countOf(totals.stages, "stage"),
      note: `${countOf(totals.tasks, "task")}, ${countOf(run.threads, "thread")}`,
    },
    ...ifAny("Spill", totals.spillBytes, HINTS.spill),
    ...ifAny("Output", totals.outputBytes, HINTS.output),
  ];
}

function phaseLine(run: Run): Markup {
  const phases = foldPhases(phaseTimes(run)).map(({ name, ms, each }) =>
    h("span", { title: each }, h("span", { class: "muted" }, name), ` ${formatDuration(ms)}`),
  );
  return h("p", { class: "phases", title: "Time in each phase" }, phases.length > 0 ? phases : BLANK);
}
