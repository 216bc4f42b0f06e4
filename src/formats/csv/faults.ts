import { countOf, formatBytes, formatCount } from "../../runs/format";
import { ShufflescopeError } from "../../runs/problem";
import { shown } from "./dialect";

/** The limits are far above real use. They bound the memory that an unclosed quote or a wrong format can take. */
export const MAX_RECORD_UNITS = 32 * 1024 * 1024;
export const MAX_COLUMNS = 100_000;

/** A record that cannot be read, as plain data. */
export interface Fault {
  /** Another reading of the quotes may cure the first two. */
  readonly kind: "unclosed quote" | "stray quote" | "shape";
  readonly message: string;
  readonly line: number;
  /** Where the record starts. */
  readonly offset: number;
}

export class FaultError extends ShufflescopeError {
  constructor(
    file: string,
    readonly fault: Fault,
  ) {
    super(fault.message, { file, line: fault.line });
  }
}

/** The fault that `scan` meets, if any. Other failures pass through. */
export function faultOf(scan: () => void): Fault | undefined {
  try {
    scan();
    return undefined;
  } catch (error) {
    if (error instanceof FaultError) return error.fault;
    throw error;
  }
}

const QUOTE_FIX = 'If quotes are ordinary text in this file, set "quote" to "".';

export const MESSAGES = {
  quoteOpenAtEnd: `A quote opens on this line and is never closed: expected a closing quote, but found the end of the file. ${QUOTE_FIX}`,
  quoteOpenOverLines: `A quote opens on this line and is not closed properly: expected a closing quote, but found one on a later line with text after it. ${QUOTE_FIX}`,
  textAfterQuote: (field: number): string =>
    `Expected field ${field} to end at its closing quote, but found text after it. ` +
    `Double each quote inside a quoted field, or set "escape". ${QUOTE_FIX}`,
  ragged: (expected: number, found: number, sep: string): string =>
    `Expected ${countOf(expected, "field")} separated by ${shown(sep)}, as in the first row, but found ${formatCount(found)}.` +
    (expected === 1
      ? ' If the first row is a title, set "skipRows"; if there is only one column, set "sep" to a character that it lacks.'
      : ""),
  notUtf8: 'This line is not valid UTF-8. Set "encoding" to the code page of the file.',
  tooLong: `This record is longer than the limit of ${formatBytes(MAX_RECORD_UNITS)}. Is a quote left open?`,
  tooWide: `This record has more fields than the limit of ${formatCount(MAX_COLUMNS)}.`,
} as const;
