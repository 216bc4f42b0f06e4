import { isUtf8 } from "node:buffer";
import { FALLBACK } from "../encoding";
import type { ByteSource } from "../input-file";
import { type ByteRange, TextWindow } from "../text-window";
import { type Dialect, WHITESPACE } from "./dialect";
import { type Fault, FaultError, MAX_COLUMNS, MAX_RECORD_UNITS, MESSAGES } from "./faults";

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
/** Equal to no byte: a character that the dialect lacks. */
const ABSENT = -1;
/** In place of a position: the window ends before the record does. */
const INCOMPLETE = -1;

const codeOf = (character: string): number => (character === "" ? ABSENT : character.charCodeAt(0));

/** Only a row holds data. An "empty row" is separators and nothing else, as spreadsheets save a blank one. */
export type RecordKind = "row" | "blank line" | "empty row" | "comment";

/**
 * Cuts a range of a file into records, and a record into fields, without allocating: a field is a pair of
 * positions in `units`, good until the next record. A record that runs past the window is scanned again from
 * its start once the window has slid, so the loops carry no state from one chunk to the next.
 */
export class RecordScanner {
  kind: RecordKind = "blank line";
  fieldCount = 0;
  /** Each field's content, without its quotes and padding. */
  starts: Int32Array = new Int32Array(64);
  ends: Int32Array = new Int32Array(64);
  /** The line on which this record starts, and that on which the next one does. */
  line: number;
  nextLine: number;
  /** 1 where the field holds escapes, so that its units are not its text. */
  escaped: Int32Array = new Int32Array(64);

  private readonly window: TextWindow;
  private readonly sep: number;
  private readonly quote: number;
  private readonly escape: number;
  private readonly comment: number;
  private recordStart = 0;
  private position = 0;
  /** Line breaks inside the record's quoted fields. */
  private breaks = 0;
  /** The OR of the record's units, which tells whether all are ASCII. */
  private unitBits = 0;
  private encodingName = "";

  constructor(
    private readonly source: ByteSource,
    private readonly dialect: Dialect,
    range: ByteRange,
    firstLine = 1,
  ) {
    this.window = new TextWindow(source, dialect.encoding, range);
    this.sep = codeOf(dialect.sep);
    this.quote = codeOf(dialect.quote);
    this.escape = codeOf(dialect.escape);
    this.comment = codeOf(dialect.comment);
    this.line = this.nextLine = firstLine;
  }

  get units(): Buffer {
    return this.window.units;
  }

  get offset(): number {
    return this.window.offsetOf(this.recordStart);
  }

  get nextOffset(): number {
    return this.window.offsetOf(this.position);
  }

  /** Whether the record's bytes are not the UTF-8 that they were declared or assumed to be. */
  get breaksUtf8(): boolean {
    return this.unitBits >= 0x80 && this.recordEncoding() !== this.dialect.encoding.name;
  }

  /** Reads through the bytes before `offset` without scanning them. */
  skipTo(offset: number): void {
    const { window } = this;
    while (window.offsetOf(window.length) < offset && !window.isLast) window.slideTo(window.length);
    this.position = (offset - window.offsetOf(0)) / this.dialect.encoding.width;
  }

  /** Moves to the next record of any kind. False at the end of the range. */
  next(): boolean {
    const { window } = this;
    this.line = this.nextLine;
    this.encodingName = "";
    for (;;) {
      this.recordStart = this.position;
      if (this.position >= window.length && window.isLast) return false;
      const next = this.pastLineBreak(this.scanRecord());
      if (next !== INCOMPLETE) {
        this.position = next;
        this.nextLine += this.breaks + 1;
        return true;
      }
      if (window.length - this.position > MAX_RECORD_UNITS) throw this.fault("shape", MESSAGES.tooLong);
      window.slideTo(this.position);
      this.position = 0;
    }
  }

  nextRow(): boolean {
    while (this.next()) if (this.kind === "row") return true;
    return false;
  }

  text(field: number): string {
    const start = this.starts[field]!;
    const end = this.ends[field]!;
    const text =
      this.unitBits < 0x80
        ? this.units.toString("latin1", start, end)
        : this.window.text(start, end, this.recordEncoding());
    return this.escaped[field] ? unescape(text, this.dialect) : text;
  }

  fault(kind: Fault["kind"], message: string, line = this.line): FaultError {
    return new FaultError(this.source.path, { kind, message, line, offset: this.offset });
  }

