import { isClassificationResult } from "../../src/runs/classification";
import { formatCount } from "../../src/runs/format";
import type { Json } from "../../src/runs/json";
import {
  isNumericType,
  isResultTable,
  type ResultTable,
  type TableColumn,
} from "../../src/runs/result-table";
import type { Run } from "../../src/runs/run";
import { compareNumbers } from "../../src/runs/value-order";
import { cell } from "../dom/data-table";
import { type Content, h } from "../dom/markup";
import { pagedTable } from "../dom/paged-table";
import type { Column } from "../dom/table";
import type { PageContext } from "../page-context";
import { algorithmView } from "./algorithm-view";
import { jsonView } from "./json-view";
import "./result-tab.css";

export function resultTab({ answer, status, algorithm }: Run, context: PageContext): Content {
  if (!answer) {
    const reason = status === "running" ? "The result comes when the run ends." : "The run gave no result.";
    return h("p", { class: "empty" }, reason);
  }
  if (isResultTable(answer.result)) return resultTable(answer.result, context);
  if (algorithm === "explain")
    return h("p", { class: "empty" }, "The query was not run. Its plan is under Plan.");
  return answer.charts || isClassificationResult(answer.result)
    ? algorithmView(answer)
    : jsonView(answer.result);
}

function resultTable({ columns, rows, rowCount }: ResultTable, context: PageContext): Content {
  const [first] = rows;
  if (columns.length === 0) return h("p", { class: "empty" }, "This statement gives no rows.");
  // What EXPLAIN gives.
  if (rowCount === 1 && columns.length === 1 && columns[0]!.name === "plan" && typeof first?.[0] === "string")
    return h("pre", { tabindex: 0 }, first[0]);
  const kept = `The run kept the first ${formatCount(rows.length)} of ${formatCount(rowCount)} rows, and only these are sorted and exported. The command line gives them all.`;
  return [
    rows.length < rowCount && h("p", { class: "note" }, kept),
    pagedTable(
      { id: "result", className: "data", columns: columns.map(typedColumn), rows, numbered: true },
      context,
    ),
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
