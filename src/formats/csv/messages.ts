import { countOf, formatCount } from "../../runs/format";
import { MAX_COLUMNS, shown, TOO_LONG } from "../records/faults";

const QUOTE_FIX = 'If quotes are ordinary text in this file, set "quote" to "".';

export const MESSAGES = {
  quoteOpenAtEnd: `A quote opens on this line and is never closed: expected a closing quote, but found the end of the file. ${QUOTE_FIX}`,
  quoteOpenOverLines: `A quote opens on this line and is not closed properly: expected a closing quote, but found one on a later line with text after it. ${QUOTE_FIX}`,
  textAfterQuote: (field: number): string =>
    `Expected field ${field} to end at its closing quote, but found text after it. ` +
    `Double each quote inside a quoted field, or set "escape". ${QUOTE_FIX}`,
  ragged: (expected: number, found: number, sep: string, model: string): string =>
    `Expected ${countOf(expected, "field")} separated by ${shown(sep)}, as in the ${model}, but found ${formatCount(found)}.` +
    (expected === 1
      ? ' If the first row is a title, set "skipRows"; if there is only one column, set "sep" to a character that it lacks.'
      : ""),
  tooLong: `${TOO_LONG} Is a quote left open?`,
  tooWide: `This record has more fields than the limit of ${formatCount(MAX_COLUMNS)}.`,
} as const;
