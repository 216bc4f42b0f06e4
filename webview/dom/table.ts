import { icon } from "./icons";
import { type Attributes, type Content, h, type Markup } from "./markup";
import { type Column, keyOf, type Sort } from "./table-model";
import "./table.css";

export type { Column } from "./table-model";

export interface Sorting<Row> {
  readonly sort: Sort | undefined;
  readonly sortBy: (column: Column<Row>) => void;
}

/** The bare rows, which scroll sideways by themselves when they are wider than the page. See also `pagedTable`. */
export function table<Row>(
  className: string,
  columns: readonly Column<Row>[],
  rows: readonly Row[],
  rowAttributes: (row: Row) => Attributes = () => ({}),
  sorting?: Sorting<Row>,
): Markup {
  const cells = (row: Row, index: number): Content =>
    columns.map(({ heading, numeric, cell }) =>
      h(heading ? "th" : "td", { class: numeric && "numeric", scope: heading && "row" }, cell(row, index)),
    );
  const titles = columns.map((column) => columnTitle(column, sorting));
  const body = rows.map((row, index) => h("tr", rowAttributes(row), cells(row, index)));
  return h(
    "div",
    { class: "table-scroll" },
    h("table", { class: className }, h("thead", {}, h("tr", {}, titles)), h("tbody", {}, body)),
  );
}

function columnTitle<Row>(column: Column<Row>, sorting: Sorting<Row> | undefined): Markup {
  const { title, subtitle, hint, numeric, value } = column;
  const attributes = { class: numeric && "numeric", scope: "col", title: hint };
  const label = subtitle === undefined ? title : [h("strong", {}, title), h("span", {}, subtitle)];
  if (!sorting || !value) return h("th", attributes, label);
  const { sort, sortBy } = sorting;
  const direction = sort?.by === keyOf(column) && (sort.descending ? "descending" : "ascending");
  return h(
    "th",
    { ...attributes, "aria-sort": direction },
    h(
      "button",
      { class: "sorter", on: { click: () => sortBy(column) } },
      h("div", {}, label),
      direction && icon(direction),
    ),
  );
}
