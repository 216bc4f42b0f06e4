import type { OpenOptions } from "../table";
import type { Dialect } from "./dialect";
import type { Reading } from "./sample";

export type Reader = (dialect: Dialect) => Reading;

/**
 * Another way to read quotes, for text in which doubled quotes (RFC 4180) meet a fault: backslash escapes if they
 * get further, or else no quoting at all if quotes mostly stand loose in the text, as in `He said "no"`. A quote
 * that is merely left open is no such sign, and stays an error.
 *
 * `readAtFault` reads text that holds the fault; `readHead` reads the top of the file, when that is elsewhere.
 */
export function otherQuoting(
  dialect: Dialect,
  options: OpenOptions,
  readAtFault: Reader,
  readHead?: Reader,
): Dialect | undefined {
  if (!isOpenToDetection(dialect, options)) return undefined;

  const reach = (tried: Dialect): number => readAtFault(tried).fault?.offset ?? Infinity;
  const backslashed = { ...dialect, escape: "\\" };
  if (reach(backslashed) > reach(dialect)) return backslashed;
  if (options.quote !== undefined) return undefined;

  const unquoted = { ...dialect, quote: "", escape: "" };
  const cells = [readAtFault, readHead]
    .flatMap((read) => read?.(unquoted).rows ?? [])
    .flatMap((row) => row.cells);
  const enclosed = cells.filter((cell) => /^".*"$/s.test(cell)).length;
  const loose = cells.filter((cell) => /^[^"].*".|^".*".*[^"]$/s.test(cell) && !cell.includes('""')).length;
  return loose > enclosed ? unquoted : undefined;
}

/** A quote escaped by a backslash just before a separator looks like the end of its field, and makes a row too long. */
export function quotingThatFits(
  dialect: Dialect,
  options: OpenOptions,
  readAtFault: Reader,
  width: number,
): Dialect | undefined {
  if (!isOpenToDetection(dialect, options)) return undefined;
  const backslashed = { ...dialect, escape: "\\" };
  return readAtFault(backslashed).rows[0]?.cells.length === width ? backslashed : undefined;
}

/** Whether nearly every row has a field in single quotes, as Weka and Python write them. */
export function hasSingleQuotes({ rows }: Reading): boolean {
  const enclosing = rows.filter(({ cells }) => cells.some((cell) => /^'.*'$/s.test(cell))).length;
  return enclosing > 1 && enclosing >= (rows.length - 1) * 0.9;
}

function isOpenToDetection({ quote, escape }: Dialect, options: OpenOptions): boolean {
  return quote !== "" && escape === quote && options.escape === undefined;
}

/** The dialect with the quoting that suits the sample, and the sample as it reads that way. */
export function sniffQuoting(
  dialect: Dialect,
  options: OpenOptions,
  read: Reader,
): { dialect: Dialect; reading: Reading } {
  const reading = read(dialect);
  const matters = reading.fault && !reading.cutShort && reading.rows.length <= (options.limit ?? Infinity);
  const other = matters ? otherQuoting(dialect, options, read) : undefined;
  return other ? { dialect: other, reading: read(other) } : { dialect, reading };
}
