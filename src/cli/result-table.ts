import { countOf } from "../runs/format";
import type { Json } from "../runs/json";
import { cellText, isNumericType, type ResultTable } from "../runs/answers/result-table";
import { printable, printTable, type TableColumn } from "./terminal";

const LONGEST_CELL = 60;

/** The first `mostRows` rows. Long cells are cut, unless there is only one column to show. */
export function printRows({ columns, rows, rowCount }: ResultTable, mostRows: number): string {
  const lone = rows[0]?.[0];
  if (columns.length === 0) return "";
  if (columns.length === 1 && rowCount === 1 && columns[0]!.name === "plan" && typeof lone === "string")
    return printLines(lone);
  const longest = columns.length === 1 ? Infinity : LONGEST_CELL;
  const printed = columns.map(({ name, type }, i): TableColumn<readonly Json[]> => ({
    title: printable(name),
    align: isNumericType(type) ? "right" : undefined,
    cell: (row) => printCell(type, row[i]!, longest),
  }));
  const shown = rows.slice(0, mostRows);
  const rest = rowCount > shown.length ? `\n  … and ${countOf(rowCount - shown.length, "more row")}` : "";
  return printTable(printed, shown) + rest;
}

function printLines(text: string): string {
  return text
    .split("\n")
    .map((line) => `  ${printable(line)}`)
    .join("\n");
}

/** Text that would pass for a null, or for nothing, is in quotes. */
function printCell(type: string, cell: Json, longest: number): string {
  if (cell === null) return "NULL";
  return cell === "NULL" || cell === "" ? `"${cell}"` : printable(cellText(type, cell), longest);
}
