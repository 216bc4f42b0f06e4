/** What stands above a table, or among its rows, without being part of it. */
import { commonWidth, type SampleRow } from "./sample";
import { hasSureHeader, isNumber, sniffHeader } from "./sniff-header";

const MOST_TITLE_ROWS = 30;

/**
 * Whether lines that start with `#` are comments. They are when one does not fit the table, or stands above its
 * header. That spares a header such as `#,name` and data such as `#ff0000,red`.
 */
export function hasComments(rows: readonly SampleRow[]): boolean {
  const marked = rows.filter(({ cells }) => cells[0]!.startsWith("#"));
  const rest = rows.filter(({ cells }) => !cells[0]!.startsWith("#"));
  if (marked.length === 0 || rest.length === 0) return false;

  const { width } = commonWidth(rest);
  const isAbove = ({ line }: SampleRow): boolean => line < rest[0]!.line;
  const isRemark = ({ cells }: SampleRow): boolean => cells[0]!.startsWith("# ");
  if (marked.some((row) => row.cells.length !== width && (isAbove(row) || isRemark(row)))) return true;
  return marked.some((row) => isAbove(row) && isRemark(row)) && hasSureHeader(rest);
}

/**
 * How many rows at the top are titles and notes. The doubt goes to the data: a row that could be a damaged
 * record or a short header is kept, and so becomes an error that the user sees.
 */
export function countTitleRows(rows: readonly SampleRow[]): number {
  const { width } = commonWidth(rows.filter(({ cells }) => cells.length > 1));
  // A spreadsheet pads its title with separators to the width of the table.
  const isPadded = (row: SampleRow): boolean =>
    row.cells[0] !== "" && filledCells(row) <= Math.min(2, width / 2);
  const count = rows.findIndex((row) => row.cells.length === width && !isPadded(row));
  if (width === 1 || count <= 0 || count > MOST_TITLE_ROWS) return 0;

  const titles = rows.slice(0, count);
  const table = rows.slice(count);
  if (titles.some(({ cells }) => isNumber(cells[0]!))) return 0;
  if (hasSureHeader(table)) return count;

  const { header } = sniffHeader(table);
  const standApart =
    titles.at(-1)!.nextLine < table[0]!.line && (header || titles.every((row) => filledCells(row) === 1));
  const arePhrases = titles.every(({ cells }) => cells.length === 1 && (header || cells[0]!.includes(" ")));
  return standApart || arePhrases ? count : 0;
}

const filledCells = ({ cells }: SampleRow): number => cells.filter((cell) => cell !== "").length;
