import { formatCount } from "../../src/runs/format";
import { tableButtons } from "../export/export-buttons";
import type { PageContext } from "../page-context";
import { h, type Markup } from "./markup";
import { pager } from "./pager";
import { table } from "./table";
import { type Column, nextSort, plainTable, sortedRows, type TableSpec, type TableView } from "./table-model";

const PAGE_ROWS = 100;

/** A table that sorts by a click on a title, and draws one page of its rows however many there are. */
export function pagedTable<Row>(spec: TableSpec<Row>, context: PageContext): Markup {
  const { id, className = id, title, rowAttributes, pageRows = PAGE_ROWS, fixedOrder, numbered } = spec;
  const { tables } = context.view;
  const { sort, offset: wanted = 0 } = tables[id] ?? {};
  const update = (view: TableView): void => context.change({ tables: { ...tables, [id]: view } });
  const total = spec.rows.length;
  // Of two tables that turn together, one may be the shorter.
  const offset = Math.min(wanted, Math.max(Math.ceil(total / pageRows) - 1, 0) * pageRows);
  const rows = sortedRows(spec, sort).slice(offset, offset + pageRows);
  const sortBy = (column: Column<Row>): void => update({ sort: nextSort(column, sort), offset: 0 });
  const columns = numbered ? [rowNumbers<Row>(offset), ...spec.columns] : spec.columns;
  return h(
    "div",
    { class: "paged-table", "data-table": id },
    h(
      "div",
      { class: "table-bar" },
      title !== undefined && h("h3", {}, title),
      (numbered || total > pageRows) &&
        pager({ offset, total, pageRows }, (to) => update({ sort, offset: to })),
      total > 0 && tableButtons(title ?? id, () => plainTable(spec, sort)),
    ),
    table(className, columns, rows, rowAttributes, fixedOrder || total < 2 ? undefined : { sort, sortBy }),
  );
}

function rowNumbers<Row>(offset: number): Column<Row> {
  return {
    title: "",
    numeric: true,
    heading: true,
    cell: (_, index) => formatCount(offset + index + 1),
  };
}
