import { countOf, formatCount, formatValue } from "../format";
import { isJsonArray, isJsonObject, type Json } from "../json";

export type TableColumn = Readonly<Record<"name" | "type", string>>;

/**
 * The rows of a query, with nothing lost: a decimal, a date, a timestamp, an integer beyond 2^53, NaN and the
 * infinities are text, and the column's type tells them from a string. A type, not an interface, so that it is Json.
 */
export type ResultTable = Readonly<{
  columns: readonly TableColumn[];
  rows: readonly (readonly Json[])[];
  /** How many rows the query gave. `rows` may hold only the first of them. */
  rowCount: number;
}>;

export function isResultTable(value: Json | undefined): value is ResultTable {
  if (!isJsonObject(value) || Object.keys(value).length !== 3) return false;
  const { columns, rows, rowCount } = value;
  return (
    typeof rowCount === "number" &&
    isJsonArray(columns) &&
    columns.every(
      (each) => isJsonObject(each) && typeof each.name === "string" && typeof each.type === "string",
    ) &&
    isJsonArray(rows) &&
    rows.every((row) => isJsonArray(row) && row.length === columns.length)
  );
}

export function isNumericType(type: string): boolean {
  return /^(tinyint|smallint|int|bigint|float|double|decimal\(.*\))$/.test(type);
}

/** A cell for people. A null is left to the view, which must set it apart from the text "NULL". */
export function cellText(type: string, cell: Exclude<Json, null>): string {
  if (type === "binary" && isJsonArray(cell))
    return `[${cell.map((byte) => Number(byte).toString(16).toUpperCase().padStart(2, "0")).join(" ")}]`;
  const text = formatValue(cell);
  return (type === "double" || type === "float") && /^-?\d+$/.test(text) ? `${text}.0` : text;
}

const LONGEST_LONE_VALUE = 40;

/** `n = 12` for a lone short value, and else the size. */
export function tableHeadline({ columns, rows, rowCount }: ResultTable): string {
  const [column] = columns;
  if (!column) return rowCount === 0 ? "done" : countOf(rowCount, "row");
  const cell = rows[0]?.[0];
  if (rowCount === 1 && columns.length === 1 && cell !== undefined) {
    const text = `${column.name} = ${cell === null ? "NULL" : cellText(column.type, cell)}`;
    if (text.length <= LONGEST_LONE_VALUE && /^[ -~]*$/.test(text)) return text;
  }
  return `${countOf(rowCount, "row")} of ${countOf(columns.length, "column")}`;
}

/** `Rows 51–100 of 3,444`. */
export function describePage(offset: number, length: number, total: number): string {
  if (length === 0) return "No rows";
  return `Rows ${formatCount(offset + 1)}–${formatCount(offset + length)} of ${formatCount(total)}`;
}

/**
 * The same table with its rows in an order that their values decide, since SQL promises none among rows that tie.
 * Floating columns decide last, as their last digits may differ between equal answers.
 */
export function inValueOrder(table: ResultTable): ResultTable {
  const isFloating = ({ type }: TableColumn): number => Number(/\b(double|float)\b/.test(type));
  const order = [...table.columns.keys()].sort(
    (a, b) => isFloating(table.columns[a]!) - isFloating(table.columns[b]!),
  );
  const keyed = table.rows.map((row) => ({ row, key: roundedKey(order.map((i) => row[i]!)) }));
  keyed.sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)));
  return { ...table, rows: keyed.map(({ row }) => row) };
}

/** Text that is nearly always the same for rows that differ only in the last digits of their floating numbers. */
export function roundedKey(cells: readonly Json[]): string {
  return JSON.stringify(cells, (_, value: unknown) =>
    typeof value === "number" && !Number.isSafeInteger(value) ? Number(value.toPrecision(7)) : value,
  );
}
