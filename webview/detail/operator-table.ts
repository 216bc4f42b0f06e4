import type { OperatorInfo } from "../../src/runs/events";
import { countOf, formatBytes, formatCount, formatDuration } from "../../src/runs/format";
import { operatorMeaning } from "../../src/runs/plans/operator-meaning";
import type { OperatorMetrics } from "../../src/runs/metrics";
import type { Stage } from "../../src/runs/run";
import { taskTime, wasBypassed } from "../../src/runs/stages/stage-time";
import { shareColumn } from "../dom/columns";
import { type Content, h, type Markup } from "../dom/markup";
import { pagedTable } from "../dom/paged-table";
import type { Column } from "../dom/table";
import type { PageContext } from "../page-context";
import { foldMiddle } from "../run/folding";
import { term } from "../run/glossary";
import { placeLink } from "../dom/notice";
import { cacheMark, lineOf } from "../run/wording";

/** A longer detail is folded to one line. */
const LONGEST_OPEN_DETAIL = 48;
/** More than a line can show at any width. */
const LONGEST_SUMMARY = 200;
const MOST_ROWS = 101;

interface Cost {
  readonly name: string;
  /** The name with all that goes with it. */
  readonly label?: Content;
  readonly rows?: number;
  readonly bypassed?: boolean;
  readonly ms?: number;
  readonly muted: boolean;
}

/** The operators, then the time that belongs to none, so that the shares add up to the whole. */
export function operatorTable(stage: Stage, context: PageContext): Markup {
  const { totalMs, outsideOperatorsMs, schedulingMs } = taskTime(stage);
  const { head, middle, tail } = foldMiddle(stage.operators, MOST_ROWS);
  const costOf = (operator: OperatorInfo): Cost => operatorCost(stage, operator, context);
  const costs = [...head.map(costOf), ...foldedCost(stage, middle), ...tail.map(costOf)];
  const isMeasured = stage.operatorMetrics.size > 0;
  if (isMeasured && totalMs > 0) {
    const output = stage.shuffle
      ? "shuffle write"
      : stage.counters.outputBytes > 0
        ? "file write"
        : "serializing results";
    costs.push(
      { name: `Task set-up and ${output}`, ms: outsideOperatorsMs, muted: true },
      { name: "Scheduling and transfer", ms: schedulingMs, muted: true },
    );
  }
  const figures: Column<Cost>[] = [
    {
      title: "Rows out",
      numeric: true,
      cell: ({ rows, bypassed }) => (rows === undefined ? bypassed && "not run" : formatCount(rows)),
      value: ({ rows }) => rows,
    },
    {
      title: "Time",
      numeric: true,
      unit: "ms",
      cell: ({ ms }) => ms !== undefined && formatDuration(ms),
      value: ({ ms }) => ms,
    },
    shareColumn("Of the task time", ({ ms }) => (ms !== undefined && totalMs > 0 ? ms / totalMs : undefined)),
  ];
  return pagedTable<Cost>(
    {
      id: "operators",
      title: "Operators",
      columns: [
        { title: "Operator", cell: ({ label, name }) => label ?? name, value: ({ name }) => name },
        ...(isMeasured ? figures : []),
      ],
      rows: costs,
      rowAttributes: ({ muted }) => ({ class: muted && "muted" }),
      pageRows: Math.max(costs.length, 1),
      fixedOrder: true,
    },
    context,
  );
}

function foldedCost({ operatorMetrics }: Stage, operators: readonly OperatorInfo[]): Cost[] {
  if (operators.length === 0) return [];
  const ms = operators.reduce((sum, { id }) => sum + (operatorMetrics.get(id)?.timeMs ?? 0), 0);
  return [{ name: `… ${countOf(operators.length, "more operator")}`, ms, muted: true }];
}

function operatorCost(stage: Stage, operator: OperatorInfo, context: PageContext): Cost {
  const metrics = stage.operatorMetrics.get(operator.id);
  const bypassed = wasBypassed(stage, operator);
  // The operators of a query all have its line, which the stage's title gives.
  const isTelling = stage.operators.some(
    ({ place }) => place?.line !== stage.place?.line || place?.file !== stage.place?.file,
  );
  const meaning = operatorMeaning(operator);
  const mark = cacheMark(stage, operator);
  return {
    name: operator.name,
    label: [
      operator.name,
      mark && [" ", h("span", { class: "cache-mark" }, term("cache", mark))],
      operator.place && isTelling && [" ", placeLink(lineOf(operator.place), context)],
      meaning && h("p", { class: "note" }, meaning),
      bytesNote(metrics),
      operator.detail && operatorDetail(operator.detail),
    ],
    rows: metrics?.rows,
    bypassed,
    ms: metrics?.timeMs,
    muted: bypassed,
  };
}

function bytesNote({ readBytes, spillBytes }: Partial<OperatorMetrics> = {}): Content {
  const parts = [
    readBytes && `read ${formatBytes(readBytes)}`,
    spillBytes && `spilled ${formatBytes(spillBytes)}`,
  ].filter(Boolean);
  return parts.length > 0 && [" ", h("span", { class: "muted" }, parts.join(", "))];
}

function operatorDetail(detail: string): Markup {
  const whole = h("code", { class: "operator-detail" }, detail);
  if (detail.length <= LONGEST_OPEN_DETAIL) return whole;
  return h("details", {}, h("summary", {}, h("code", {}, detail.slice(0, LONGEST_SUMMARY))), whole);
}
