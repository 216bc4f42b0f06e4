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
  unclosedQuote: (found: string): string =>
    `A quote opens on this line and is never closed: expected a closing quote, found ${found}. ${QUOTE_FIX}`,
  strayQuote: (found: string): string =>
    `Expected the field to end at its closing quote, found ${shown(found)} after it. ` +
    `Double a quote that is inside a quoted field, or set "escape". ${QUOTE_FIX}`,
  ragged: (expected: number, found: number, sep: string): string =>
    `Expected ${countOf(expected, "field")} separated by ${shown(sep)}, as in the first row, but found ${formatCount(found)}.`,
  notUtf8: 'This line is not valid UTF-8. Set "encoding" to the code page of the file.',
  tooLong: `This record is longer than the limit of ${formatBytes(MAX_RECORD_UNITS)}. Is a quote left open?`,
  tooWide: `This record has more fields than the limit of ${formatCount(MAX_COLUMNS)}.`,
} as const;