  /** Finds the fields, and returns the position of the line break that ends the record. */
  private scanRecord(): number {
    const { sep, quote } = this;
    const { units } = this.window;
    const { trim } = this.dialect;
    const spaced = this.dialect.sep === WHITESPACE;
    const otherSep = spaced ? TAB : sep;
    let at = this.position;
    this.breaks = this.unitBits = this.fieldCount = 0;

    if (units[at] === this.comment) {
      while (units[at] !== LF && units[at] !== CR) at++;
      this.kind = "comment";
      return at;
    }

    let field = 0;
    let bits = 0;
    let filled = 0;
    let quoted = false;
    for (; ; at++) {
      if (field === this.starts.length) this.widen();
      let start = at;
      let unit = units[at]!;
      if (unit <= SPACE) {
        while (spaced ? unit === SPACE || unit === TAB : this.isPadding(unit)) unit = units[++at]!;
        if (spaced && field > 0 && (unit === LF || unit === CR)) break;
        if (trim || spaced) start = at;
      }
      if (unit === quote) {
        at = this.scanQuoted(at + 1, field);
        if (at === INCOMPLETE) return INCOMPLETE;
        unit = units[at]!;
        quoted = true;
        filled |= this.ends[field]! - this.starts[field]!;
      } else {
        const first = at;
        while (unit !== sep && (unit > CR || (unit !== LF && unit !== CR && unit !== otherSep))) {
          bits |= unit;
          unit = units[++at]!;
        }
        filled |= at - first;
        let end = at;
        if (trim) while (end > start && this.isPadding(units[end - 1]!)) end--;
        this.starts[field] = start;
        this.ends[field] = end;
        this.escaped[field] = 0;
      }
      field++;
      if (unit === LF || unit === CR) break;
    }

    this.fieldCount = field;
    this.unitBits |= bits;
    // Quotes are how a writer tells a row of nulls from no row.
    this.kind = filled > 0 || quoted ? "row" : field > 1 ? "empty row" : "blank line";
    return at;
  }

  /** Scans from just inside an opening quote, and returns the position of the separator or line break after the field. */
  private scanQuoted(start: number, field: number): number {
    const { quote, escape, window } = this;
    const { units, length } = window;
    const line = this.line + this.breaks;
    let at = start;
    let bits = 0;
    this.escaped[field] = 0;
    for (; ; at++) {
      const unit = units[at]!;
      bits |= unit;
      if (unit === escape && (units[at + 1] === quote || units[at + 1] === escape)) {
        this.escaped[field] = 1;
        at++;
      } else if (unit === quote) {
        break;
      } else if (unit <= CR) {
        if (at === length) {
          if (!window.isLast) return INCOMPLETE;
          throw this.fault("unclosed quote", MESSAGES.unclosedQuote("the end of the file"), line);
        }
        if (unit === LF || (unit === CR && units[at + 1] !== LF)) this.breaks++;
      }
    }
    this.starts[field] = start;
    this.ends[field] = at++;
    this.unitBits |= bits;

    if (this.dialect.sep === WHITESPACE && units[at] === TAB) return at;
    while (this.isPadding(units[at]!)) at++;
    if (units[at] === this.sep || units[at] === LF || units[at] === CR) return at;

    const after = window.text(at, Math.min(at + 20, length), this.dialect.encoding.name).split(/[\r\n]/)[0]!;
    if (this.line + this.breaks === line) throw this.fault("stray quote", MESSAGES.strayQuote(after), line);
    throw this.fault("stray quote", MESSAGES.unclosedQuote("one on a later line with text after it"), line);
  }

  /** A CR that ends the window is not enough: the LF of a CRLF may follow. */
  private pastLineBreak(at: number): number {
    const { units, length } = this.window;
    if (at === INCOMPLETE) return INCOMPLETE;
    if (at + 1 >= length) return this.window.isLast ? length : INCOMPLETE;
    return units[at] === CR && units[at + 1] === LF ? at + 2 : at + 1;
  }

  private isPadding(unit: number): boolean {
    return (unit === SPACE || unit === TAB) && unit !== this.sep;
  }

  private recordEncoding(): string {
    const { name } = this.dialect.encoding;
    if (name !== "utf-8") return name;
    return (this.encodingName ||= isUtf8(this.units.subarray(this.recordStart, this.position))
      ? name
      : FALLBACK);
  }

  private widen(): void {
    if (this.starts.length >= MAX_COLUMNS) throw this.fault("shape", MESSAGES.tooWide);
    const widened = (old: Int32Array): Int32Array => {
      const array = new Int32Array(Math.min(old.length * 2, MAX_COLUMNS));
      array.set(old);
      return array;
    };
    this.starts = widened(this.starts);
    this.ends = widened(this.ends);
    this.escaped = widened(this.escaped);
  }
}

/** An escape counts only before a quote or another escape, so the backslashes of `C:\data` stay. */
function unescape(text: string, { quote, escape }: Dialect): string {
  if (escape === quote) return text.replaceAll(quote + quote, () => quote);
  return text
    .split(escape + escape)
    .map((piece) => piece.replaceAll(escape + quote, () => quote))
    .join(escape);
}
