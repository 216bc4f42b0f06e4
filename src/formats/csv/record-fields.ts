import { type Fault, MAX_COLUMNS } from "../records/faults";
import { CR, LF, type TextWindow } from "../text-window";
import { type Dialect, WHITESPACE } from "./dialect";
import { MESSAGES } from "./messages";

const TAB = 0x09;
const SPACE = 0x20;
/** In place of a position: the window ends before the record does. */
export const INCOMPLETE = -1;

/** A character that the dialect lacks is -1, which equals no unit. */
export const codeOf = (character: string): number => (character === "" ? -1 : character.charCodeAt(0));

/** Makes the error for a fault that lies `linesDown` from the record's first line. */
type Complain = (kind: Fault["kind"], message: string, linesDown: number) => Error;

/**
 * The fields of one record, found without allocating: a field is a pair of positions in the window, good until
 * the next record is cut. These loops define the format, and take what the kernel leaves. They have no bounds tests,
 * because the window ends in a line feed.
 */
export class RecordFields {
  count = 0;
  /** Each field's content, without its quotes and padding. */
  starts = new Int32Array(64);
  ends = new Int32Array(64);
  /** Line breaks inside quoted fields. */
  breaks = 0;
  /** Whether any field has text or quotes. Quotes are how a writer tells a row of nulls from no row. */
  filled = false;

  private readonly sep: number;
  private readonly quote: number;
  private readonly escape: number;
  private readonly spaced: boolean;
  private readonly trim: boolean;

  constructor(
    private readonly window: TextWindow,
    dialect: Dialect,
    private readonly complain: Complain,
  ) {
    this.sep = codeOf(dialect.sep);
    this.quote = codeOf(dialect.quote);
    this.escape = codeOf(dialect.escape);
    this.spaced = dialect.sep === WHITESPACE;
    this.trim = dialect.trim || this.spaced;
  }

  /** Cuts the record that starts at `from`, and returns the position of the line break that ends it. */
  cut(from: number): number {
    const { sep, quote, spaced, trim, starts, ends } = this;
    const { units } = this.window;
    const otherSep = spaced ? TAB : sep;
    let at = from;
    let field = 0;
    let filled = false;
    this.breaks = 0;

    for (; ; at++) {
      if (field === starts.length) return this.cutWider(from);
      const padded = at;
      let unit = units[at]!;
      if (unit <= SPACE) {
        while (this.isPadding(unit) || (spaced && unit === SPACE)) unit = units[++at]!;
        if (spaced && field > 0 && (unit === LF || unit === CR)) break;
      }
      if (unit === quote) {
        at = this.cutQuoted(at + 1, field);
        if (at === INCOMPLETE) return INCOMPLETE;
        unit = units[at]!;
        filled = true;
      } else {
        const start = at;
        while (unit !== sep && (unit > CR || (unit !== LF && unit !== CR && unit !== otherSep))) {
          unit = units[++at]!;
        }
        let end = at;
        if (end > start) {
          filled = true;
          while (units[end - 1]! <= SPACE && trim && this.isPadding(units[end - 1]!)) end--;
        }
        starts[field] = trim ? start : padded;
        ends[field] = end;
      }
      field++;
      if (unit === LF || unit === CR) break;
    }

    this.count = field;
    this.filled = filled;
    return at;
  }

  /** From just inside an opening quote, returns the position of the separator or line break after the field. */
  private cutQuoted(start: number, field: number): number {
    const { quote, escape, window, breaks: linesDown } = this;
    const { units, length } = window;
    let at = start;
    for (; ; at++) {
      const unit = units[at]!;
      if (unit === escape && (units[at + 1] === quote || units[at + 1] === escape)) {
        at++;
      } else if (unit === quote) {
        break;
      } else if (unit === LF || (unit === CR && units[at + 1] !== LF)) {
        if (at < length) this.breaks++;
        else if (window.isLast) throw this.complain("unclosed quote", MESSAGES.quoteOpenAtEnd, linesDown);
        else return INCOMPLETE;
      }
    }
    this.starts[field] = start;
    this.ends[field] = at++;

    if (this.spaced && units[at] === TAB) return at;
    while (this.isPadding(units[at]!)) at++;
    if (units[at] === this.sep || units[at] === LF || units[at] === CR) return at;
    const message =
      this.breaks === linesDown ? MESSAGES.textAfterQuote(field + 1) : MESSAGES.quoteOpenOverLines;
    throw this.complain("stray quote", message, linesDown);
  }

  private cutWider(from: number): number {
    if (this.starts.length === MAX_COLUMNS) throw this.complain("limit", MESSAGES.tooWide, 0);
    const capacity = Math.min(this.starts.length * 2, MAX_COLUMNS);
    this.starts = new Int32Array(capacity);
    this.ends = new Int32Array(capacity);
    return this.cut(from);
  }

  private isPadding(unit: number): boolean {
    return (unit === SPACE || unit === TAB) && unit !== this.sep;
  }
}
