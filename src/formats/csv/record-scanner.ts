import { type Fault, FaultError } from "../records/faults";
import { RecordCursor } from "../records/record-cursor";
import type { TextSource } from "../text-source";
import type { ByteRange } from "../text-window";
import { type Dialect, withoutEscapes } from "./dialect";
import { MESSAGES } from "./messages";
import { codeOf, INCOMPLETE, RecordFields } from "./record-fields";

/** Only a row holds data. An "empty row" is separators and nothing else, as spreadsheets save a blank one. */
export type RecordKind = "row" | "blank line" | "empty row" | "comment";

/** A cursor over the records of delimited text. */
export class RecordScanner extends RecordCursor {
  kind: RecordKind = "blank line";
  readonly fields: RecordFields;
  /** If set, a record with a broken quote is no error. It is its first line, with no fields and this `flaw`. */
  isLenient = false;
  flaw: Fault | undefined;

  private readonly comment: number;
  private readonly quote: number;

  constructor(
    source: TextSource,
    private readonly dialect: Dialect,
    range: ByteRange,
    firstLine = 1,
  ) {
    super(source, dialect.encoding, range, firstLine);
    this.fields = new RecordFields(this.window, dialect, (...what) => this.error(this.fault(...what)));
    this.comment = codeOf(dialect.comment);
    this.quote = codeOf(dialect.quote);
  }

  nextRow(): boolean {
    while (this.next()) if (this.kind === "row") return true;
    return false;
  }

  isQuoted(field: number): boolean {
    return this.window.units[this.fields.starts[field]! - 1] === this.quote;
  }

  text(field: number): string {
    const text = this.textAt(this.fields.starts[field]!, this.fields.ends[field]!);
    return this.isQuoted(field) ? withoutEscapes(text, this.dialect) : text;
  }

  protected scan(): boolean {
    const { fields, window, position } = this;
    const isComment = window.units[position] === this.comment;
    this.flaw = undefined;
    const end = isComment ? window.lineEnd(position) : this.cut();
    const next = end === INCOMPLETE ? -1 : window.afterBreak(end);
    if (next < 0) return false;

    this.nextPosition = next;
    this.nextLine += isComment ? 1 : fields.breaks + 1;
    if (isComment) this.kind = "comment";
    else if (fields.filled) this.kind = "row";
    else this.kind = fields.count > 1 ? "empty row" : "blank line";
    return true;
  }

  protected override tooLong(): string {
    return MESSAGES.tooLong;
  }

  private cut(): number {
    const { fields, position } = this;
    try {
      return fields.cut(position);
    } catch (error) {
      if (!this.isLenient || !(error instanceof FaultError) || error.fault.kind === "limit") throw error;
      this.flaw = error.fault;
      fields.count = fields.breaks = 0;
      fields.filled = true;
      return this.window.lineEnd(position);
    }
  }
}
