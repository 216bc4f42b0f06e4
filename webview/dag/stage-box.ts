import { countOf, formatCount } from "../../src/runs/format";
import type { Place } from "../../src/runs/problem";
import type { Run, Stage } from "../../src/runs/run";
import { box, pill, ring } from "../diagram/parts";
import { type Size, translate } from "../diagram/shape";
import { placeText, sourceLink } from "../diagram/source-link";
import { fitText, textWidth } from "../diagram/text-fit";
import { type Content, h, type Markup } from "../dom/markup";
import { HINTS } from "../run/glossary";
import { jobLabel } from "../run/wording";
import { DRIVER, STAGE, STAGE_TEXT } from "./geometry";
import type { StageNode } from "./graph-model";
import { operatorRows, type RowLook } from "./operator-rows";
import { type StageNote, stageNotes } from "./stage-notes";

const { left: LEFT, right: RIGHT, gap: WORD_GAP, baseline: BASELINE } = STAGE_TEXT;
const INNER = RIGHT - LEFT;

const STEP_HINT = "One stage of each round. The numbers jump, because skipped stages take numbers too.";

export interface StageLook extends RowLook {
  /** What the box is coloured by. */
  readonly figure?: string;
  /** The word for the box that has most of it. */
  readonly rank?: string;
  readonly badge?: string;
  /** The member that is selected or lit. */
  readonly shown?: Stage;
}

export function placeOf({ place, operators }: Stage): Place | undefined {
  return place ?? operators.findLast((operator) => operator.place)?.place;
}

export function stageTitle({ stage, members, step }: StageNode): string {
  return step === undefined ? `Stage ${stage.id}` : `Step ${step + 1} × ${formatCount(members.length)}`;
}

export function stageBox(run: Run, node: StageNode, size: Size, look: StageLook): Content {
  const { stage } = node;
  const { figure, rank, badge } = look;
  const place = placeOf(stage);
  const source = placeText(place, INNER / 2);
  const rows = [...operatorRows(stage, look), ...stageNotes(stage).map(noteRow)];
  const subtitle = subtitleOf(run, node, look.shown);
  return [
    box(size, STAGE.header - 3),
    h(
      "g",
      { class: "on-head" },
      h(
        "text",
        { class: "title", x: LEFT, y: 18 },
        stageTitle(node),
        rank && h("tspan", { class: "rank", dx: WORD_GAP }, rank),
      ),
      h("text", { class: "title end", x: RIGHT, y: 18 }, figure),
      h(
        "text",
        { class: "muted", x: LEFT, y: 34 },
        h("title", {}, subtitle, node.step !== undefined && `\n${STEP_HINT}`),
        fitSubtitle(subtitle, INNER - textWidth(source) - WORD_GAP),
      ),
      place && sourceLink(place, source, { x: RIGHT, y: 34 }, look.open),
    ),
    h("path", { class: "divider", d: `M0 ${STAGE.header - 3}H${size.width}` }),
    rows.map((row, index) =>
      h("g", { transform: translate({ x: 0, y: STAGE.header + index * STAGE.row }) }, row),
    ),
    footer(stage, size.height - STAGE.footer),
    ring(size),
    badge && pill(badge, { x: -8, y: -10 }, "pair-badge"),
  ];
}

function subtitleOf(run: Run, { stage, members, step }: StageNode, shown: Stage | undefined): string {
  // Real Spark names a job by its line, which is beside it here.
  if (step === undefined) return jobLabel(run, stage).replace(/ at \S+:\d+$/, "");
  if (shown) return `Round ${members.indexOf(shown) + 1} · Stage ${shown.id}`;
  return `Stages ${members[0]!.id}, ${members[1]!.id} … ${members.at(-1)!.id}`;
}

/** The action goes whole, before anything is cut. */
function fitSubtitle(text: string, width: number): string {
  const parts = text.split(" · ");
  return fitText(parts.length > 2 && textWidth(text) > width ? parts.slice(0, -1).join(" · ") : text, width);
}

export function driverBox(): Content {
  return [
    h("title", {}, "The driver runs the program, and sends tasks and broadcasts to the threads."),
    h("rect", { class: "ground", ...DRIVER, rx: DRIVER.height / 2 }),
    h("rect", { class: "frame", ...DRIVER, rx: DRIVER.height / 2 }),
    h("text", { class: "middle", x: DRIVER.width / 2, y: 16 }, "Driver"),
    ring(DRIVER),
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

function footer({ status, succeededTasks, taskCount, unfinished }: Stage, y: number): Markup {
  const tasks = `${formatCount(succeededTasks)} / ${countOf(taskCount, "task")}`;
  const done = taskCount === 0 ? 0 : succeededTasks / taskCount;
  const text = {
    pending: "waiting",
    skipped: "skipped",
    running: tasks,
    succeeded: tasks,
    failed: `failed · ${tasks}`,
    cancelled: `${unfinished ? "unfinished" : "cancelled"} · ${tasks}`,
  }[status];
  const track = { x: LEFT, y: 11, height: 4, rx: 2 };
  const width = Math.max(0, Math.min(INNER / 2, INNER - textWidth(text) - WORD_GAP));
  return h(
    "g",
    { transform: translate({ x: 0, y }) },
    status === "skipped" && h("title", {}, HINTS.skipped),
    h("rect", { class: "track", ...track, width }),
    h("rect", { class: "done", ...track, width: width * done }),
    h("text", { class: "muted end", x: RIGHT, y: 17 }, text),
  );
}
