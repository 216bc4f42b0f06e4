import { countOf, formatCount, formatDuration } from "../../src/runs/format";
import type { Run, Stage } from "../../src/runs/run";
import { stageMs } from "../../src/runs/stage-time";
import { type Content, h, type Markup } from "../dom/markup";
import { jobLabel, lineOf, placeLabel } from "../run/wording";
import { DRIVER, FOLD, type Size, STAGE, STAGE_TEXT, translate } from "./geometry";
import { operatorRows, type RowLook } from "./operator-rows";
import { sourceLink } from "./source-link";
import { type StageNote, stageNotes } from "./stage-notes";
import { fitText, textWidth } from "./text-fit";

const { left: LEFT, right: RIGHT, gap: WORD_GAP, baseline: BASELINE } = STAGE_TEXT;
const INNER = RIGHT - LEFT;

export interface StageLook extends RowLook {
  readonly slowest: boolean;
}

export function stageBox(run: Run, stage: Stage, size: Size, { slowest, ...look }: StageLook): Content {
  const ms = stageMs(stage);
  const source = stage.place ? fitText(placeLabel(lineOf(stage.place)), INNER / 2) : "";
  const rows = [...operatorRows(stage, look), ...stageNotes(stage).map(noteRow)];
  const frame = { width: size.width, height: size.height, rx: 4 };
  return [
    h("rect", { class: "frame", ...frame }),
    h(
      "text",
      { class: "title", x: LEFT, y: 18 },
      `Stage ${stage.id}`,
      slowest && h("tspan", { class: "slowest-mark", dx: WORD_GAP }, "slowest"),
    ),
    h("text", { class: "title end", x: RIGHT, y: 18 }, ms !== undefined && formatDuration(ms)),
    h(
      "text",
      { class: "muted", x: LEFT, y: 34 },
      fitText(jobLabel(run, stage), INNER - textWidth(source) - WORD_GAP),
    ),
    stage.place && sourceLink(stage.place, source, { x: RIGHT, y: 34 }, look.open),
    h("path", { class: "divider", d: `M0 ${STAGE.header - 3}H${size.width}` }),
    rows.map((row, index) =>
      h("g", { transform: translate({ x: 0, y: STAGE.header + index * STAGE.row }) }, row),
    ),
    footer(stage, size.height - STAGE.footer),
    h("rect", { class: "ring", x: -3, y: -3, width: size.width + 6, height: size.height + 6, rx: 6 }),
  ];
}

export function driverBox(): Content {
  return [
    h("title", {}, "The driver runs the program, and sends tasks and broadcasts to the threads."),
    h("rect", { class: "frame", ...DRIVER, rx: DRIVER.height / 2 }),
    h("text", { class: "middle", x: DRIVER.width / 2, y: 16 }, "Driver"),
  ];
}

export function foldBox(stages: number): Content {
  return [
    h("title", {}, "The middle of a long run is folded. The stages that ran are listed below the graph."),
    h("rect", { class: "frame", ...FOLD, rx: 4 }),
    h("text", { class: "middle", x: FOLD.width / 2, y: 24 }, `… ${countOf(stages, "more stage")}`),
  ];
}

function noteRow({ kind, text, hint }: StageNote): Markup {
  return h(
    "g",
    { class: `stage-note ${kind}-note` },
    h("title", {}, hint),
    h("rect", { x: LEFT, y: 1, width: textWidth(text) + 2 * WORD_GAP, height: 17, rx: 8 }),
    h("text", { x: LEFT + WORD_GAP, y: BASELINE + 1 }, text),
  );
}

function footer({ status, succeededTasks, taskCount }: Stage, y: number): Markup {
  const tasks = `${formatCount(succeededTasks)} / ${countOf(taskCount, "task")}`;
  const done = taskCount === 0 ? 0 : succeededTasks / taskCount;
  const text = {
    pending: "waiting",
    skipped: "skipped",
    running: tasks,
    succeeded: tasks,
    failed: `failed · ${tasks}`,
    cancelled: `cancelled · ${tasks}`,
  }[status];
  const track = { x: LEFT, y: 11, height: 4, rx: 2 };
  const width = Math.max(0, Math.min(INNER / 2, INNER - textWidth(text) - WORD_GAP));
  return h(
    "g",
    { transform: translate({ x: 0, y }) },
    h("rect", { class: "track", ...track, width }),
    h("rect", { class: "done", ...track, width: width * done }),
    h("text", { class: "muted end", x: RIGHT, y: 17 }, text),
  );
}
