import { isClassificationResult } from "../../src/runs/classification";
import { formatCount } from "../../src/runs/format";
import { isResultTable, type ResultTable } from "../../src/runs/result-table";
import type { Run } from "../../src/runs/run";
import { dataTable } from "../dom/data-table";
import { type Content, h } from "../dom/markup";
import type { PageContext } from "../page-context";
import { algorithmView } from "./algorithm-view";
import { jsonView } from "./json-view";
import "./result-tab.css";

const PAGE_ROWS = 100;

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

function resultTable({ columns, rows, rowCount }: ResultTable, { view, change }: PageContext): Content {
  const [first] = rows;
  if (columns.length === 0) return h("p", { class: "empty" }, "This statement gives no rows.");
  // What EXPLAIN gives.
  if (rowCount === 1 && columns.length === 1 && columns[0]!.name === "plan" && typeof first?.[0] === "string")
    return h("pre", { tabindex: 0 }, first[0]);
  // Two runs side by side turn their pages together, and one may be the shorter.
  const offset = view.resultOffset < rows.length ? view.resultOffset : 0;
  const page = {
    columns,
    rows: rows.slice(offset, offset + PAGE_ROWS),
    offset,
    total: rows.length,
    pageRows: PAGE_ROWS,
  };
  const kept = `The run kept the first ${formatCount(rows.length)} of ${formatCount(rowCount)} rows. The command line gives them all.`;
  return [
    rows.length < rowCount && h("p", { class: "note" }, kept),
    dataTable(page, (resultOffset) => change({ resultOffset })),
  ];
}
