import type { Json } from "../../src/runs/json";
import { cellText, isNumericType, type TableColumn } from "../../src/runs/answers/result-table";
import "./data-table.css";
import { type Content, h, type Markup } from "./markup";
import { pager } from "./pager";

export interface TablePage {
  readonly columns: readonly TableColumn[];
  readonly rows: readonly (readonly Json[])[];
  /** How many rows come before these. */
  readonly offset: number;
  /** How many rows can be paged through. */
  readonly total: number;
  readonly pageRows: number;
}

/** A cell is cut to this length on the page; its tooltip holds more. */
const LONGEST_CELL = 120;
const LONGEST_TOOLTIP = 2000;

/** One page of rows, under the buttons that turn it. */
export function dataTable(page: TablePage, turnTo: (offset: number) => void): Content {
  const { columns, rows, offset } = page;
  const aligned = ({ type }: TableColumn): string | false => isNumericType(type) && "numeric";
  const titles = columns.map((column) =>
    h(
      "th",
      { scope: "col", class: aligned(column), title: column.type },
      h("strong", {}, column.name),
      h("span", {}, column.type),
    ),
  );
  const body = rows.map((row, i) =>
    h(
      "tr",
      {},
      h("th", { scope: "row", class: "numeric" }, String(offset + i + 1)),
      columns.map((column, j) => h("td", { class: aligned(column) }, cell(column.type, row[j]!))),
    ),
  );
  return [
    pager(page, turnTo),
    h(
      "div",
      { class: "table-scroll data-scroll", tabindex: 0 },
      h("table", { class: "data" }, h("thead", {}, h("tr", {}, h("td"), titles)), h("tbody", {}, body)),
    ),
  ];
}

/** Spaces are kept, and a line break is a mark, so that text shows as it is on one line. */
export function cell(type: string, value: Json): Markup {
  if (value === null) return h("span", { class: "null" }, "NULL");
  return shortened(cellText(type, value));
}

export function shortened(text: string, longest = LONGEST_CELL): Markup {
  const isLong = text.length > longest;
  const shown = (isLong ? `${text.slice(0, longest)}…` : text).replace(/\r\n?|\n/g, "↵");
  return h("span", { class: "value", title: shown !== text && text.slice(0, LONGEST_TOOLTIP) }, shown);
}
