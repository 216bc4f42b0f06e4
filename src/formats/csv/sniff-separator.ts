import type { OpenOptions } from "../table";
import { type Dialect, WHITESPACE } from "./dialect";
import { commonWidth, type Reading, type SampleRow } from "./sample";
import { hasSureHeader, isNumber } from "./sniff-header";
import { type Reader, sniffQuoting } from "./sniff-quoting";

/** In a tie the earlier wins: the rarer a character is in text, the less likely it is to line up by chance. */
const SEPARATORS = ["\x01", "\t", ";", "|", ",", WHITESPACE];

export interface Separation {
  readonly dialect: Dialect;
  readonly reading: Reading;
  /** Another separator that fits just as well. */
  readonly rival?: string;
}

/** The separator that cuts the most rows into one same number of fields. */
export function sniffSeparator(base: Dialect, options: OpenOptions, read: Reader): Separation {
  const attempt = (sep: string): Separation => sniffQuoting({ ...base, sep }, options, read);
  if (base.sep !== "") return attempt(base.sep);

  const attempts = SEPARATORS.map(attempt);
  const longest = Math.max(
    ...attempts.map(({ dialect, reading }) => (dialect.quote ? reading.rows.length : 0)),
    1,
  );
  const [best, second] = attempts
    .map((separation) => ({ separation, ...score(separation, longest) }))
    .filter(({ fit }) => fit > 0)
    .sort((a, b) => b.fit - a.fit || b.numbers - a.numbers);

  if (!best) {
    // What no separator cuts is one column, unless a broken quote in the first row hid the separator.
    const broken = attempts.find(
      ({ dialect, reading }) => dialect.sep !== WHITESPACE && reading.fault && reading.rows.length === 0,
    );
    const colons = attempt(":");
    return broken ?? (isCutAtColons(colons.reading) ? colons : attempts[SEPARATORS.indexOf(",")]!);
  }
  const rival =
    second?.fit === best.fit && second.numbers <= best.numbers && best.numbers < 1
      ? second.separation.dialect.sep
      : undefined;
  return { ...best.separation, ...(rival && { rival }) };
}

/** `fit` is the share of rows that agree in width, and `numbers` the share of cells that are numbers. */
function score({ dialect, reading }: Separation, longest: number): { fit: number; numbers: number } {
  const rows = withoutComments(reading.rows);
  const cut = rows.filter(({ cells }) => cells.length > 1);
  const cells = cut.slice(-20).flatMap((row) => row.cells);
  const numbers = cells.filter(isNumber).length / Math.max(cells.length, 1);
  // A wrong separator meets a fault at the first quoted field; the few rows before that prove little.
  const covered = Math.min(reading.rows.length / longest, 1);
  const fit = cut.length === 0 ? 0 : (commonWidth(cut).share * cut.length * covered) / rows.length;

  if (dialect.sep === WHITESPACE) {
    // Spaces stand in most text, so they separate only a table with numbers in it, and lose every tie.
    const isTable = numbers > 0.5 ? cut.length * 2 > rows.length : fit === 1 && hasNumericColumn(rows);
    return { fit: isTable ? fit * 0.999 : 0, numbers };
  }
  const isTable = cut.length * 2 >= rows.length || cut[0] === rows[0];
  // Where quotes enclose the fields, a separator that works only by ignoring them is cutting inside a field.
  return { fit: isTable ? fit * (dialect.quote ? 1 : 0.9999) : 0, numbers };
}

/** Times, URLs, Windows paths and network addresses. */
const HAS_OWN_COLONS =
  /(^|[ T])\d\d?:[0-5]\d(:[0-5]\d)?($|[ .Z+-])|:[/\\]|^([\da-f]{2}:){5}[\da-f]{2}$|^[\da-f]{4}:[\da-f:]*:[\da-f]*$/i;

/**
 * Colons stand inside many values, so they separate only where nothing else does, and must cut every row alike.
 * Pairs such as 16:9 are values unless names stand above them.
 */
function isCutAtColons({ rows, fault }: Reading): boolean {
  const table = withoutComments(rows);
  const { width, share } = commonWidth(table);
  if (fault || table.length < 2 || width < 2 || share < 1) return false;
  return !HAS_OWN_COLONS.test(table[0]!.cells.join(":")) && (width > 2 || hasSureHeader(table));
}

function withoutComments(rows: readonly SampleRow[]): readonly SampleRow[] {
  const rest = rows.filter(({ cells }) => !/^#( |$)/.test(cells[0]!));
  return rest.length > 0 ? rest : rows;
}

function hasNumericColumn(rows: readonly SampleRow[]): boolean {
  const body = rows.slice(1);
  return (
    body.length > 0 && body[0]!.cells.some((_, column) => body.every(({ cells }) => isNumber(cells[column]!)))
  );
}
