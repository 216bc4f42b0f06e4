/** What stands above a table, or among its rows, without being part of it. */
import { commonWidth, type SampleRow } from "./sample";
import { isNumber, sniffHeader } from "./sniff-header";

const MOST_TITLE_ROWS = 30;

/**
 * Whether lines that start with `#` are comments. They are when one near the top does not fit the table, which
 * spares a header such as `#,name` and data such as `#ff0000,red`.
 */
export function hasComments(rows: readonly SampleRow[]): boolean {
  const isMarked = ({ cells }: SampleRow): boolean => cells[0]!.startsWith("#");
  const rest = rows.filter((row) => !isMarked(row));
  if (rest.length === 0) return false;
  const { width } = commonWidth(rest);
  const readsAsRemark = ({ cells }: SampleRow): boolean => cells[0] === "#" || cells[0]!.startsWith("# ");
  const misfits = rows.filter((row) => isMarked(row) && row.cells.length !== width);
  if (misfits.some((row) => readsAsRemark(row) || row.line < rest[0]!.line)) return true;
  return (
    readsAsRemark(rows[0]!) &&
    rows[0]!.cells[0] !== "#" &&
    sniffHeader(rest).header &&
    sniffHeader(rest).evidence === "types"
  );
}

/**
 * How many rows at the top are titles and notes. The doubt goes to the data: a row that could be a damaged
 * record or a short header is kept, and so becomes an error that the user sees.
 */
export function countTitleRows(rows: readonly SampleRow[]): number {
  const { width } = commonWidth(rows.filter(({ cells }) => cells.length > 1));
  const filled = ({ cells }: SampleRow): string[] => cells.filter((cell) => cell !== "");
  // A spreadsheet pads its title with separators to the width of the table.
  const isPadded = (row: SampleRow): boolean =>
    filled(row).length * 2 <= width && filled(row).length <= 2 && row.cells[0] !== "";
  const count = rows.findIndex((row) => row.cells.length === width && !isPadded(row));
  if (width === 1 || count <= 0 || count > MOST_TITLE_ROWS) return 0;

  const titles = rows.slice(0, count);
  if (titles.some(({ cells }) => isNumber(cells[0]!))) return 0;
  const { header, evidence } = sniffHeader(rows.slice(count));
  if (header && evidence === "types") return count;

  const standsApart = titles.at(-1)!.nextLine < rows[count]!.line;
  const isPhrase = (row: SampleRow): boolean =>
    filled(row).length === 1 && (row.cells[0]!.includes(" ") || (header && row.cells.length === 1));
  const mayBeHeader = !header && titles.some(({ cells }) => cells.length > 1);
  return !mayBeHeader && (standsApart || titles.every(isPhrase)) ? count : 0;
}
