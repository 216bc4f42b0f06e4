import type { OperatorInfo } from "../../src/runs/events";
import { countOf, formatCount, formatDuration } from "../../src/runs/format";
import type { Run, Stage } from "../../src/runs/run";
import { stageMs, wasBypassed } from "../../src/runs/stage-time";
import { classes, type Content, h, type Markup } from "../dom/markup";
import { cacheMark, jobLabel } from "../run/wording";
import { DRIVER, type Size, STAGE, translate } from "./geometry";
import { fitText, textWidth } from "./text-fit";

const LEFT = STAGE.padding;
const RIGHT = STAGE.width - STAGE.padding;
const INNER = RIGHT - LEFT;
const WORD_GAP = 6;
const LONGEST_TOOLTIP = 300;

export interface StageLook {
  readonly slowest: boolean;
  /** From an operator's time to the part of its row that is shaded, on one scale for the whole run. */
  readonly heat: (ms: number) => number;
}

export function stageBox(run: Run, stage: Stage, size: Size, { slowest, heat }: StageLook): Content {
  const ms = stageMs(stage);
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
    h("text", { class: "muted", x: LEFT, y: 34 }, fitText(jobLabel(run, stage), INNER)),
    h("path", { class: "divider", d: `M0 ${STAGE.header - 3}H${size.width}` }),
    stage.operators.map((operator, row) => operatorRow(stage, operator, row, heat)),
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

function operatorRow(stage: Stage, operator: OperatorInfo, row: number, heat: StageLook["heat"]): Markup {
  const metrics = stage.operatorMetrics.get(operator.id);
  const bypassed = wasBypassed(stage, operator);
  const rows = metrics ? rowCount(metrics.rows) : bypassed ? "not run" : "";
  const mark = cacheMark(stage, operator);
  const room = INNER - textWidth(rows) - WORD_GAP - (mark ? textWidth(mark) + WORD_GAP : 0);
  const name = fitText(operator.name, room);
  const detail = fitDetail(operator.detail ?? "", room - textWidth(name) - WORD_GAP);
  return h(
    "g",
    {
      class: classes({ operator: true, bypassed }),
      transform: translate({ x: 0, y: STAGE.header + row * STAGE.row }),
    },
    h(
      "title",
      {},
      operator.name,
      operator.detail !== undefined && ` ${operator.detail.slice(0, LONGEST_TOOLTIP)}`,
    ),
    h("rect", {
      class: "heat",
      x: 4,
      width: heat(metrics?.timeMs ?? 0) * (STAGE.width - 8),
      height: 17,
      rx: 2,
    }),
    h(
      "text",
      { x: LEFT, y: 13 },
      name,
      mark && h("tspan", { class: "cache-mark", dx: WORD_GAP }, mark),
      h("tspan", { class: "muted", dx: WORD_GAP }, detail),
    ),
    h("text", { class: "end", x: RIGHT, y: 13 }, rows),
  );
}

/** Expression ids such as `#12` are dropped, and so is a list of expressions that would be cut to a stub. */
function fitDetail(detail: string, width: number): string {
  const plain = detail.slice(0, LONGEST_TOOLTIP).replace(/#\d+L?/g, "");
  const fitted = fitText(plain, width);
  return fitted !== plain && /^[[(]/.test(plain) ? "" : fitted;
}

/** From a million on, the digits would crowd out the operator's name. The stage's detail has them all. */
function rowCount(rows: number): string {
  if (rows < 1e6) return countOf(rows, "row");
  return `${rows.toLocaleString("en-US", { notation: "compact", maximumSignificantDigits: 3 })} rows`;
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
