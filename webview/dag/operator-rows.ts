import type { OperatorInfo } from "../../src/runs/events";
import { countOf } from "../../src/runs/format";
import type { OperatorMetrics } from "../../src/runs/metrics";
import { operatorGist, operatorMeaning } from "../../src/runs/plans/operator-meaning";
import type { Stage } from "../../src/runs/run";
import { wasBypassed } from "../../src/runs/stages/stage-time";
import { type OpenPlace, sourceLink } from "../diagram/source-link";
import { fitText, textWidth } from "../diagram/text-fit";
import { classes, h, type Markup } from "../dom/markup";
import { foldMiddle } from "../run/folding";
import { cacheMark } from "../run/wording";
import { MOST_OPERATOR_ROWS, STAGE, STAGE_TEXT } from "./geometry";
import { rowCount } from "./measures";

const { left: LEFT, right: RIGHT, gap: WORD_GAP, baseline: BASELINE } = STAGE_TEXT;
const LONGEST_TOOLTIP = 300;

export interface RowLook {
  /** From an operator's figures to the part of its row that is shaded, on one scale for the whole run. */
  readonly heat: (metrics: OperatorMetrics) => number;
  readonly open: OpenPlace;
}

/**
 * Each row is drawn at the top of its own group. Source lines stand in a gutter, as in the editor, unless bare
 * numbers would mislead, being of several files, or say nothing, being all the stage's own.
 */
export function operatorRows(stage: Stage, look: RowLook): Markup[] {
  const { head, middle, tail } = foldMiddle(stage.operators, MOST_OPERATOR_ROWS);
  const places = [...head, ...tail].flatMap(({ place }) => place ?? []);
  const isTelling =
    places.every(({ file }) => file === stage.place?.file) &&
    places.some(({ line }) => line !== stage.place?.line);
  const lines = isTelling ? places.flatMap(({ line }) => line ?? []) : [];
  const left = LEFT + (lines.length > 0 ? textWidth(`:${Math.max(...lines)}`) + WORD_GAP : 0);
  const row = (operator: OperatorInfo): Markup => operatorRow(stage, operator, left, look);
  const fold = h(
    "text",
    { class: "muted", x: left, y: BASELINE },
    `… ${countOf(middle.length, "more operator")}`,
  );
  return [...head.map(row), ...(middle.length > 0 ? [fold] : []), ...tail.map(row)];
}

function operatorRow(stage: Stage, operator: OperatorInfo, left: number, { heat, open }: RowLook): Markup {
  const metrics = stage.operatorMetrics.get(operator.id);
  const { place } = operator;
  const bypassed = wasBypassed(stage, operator);
  const rows = metrics ? rowCount(metrics.rows) : bypassed ? "not run" : "";
  const mark = cacheMark(stage, operator);
  const room = RIGHT - left - textWidth(rows) - WORD_GAP - (mark ? textWidth(mark) + WORD_GAP : 0);
  const meaning = operatorMeaning(operator);
  const gist = operatorGist(operator);
  const name = fitText(shortName(operator), room);
  const detail = fitDetail(gist === operator.name ? "" : gist, room - textWidth(name) - WORD_GAP);
  return h(
    "g",
    { class: classes({ operator: true, bypassed }) },
    h(
      "title",
      {},
      operator.name,
      operator.detail !== undefined && ` ${operator.detail.slice(0, LONGEST_TOOLTIP)}`,
      meaning && `\n${meaning}`,
    ),
    h("rect", {
      class: "heat",
      x: left - 4,
      width: (metrics ? heat(metrics) : 0) * (STAGE.width - left),
      height: 17,
      rx: 2,
    }),
    left > LEFT &&
      place?.line !== undefined &&
      sourceLink(place, `:${place.line}`, { x: left - WORD_GAP, y: BASELINE }, open),
    h(
      "text",
      { x: left, y: BASELINE },
      name,
      mark && h("tspan", { class: "cache-mark", dx: WORD_GAP }, mark),
      h("tspan", { class: "muted", dx: WORD_GAP }, detail),
    ),
    h("text", { class: "end", x: RIGHT, y: BASELINE }, rows),
  );
}

/** What Spark compiled together says more than its name for that. */
function shortName({ name, detail }: OperatorInfo): string {
  return detail ? name.replace(/^WholeStage(?=Codegen)/, "") : name;
}

/** A list of expressions that would be cut to a stub is dropped. */
function fitDetail(detail: string, width: number): string {
  const plain = detail.slice(0, LONGEST_TOOLTIP);
  const fitted = fitText(plain, width);
  return fitted !== plain && /^[[(]/.test(plain) ? "" : fitted;
}
