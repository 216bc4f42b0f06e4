/** An algorithm's answer, for people. The layout follows from its shape; `--json` has all that is cut here. */
import type { Chart } from "../runs/answers/chart";
import type { Answer } from "../runs/events";
import { formatCount } from "../runs/format";
import { isJsonArray, isJsonObject, type Json, type JsonObject } from "../runs/json";
import { printable, printTable, type TableColumn } from "./terminal";

type Bars = Extract<Chart, { kind: "bars" }>;

const MOST_ROWS = 20;
const MOST_ITEMS = 12;
const LONGEST_TEXT = 40;
const LONGEST_BAR = 24;

export function printAnswer({ result, charts = [] }: Answer): string {
  const bars = charts.filter((chart): chart is Bars => chart.kind === "bars" && chart.bars.length > 0);
  const fields = isJsonObject(result) ? flatten(result) : [];
  const figures = fields.filter(([, value]) => !isNested(value));
  const width = Math.max(0, ...figures.map(([name]) => name.length));
  const lines = figures.map(([name, value]) => `  ${printable(name.padEnd(width))}  ${printValue(value)}`);
  const tables = fields.map(([name, rows]) => {
    if (!isNested(rows) || bars.some((chart) => isShownBy(chart, rows))) return "";
    const labels = isJsonObject(result) && name === "confusion" ? result.labels : undefined;
    if (isJsonArray(labels) && labels.length === rows.length && rows.every(isJsonArray))
      return printConfusion(labels, rows);
    return rows.every(isJsonObject) ? printRecords(name, rows) : printLists(name, rows);
  });
  return [lines.length > 0 && `  Result\n${lines.join("\n")}`, ...tables, ...bars.map(printBars)]
    .filter(Boolean)
    .join("\n\n");
}

/** `{ macro: { f1 } }` has the field `macro.f1`. */
function flatten(object: JsonObject, prefix = ""): [name: string, value: Json][] {
  return Object.entries(object).flatMap(([key, value]): [string, Json][] =>
    isJsonObject(value) ? flatten(value, `${prefix}${key}.`) : [[prefix + key, value]],
  );
}

function isNested(value: Json): value is readonly Json[] {
  return isJsonArray(value) && value.some((item) => typeof item === "object" && item !== null);
}

/** Whether the rows are the chart's own labels and lengths, and no more. */
function isShownBy({ bars }: Bars, rows: readonly Json[]): boolean {
  const values = new Set<Json>(bars.map(({ value }) => value));
  return rows.every(
    (row) =>
      isJsonObject(row) &&
      Object.keys(row).length === 2 &&
      Object.values(row).some((cell) => values.has(cell)),
  );
}

function printValue(value: Json | undefined): string {
  if (value === undefined || value === null) return "-";
  // A sum of prices keeps its cents.
  if (typeof value === "number")
    return String(
      Number.isInteger(value)
        ? value
        : Number(Math.abs(value) < 1e4 ? value.toPrecision(6) : value.toFixed(2)),
    );
  if (!isJsonArray(value))
    return printable(typeof value === "string" ? value : JSON.stringify(value), LONGEST_TEXT);
  const rest = value.length > MOST_ITEMS ? [`… and ${formatCount(value.length - MOST_ITEMS)} more`] : [];
  return [...value.slice(0, MOST_ITEMS).map(printValue), ...rest].join(", ") || "none";
}

function printSection<Row>(
  title: string,
  columns: readonly TableColumn<Row>[],
  rows: readonly Row[],
): string {
  const rest = rows.length > MOST_ROWS ? `\n  … and ${formatCount(rows.length - MOST_ROWS)} more` : "";
  return `  ${printable(title)}\n${printTable(columns, rows.slice(0, MOST_ROWS))}${rest}`;
}

function printRecords(title: string, records: readonly JsonObject[]): string {
  const rows = records.map((record) => new Map(flatten(record)));
  const columns = [...rows[0]!].map(([name, first]): TableColumn<Map<string, Json>> => ({
    title: printable(name),
    align: typeof first === "number" ? "right" : undefined,
    cell: (row) => printValue(row.get(name)),
  }));
  return columns.length > 0 ? printSection(title, columns, rows) : "";
}

/** The first few points of a curve would say nothing. */
function printLists(title: string, rows: readonly Json[]): string {
  if (rows.length > MOST_ROWS)
    return `  ${printable(title)}: ${formatCount(rows.length)} rows, which --json gives`;
  const columns: TableColumn<number>[] = [
    { title: "#", align: "right", cell: String },
    { title: "values", cell: (i) => printValue(rows[i]) },
  ];
  return printSection(title, columns, [...rows.keys()]);
}

function printConfusion(labels: readonly Json[], counts: readonly (readonly Json[])[]): string {
  if (labels.length > MOST_ROWS) return "";
  const predicted = labels.map((label, j): TableColumn<number> => ({
    title: printValue(label),
    align: "right",
    cell: (i) => printValue(counts[i]![j]),
  }));
  const actual = { title: "actual \\ predicted", cell: (i: number) => printValue(labels[i]) };
  return printSection("confusion", [actual, ...predicted], [...labels.keys()]);
}

function printBars({ title, measure, bars }: Bars): string {
  const longest = bars.reduce((most, { value }) => Math.max(most, Math.abs(value)), Number.MIN_VALUE);
  const columns: TableColumn<Bars["bars"][number]>[] = [
    { title: "name", cell: ({ label }) => printValue(label) },
    { title: printable(measure), align: "right", cell: ({ value }) => printValue(value) },
    {
      title: "",
      cell: ({ value }) =>
        (value < 0 ? "░" : "█").repeat(Math.round((Math.abs(value) / longest) * LONGEST_BAR)),
    },
  ];
  if (bars.some(({ group }) => group !== undefined))
    columns.unshift({ title: "group", cell: ({ group }) => printValue(group) });
  return printSection(title, columns, bars);
}
