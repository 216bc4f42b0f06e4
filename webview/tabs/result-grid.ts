import { formatCount } from "../../src/runs/format";
import type { Json } from "../../src/runs/json";
import { isNumericType, type ResultTable, type TableColumn } from "../../src/runs/answers/result-table";
import { compareNumbers } from "../../src/runs/answers/value-order";
import { cell } from "../dom/data-table";
import { type Content, h } from "../dom/markup";
import { pagedTable } from "../dom/paged-table";
import type { Column } from "../dom/table";
import type { PageContext } from "../page-context";

/** The rows of a query, sorted by their columns' types. */
export function resultGrid(
  { columns, rows, rowCount }: ResultTable,
  id: string,
  context: PageContext,
): Content {
  const [first] = rows;
  if (columns.length === 0) return h("p", { class: "empty" }, "This statement gives no rows.");
  // What EXPLAIN gives.
  if (rowCount === 1 && columns.length === 1 && columns[0]!.name === "plan" && typeof first?.[0] === "string")
    return h("pre", { tabindex: 0 }, first[0]);
  const kept = `The run kept the first ${formatCount(rows.length)} of ${formatCount(rowCount)} rows, and only these are sorted and exported. The command line gives them all.`;
  return [
    rows.length < rowCount && h("p", { class: "note" }, kept),
    pagedTable({ id, className: "data", columns: columns.map(typedColumn), rows, numbered: true }, context),
  ];
}

function typedColumn({ name, type }: TableColumn, index: number): Column<readonly Json[]> {
  const numeric = isNumericType(type);
  return {
    title: name,
    key: `${index}:${name}`,
    subtitle: type,
    hint: type,
    numeric,
    cell: (row) => cell(type, row[index]!),
    value: (row) => row[index],
    compare: numeric ? compareNumbers : undefined,
  };
}
