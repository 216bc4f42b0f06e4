/** Whether two runs gave the same answer, and if not, where they differ. */
import type { Difference } from "../../src/runs/compare/answer-diff";
import type { RowDifference } from "../../src/runs/compare/row-diff";
import { countOf, formatCount, formatValue } from "../../src/runs/format";
import type { Json } from "../../src/runs/json";
import { isResultTable } from "../../src/runs/answers/result-table";
import { shortened } from "../dom/data-table";
import { icon, type IconName } from "../dom/icons";
import { type Content, h, type Markup } from "../dom/markup";
import { pagedTable } from "../dom/paged-table";
import type { Column } from "../dom/table-model";
import type { PageContext } from "../page-context";
import type { ShownComparison } from "./findings";

const PAGE_ROWS = 6;

interface Verdict {
  readonly icon: IconName;
  readonly title: string;
  readonly reason: string;
}

export function verdictBox(comparison: ShownComparison | undefined, context: PageContext): Markup {
  const verdict = verdictOf(comparison, context);
  return h(
    "section",
    { class: "verdict", "data-answers": comparison?.answers ?? "unknown", role: "status" },
    icon(verdict.icon),
    h(
      "div",
      {},
      h("h2", {}, verdict.title),
      h("p", {}, verdict.reason, comparison && keptRowsNote(comparison)),
      comparison?.answers === "different" && whereTheyDiffer(comparison, context),
    ),
  );
}

function verdictOf(comparison: ShownComparison | undefined, { runs }: PageContext): Verdict {
  if (comparison?.answers === "equal")
    return { icon: "succeeded", title: "The answers are equal", reason: runs[0]?.answer?.headline ?? "" };
  if (comparison?.answers === "different") {
    return comparison.mustBeEqual
      ? {
          icon: "failed",
          title: "The answers differ",
          reason:
            "Both runs asked the same question, so at least one is wrong. Settle that before the timings.",
        }
      : {
          icon: "info",
          title: "The answers differ",
          reason: "The runs differ in their program, their inputs or a parameter that can change the answer.",
        };
  }
  const title = "The answers cannot be compared";
  if (runs.some((run) => run?.origin === "eventLog"))
    return { icon: "info", title, reason: "An event log holds no results, only the work that led to them." };
  return runs.some((run) => run?.status === "failed" || run?.status === "cancelled")
    ? { icon: "cancelled", title, reason: "A run ended without one." }
    : { icon: "pending", title: "The answers are not yet known", reason: "Both runs have to finish first." };
}

function keptRowsNote({ runs }: ShownComparison): Content {
  const [cut] = runs
    .map(({ answer }) => answer?.result)
    .filter(isResultTable)
    .filter(({ rows, rowCount }) => rows.length < rowCount);
  return (
    cut &&
    h(
      "span",
      { class: "note" },
      ` · Only the first ${formatCount(cut.rows.length)} rows were kept to compare.`,
    )
  );
}

function whereTheyDiffer(
  { differences, rows, labels, mustBeEqual }: ShownComparison,
  context: PageContext,
): Content {
  const isInRows = ({ path }: Difference): boolean =>
    rows.some(
      (each) => each.path === "" || path.startsWith(`${each.path}[`) || path.startsWith(`${each.path}.`),
    );
  const values = differences.filter((difference) => !isInRows(difference));
  const columns: Column<Difference>[] = [
    { title: "Where", cell: ({ path }) => h("code", {}, path || "the whole result") },
    valueColumn(labels[0], "left", ({ left }) => left),
    valueColumn(labels[1], "right", ({ right }) => right),
  ];
  const spec = { id: "differences", columns, rows: values, pageRows: PAGE_ROWS, fixedOrder: true };
  const part = (summary: string, table: Markup): Markup =>
    h("details", { open: mustBeEqual }, h("summary", {}, summary), table);
  return [
    rows.map((each) => part(describeRows(each, labels), rowTable(each, labels, context))),
    values.length > 0 && part("The first values that differ", pagedTable(spec, context)),
  ];
}

function describeRows({ path, only, shared }: RowDifference, labels: readonly string[]): string {
  const sides = only.map((rows, side) => `${countOf(rows.length, "row")} only in ${labels[side]!}`);
  return `${path && `${path}: `}${sides.join(", ")}, ${formatCount(shared)} in both`;
}

/** The two sides take turns, so that a row which changed tends to stand by its other form. */
function rowTable(
  { path, columns, only }: RowDifference,
  labels: readonly string[],
  context: PageContext,
): Markup {
  const rows = only
    .flatMap((each, side) => each.map((cells, at) => ({ side, at, cells })))
    .sort((a, b) => a.at - b.at);
  type Row = (typeof rows)[number];
  const titles = [
    valueColumn<Row>("Only in", "side", ({ side }) => labels[side]),
    ...columns.map((name, i) => valueColumn<Row>(name, String(i), ({ cells }) => cells[i])),
  ];
  const rowAttributes = ({ side }: Row): { class: string } => ({ class: side === 0 ? "removed" : "added" });
  const spec = {
    id: `only-${path}`,
    className: "only-rows",
    columns: titles,
    rows,
    rowAttributes,
    pageRows: PAGE_ROWS,
  };
  return pagedTable(spec, context);
}

function valueColumn<Row>(title: string, key: string, value: (row: Row) => Json | undefined): Column<Row> {
  return { title, key, value, cell: (row) => shortened(formatValue(value(row))) };
}
