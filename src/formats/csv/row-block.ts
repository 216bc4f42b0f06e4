import { CsvKernel, MOST_CELLS, MOST_ROWS } from "../../kernels/csv-kernel";
import { type Fault, NOT_UTF8 } from "../records/faults";
import type { Oddity } from "../records/survey-range";
import type { TextSource } from "../text-source";
import type { ByteRange, TextWindow } from "../text-window";
import { WHITESPACE, withoutEscapes } from "./dialect";
import { MESSAGES } from "./messages";
import { codeOf } from "./record-fields";
import { RecordScanner } from "./record-scanner";
import type { CsvLayout } from "./table-layout";

/** The numbers that the kernel keeps for a row: its start, the next record's, and its line. */
const ROW_SLOTS = 3;

/**
 * Some consecutive rows, cut into cells, so that they can be taken a column at a time. The kernel cuts the
 * ordinary rows; at any other record it stops, and the scanner takes that one.
 */
export class RowBlock {
  readonly kernel = CsvKernel.borrow();
  readonly scanner: RecordScanner;
  readonly window: TextWindow;
  length = 0;
  /** What is wrong with the bad rows, by row. */
  readonly faults = new Map<number, Fault>();
  /** Whether the kernel holds the text. If not, it lends only its tables of cells and rows. */
  inKernel = false;
  private readonly quote: number;

  constructor(
    source: TextSource,
    readonly layout: CsvLayout,
    range: ByteRange,
    private readonly note?: (oddity: Oddity, line: number) => void,
  ) {
    const { dialect, width } = layout;
    const { sep, quote, escape, comment, trim } = dialect;
    this.quote = codeOf(quote);
    this.scanner = new RecordScanner(source, dialect, range, 0).skipTo(layout.dataOffset);
    this.scanner.isLenient = true;
    this.window = this.scanner.window;
    const trims = Number(trim || sep === WHITESPACE);
    this.kernel.calls.setDialect(codeOf(sep), this.quote, codeOf(escape), codeOf(comment), trims, width);
    this.load();
  }

  /** Moves on to at most `mostRows` rows that start before `endOffset`. There may be none. False at the end. */
  next(mostRows: number, endOffset = Infinity): boolean {
    const { scanner, window, layout } = this;
    const capacity = Math.min(mostRows, MOST_ROWS, Math.floor(MOST_CELLS / layout.width));
    const until = Math.min(window.positionOf(endOffset), window.length + 1);
    const from = scanner.nextPosition;
    this.length = 0;
    this.faults.clear();
    for (;;) {
      if (this.inKernel) this.cutOrdinaryRows(until, capacity);
      if (this.length === capacity || scanner.nextPosition >= until || !scanner.nextInWindow()) break;
      if (scanner.kind === "row" || this.isRowOfNulls()) this.addScannedRow();
      else this.note?.(scanner.kind, scanner.line);
      if (this.faults.size > 0 && layout.mode === "FAILFAST") break;
    }
    if (!window.isSound) this.checkEncoding();
    if (scanner.nextPosition > from) return true;
    if (!scanner.slide()) return false;
    this.load();
    return true;
  }

  close(): void {
    this.kernel.giveBack();
  }

  offsetOf(row: number): number {
    return this.window.offsetOf(this.kernel.rows[ROW_SLOTS * row]!);
  }

  lineOf(row: number): number {
    return this.kernel.rows[ROW_SLOTS * row + 2]!;
  }

  /** Null for an empty field, but for one whose quotes say that it is the empty string. */
  text(row: number, column: number): string | null {
    const { cells, rows } = this.kernel;
    const { layout, window } = this;
    const cell = 2 * (row * layout.width + column);
    const start = cells[cell]!;
    const end = cells[cell + 1]!;
    const isQuoted = start > 0 && window.units[start - 1] === this.quote;
    if (start === end) return isQuoted && !layout.quotedEmptyIsNull ? "" : null;
    const text = window.text(start, end, rows[ROW_SLOTS * row], rows[ROW_SLOTS * row + 1]);
    return isQuoted ? withoutEscapes(text, layout.dialect) : text;
  }

  /** The row as it is written, without its line break. */
  record(row: number): string {
    const { rows } = this.kernel;
    return this.window.text(rows[ROW_SLOTS * row]!, rows[ROW_SLOTS * row + 1]!).replace(/\r?\n$|\r$/, "");
  }

  /** A row keeps the first fault that is found in it. */
  blame(row: number, message: string): void {
    if (this.faults.has(row)) return;
    this.faults.set(row, { kind: "value", message, line: this.lineOf(row), offset: this.offsetOf(row) });
  }

  dropBadRows(): void {
    const { cells, rows } = this.kernel;
    const slots = 2 * this.layout.width;
    let kept = 0;
    for (let row = 0; row < this.length; row++) {
      if (this.faults.has(row)) continue;
      cells.copyWithin(slots * kept, slots * row, slots * (row + 1));
      rows.copyWithin(ROW_SLOTS * kept++, ROW_SLOTS * row, ROW_SLOTS * (row + 1));
    }
    this.length = kept;
    this.faults.clear();
  }

  private load(): void {
    this.inKernel = this.kernel.load(this.window.units, this.window.length);
  }

  private cutOrdinaryRows(until: number, capacity: number): void {
    const { scanner, length } = this;
    const { calls, rows } = this.kernel;
    const end = Math.min(until, this.window.length);
    this.length = calls.cutRows(scanner.nextPosition, end, scanner.nextLine, length, capacity);
    if (this.length === length) return;
    scanner.nextPosition = rows[ROW_SLOTS * (this.length - 1) + 1]!;
    scanner.nextLine = calls.nextLine();
  }

  /** Under a schema, separators alone are a row, which is how Spark writes and reads a row of nulls. */
  private isRowOfNulls(): boolean {
    const { kind, fields } = this.scanner;
    return kind === "empty row" && this.layout.conventions.hasSchema && fields.count === this.layout.width;
  }

  /** A short row is filled up with empty cells, and a long one is cut off. */
  private addScannedRow(): void {
    const { scanner } = this;
    const { width, dialect, conventions } = this.layout;
    const { cells, rows } = this.kernel;
    const { starts, ends, count } = scanner.fields;
    const row = this.length++;
    for (let field = 0, cell = 2 * row * width; field < width; field++) {
      cells[cell++] = field < count ? starts[field]! : 0;
      cells[cell++] = field < count ? ends[field]! : 0;
    }
    rows[ROW_SLOTS * row] = scanner.position;
    rows[ROW_SLOTS * row + 1] = scanner.nextPosition;
    rows[ROW_SLOTS * row + 2] = scanner.line;
    if (count === width) return;
    const model = conventions.hasSchema ? "schema" : "first row";
    this.faults.set(
      row,
      scanner.flaw ?? scanner.fault("shape", MESSAGES.ragged(width, count, dialect.sep, model)),
    );
  }

  private checkEncoding(): void {
    const { rows } = this.kernel;
    const { name, assumed } = this.layout.encoding;
    for (let row = 0; row < this.length; row++) {
      if (this.window.encodingOf(rows[ROW_SLOTS * row]!, rows[ROW_SLOTS * row + 1]!) === name) continue;
      if (assumed) this.note?.("not UTF-8", this.lineOf(row));
      else this.blame(row, NOT_UTF8);
    }
  }
}
