import "./table.css";
import { type Attributes, type Content, h, type Markup } from "./markup";

export interface Column<Row> {
  readonly title: string;
  /** What the title means, as a tooltip. */
  readonly hint?: string;
  /** Figures are set flush right and never wrap. */
  readonly numeric?: boolean;
  readonly cell: (row: Row) => Content;
}

/** A table that scrolls sideways by itself when it is wider than the page. */
export function table<Row>(
  className: string,
  columns: readonly Column<Row>[],
  rows: readonly Row[],
  rowAttributes: (row: Row) => Attributes = () => ({}),
): Markup {
  const align = (column: Column<Row>): Attributes => ({ class: column.numeric && "numeric" });
  const titles = columns.map((column) =>
    h("th", { ...align(column), scope: "col", title: column.hint }, column.title),
  );
  const cells = (row: Row): Content => columns.map((column) => h("td", align(column), column.cell(row)));
  const body = rows.map((row) => h("tr", rowAttributes(row), cells(row)));
  return h(
    "div",
    { class: "table-scroll" },
    h("table", { class: className }, h("thead", {}, h("tr", {}, titles)), h("tbody", {}, body)),
  );
}
