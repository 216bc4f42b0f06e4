import type { Encoding } from "../encoding";
import type { TextSource } from "../text-source";
import { type ByteRange, TextWindow } from "../text-window";
import { type Fault, FaultError, MAX_RECORD_UNITS, TOO_LONG } from "./faults";

/**
 * A cursor over the records in a range of a file. A record that runs past the window is scanned again from its
 * start once the window has slid, so no state is carried from one chunk to the next.
 */
export abstract class RecordCursor {
  readonly window: TextWindow;
  /** Where in the window this record starts, and where the next one does. */
  position = 0;
  nextPosition = 0;
  /** The line on which this record starts, and that on which the next one does. */
  line: number;
  nextLine: number;

  constructor(
    private readonly source: TextSource,
    readonly encoding: Encoding,
    range: ByteRange,
    firstLine = 1,
  ) {
    this.window = new TextWindow(source, encoding, range);
    this.line = this.nextLine = firstLine;
  }

  /** Scans the record at `position`, and sets `nextPosition` and `nextLine`. False if the window ends too soon. */
  protected abstract scan(): boolean;

  get offset(): number {
    return this.window.offsetOf(this.position);
  }

  get nextOffset(): number {
    return this.window.offsetOf(this.nextPosition);
  }

  /** Whether the record's bytes are not the UTF-8 that they were declared or assumed to be. */
  get breaksUtf8(): boolean {
    return this.window.encodingOf(this.position, this.nextPosition) !== this.encoding.name;
  }

  /** Reads through the bytes before `offset` without scanning them. */
  skipTo(offset: number): this {
    const { window } = this;
    while (window.offsetOf(window.length) < offset && !window.isLast) window.slideTo(window.length);
    this.nextPosition = Math.max(0, Math.min(window.positionOf(offset), window.length));
    return this;
  }

  /** Moves to the next record. False at the end of the range. */
  next(): boolean {
    while (!this.nextInWindow()) if (!this.slide()) return false;
    return true;
  }

  /** Moves to the next record only if that leaves the window, and so the records before it, in place. */
  nextInWindow(): boolean {
    this.line = this.nextLine;
    this.position = this.nextPosition;
    return this.position < this.window.length && this.scan();
  }

  /** False at the end of the range. */
  slide(): boolean {
    const { window } = this;
    if (window.isLast) return false;
    if (window.length - this.position > MAX_RECORD_UNITS)
      throw this.error(this.fault("limit", this.tooLong()));
    window.slideTo(this.position);
    this.position = this.nextPosition = 0;
    return true;
  }

  /** The text of some units of this record. */
  textAt(from: number, to: number): string {
    return this.window.text(from, to, this.position, this.nextPosition);
  }

  fault(kind: Fault["kind"], message: string, linesDown = 0): Fault {
    return { kind, message, line: this.line + linesDown, offset: this.offset };
  }

  error(fault: Fault): FaultError {
    return new FaultError(this.source.path, fault);
  }

  protected tooLong(): string {
    return TOO_LONG;
  }
}
