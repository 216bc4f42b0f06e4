import { isUtf8 } from "node:buffer";
import { FALLBACK } from "../encoding";
import type { ByteSource } from "../input-file";
import { type ByteRange, TextWindow } from "../text-window";
import type { Dialect } from "./dialect";
import { type Fault, FaultError, MAX_RECORD_UNITS, MESSAGES } from "./faults";
import { codeOf, CR, INCOMPLETE, LF, RecordFields } from "./record-fields";

/** Only a row holds data. An "empty row" is separators and nothing else, as spreadsheets save a blank one. */
export type RecordKind = "row" | "blank line" | "empty row" | "comment";

/**
 * A cursor over the records in a range of a file. A record that runs past the window is cut again from its start
 * once the window has slid, so no state is carried from one chunk to the next.
 */
export class RecordScanner {
  kind: RecordKind = "blank line";
  readonly fields: RecordFields;
  /** The line on which this record starts, and that on which the next one does. */
  line: number;
  nextLine: number;

  private readonly window: TextWindow;
  private readonly comment: number;
  private position = 0;
  private nextPosition = 0;
  private recordEncoding: string | undefined;

  constructor(
    private readonly source: ByteSource,
    private readonly dialect: Dialect,
    range: ByteRange,
    firstLine = 1,
  ) {
    this.window = new TextWindow(source, dialect.encoding, range);
    this.fields = new RecordFields(this.window, dialect, this.fault.bind(this));
    this.comment = codeOf(dialect.comment);
    this.line = this.nextLine = firstLine;
  }

  /** What the positions in `fields` point into. */
  get units(): Buffer {
    return this.window.units;
  }

  get offset(): number {
    return this.window.offsetOf(this.position);
  }

  get nextOffset(): number {
    return this.window.offsetOf(this.nextPosition);
  }

  /** Whether the row's bytes are not the UTF-8 that they were declared or assumed to be. */
  get breaksUtf8(): boolean {
    return !this.fields.isAscii && this.encodingName() !== this.dialect.encoding.name;
  }

  /** Reads through the bytes before `offset` without scanning them. */
  skipTo(offset: number): void {
    const { window } = this;
    while (window.offsetOf(window.length) < offset && !window.isLast) window.slideTo(window.length);
    this.nextPosition = Math.floor((offset - window.offsetOf(0)) / this.dialect.encoding.width);
  }

  /** Moves to the next record of any kind. False at the end of the range. */
  next(): boolean {
    const { window } = this;
    this.line = this.nextLine;
    this.position = this.nextPosition;
    this.recordEncoding = undefined;
    while (this.position < window.length || !window.isLast) {
      if (this.scanRecord()) return true;
      if (window.length - this.position > MAX_RECORD_UNITS) throw this.fault("shape", MESSAGES.tooLong);
      window.slideTo(this.position);
      this.position = this.nextPosition = 0;
    }
    return false;
  }

  nextRow(): boolean {
    while (this.next()) if (this.kind === "row") return true;
    return false;
  }

  text(field: number): string {
    const { starts, ends, escaped, isAscii } = this.fields;
    const text = isAscii
      ? this.units.toString("latin1", starts[field], ends[field])
      : this.window.text(starts[field]!, ends[field]!, this.encodingName());
    return escaped[field] ? withoutEscapes(text, this.dialect) : text;
  }

  fault(kind: Fault["kind"], message: string, linesDown = 0): FaultError {
    return new FaultError(this.source.path, {
      kind,
      message,
      line: this.line + linesDown,
      offset: this.offset,
    });
  }

  /** False when the window ends too soon to tell. A CR at its very end is too soon: an LF may follow. */
  private scanRecord(): boolean {
    const { fields, window } = this;
    const { units, length } = window;
    const isComment = units[this.position] === this.comment;
    let end = this.position;
    if (isComment) while (units[end] !== LF && units[end] !== CR) end++;
    else end = fields.cut(end);
    if (end === INCOMPLETE || (end + 1 >= length && !window.isLast)) return false;

    this.nextPosition = Math.min(units[end] === CR && units[end + 1] === LF ? end + 2 : end + 1, length);
    this.nextLine += isComment ? 1 : fields.breaks + 1;
    if (isComment) this.kind = "comment";
    else if (fields.filled) this.kind = "row";
    else this.kind = fields.count > 1 ? "empty row" : "blank line";
    return true;
  }

  /** UTF-8 is checked a record at a time, so the first accent may come anywhere, and joined files may mix. */
  private encodingName(): string {
    const { name } = this.dialect.encoding;
    if (name !== "utf-8") return name;
    this.recordEncoding ??= isUtf8(this.units.subarray(this.position, this.nextPosition)) ? name : FALLBACK;
    return this.recordEncoding;
  }
}

/** An escape counts only before a quote or another escape, so the backslash of `C:\data` stays. */
function withoutEscapes(text: string, { quote, escape }: Dialect): string {
  if (escape === quote) return text.split(quote + quote).join(quote);
  return text
    .split(escape + escape)
    .map((piece) => piece.split(escape + quote).join(quote))
    .join(escape);
}
