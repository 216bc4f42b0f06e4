import type { Encoding } from "../encoding";
import { type Fault, shown, TOO_LONG } from "../records/faults";
import { RecordCursor } from "../records/record-cursor";
import { StringPool } from "../records/string-pool";
import type { TextSource } from "../text-source";
import { type ByteRange, CR, LF } from "../text-window";
import { COMMA, ESCAPED_STRING, FAILED, Tape, TOO_DEEP } from "./tape";

/** What sets records apart: line breaks, the commas of one array, or only the space between values. */
export type Framing = "lines" | "array" | "values";

const CLOSE_ARRAY = 0x5d;
/** A failure this near the edge of the window may be no more than a cut word or escape. */
const LONGEST_WORD = "-Infinity".length;
const ESCAPES: Readonly<Record<string, string>> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

/** A cursor over JSON records. In an array, a record includes the comma or the bracket after it. */
export class JsonCursor extends RecordCursor {
  /** Token 0 is the record's value, unless it is blank or has a flaw. */
  readonly tape: Tape;
  isBlank = false;
  /** Why a line is no JSON. Where records span lines there is no telling where the next starts, so it is thrown. */
  flaw: Fault | undefined;
  /** Whether the record ends the array, and so the file. */
  isFinal = false;
  private readonly framing: Framing;
  private valuePosition = 0;
  private readonly pool = new StringPool();

  constructor(
    source: TextSource,
    { encoding, framing }: { encoding: Encoding; framing: Framing },
    range: ByteRange,
  ) {
    super(source, encoding, range, 0);
    this.framing = framing;
    this.tape = new Tape(framing !== "lines");
  }

  /** A token as it is written. */
  written(token: number): string {
    return this.textAt(this.tape.start(token), this.tape.end(token));
  }

  /** The content of a string token. */
  string(token: number): string {
    const { tape } = this;
    const [start, end] = [tape.start(token) + 1, tape.end(token) - 1];
    if (tape.kind(token) !== ESCAPED_STRING)
      return this.pool.get(this.window.units, start, end) ?? this.textAt(start, end);
    return this.textAt(start, end).replace(/\\(u....|.)/g, (_, escape: string) =>
      escape.length > 1 ? String.fromCharCode(parseInt(escape.slice(1), 16)) : (ESCAPES[escape] ?? escape),
    );
  }

  /** The record as it is written. */
  text(): string {
    return this.flaw ? this.textAt(this.position, this.window.lineEnd(this.position)) : this.written(0);
  }

  /** The line on which the record's value starts. */
  get valueLine(): number {
    return this.line + this.breaksBefore(this.valuePosition);
  }

  badValue(message: string): Fault {
    return this.fault("value", message, this.valueLine - this.line);
  }

  protected scan(): boolean {
    this.tape.reset(this.window.units, this.window.length);
    this.flaw = undefined;
    this.valuePosition = this.tape.skipSpace(this.position);
    return this.framing === "lines" ? this.scanLine() : this.scanValue();
  }

  protected override tooLong(): string {
    return `${TOO_LONG} Save the records as JSON Lines, or as one array that nothing encloses.`;
  }

  private scanLine(): boolean {
    const { tape, window, valuePosition } = this;
    this.isBlank = isBreak(window.units[valuePosition]!);
    let end = this.isBlank ? valuePosition : tape.value(valuePosition);
    if (end !== FAILED && !isBreak(window.units[(end = tape.skipSpace(end))]!))
      end = tape.fail("the end of the line", end);
    const next = window.afterBreak(end === FAILED ? window.lineEnd(tape.failedAt) : end);
    if (next < 0) return false;
    this.nextPosition = next;
    this.nextLine++;
    if (end === FAILED) this.flaw = this.syntaxFault();
    if (this.flaw?.kind === "limit") throw this.error(this.flaw);
    return true;
  }

  private scanValue(): boolean {
    const { tape, valuePosition, framing } = this;
    const { units, length, isLast } = this.window;
    this.isBlank = framing === "array" ? units[valuePosition] === CLOSE_ARRAY : valuePosition === length;
    let end = this.isBlank ? valuePosition : tape.value(valuePosition);
    if (end !== FAILED) end = tape.skipSpace(end);
    if (end !== FAILED && framing === "array") {
      this.isFinal = units[end] === CLOSE_ARRAY;
      if (!this.isFinal) end = units[end] === COMMA ? end + 1 : tape.fail("a comma or ]", end);
      else if ((end = tape.skipSpace(end + 1)) < length)
        end = tape.fail("nothing after the end of the array", end);
    }
    if (!isLast && (end === FAILED ? tape.failedAt + LONGEST_WORD : end) >= length) return false;
    if (end === FAILED) throw this.error(this.syntaxFault());
    this.nextPosition = end;
    this.nextLine += this.breaksBefore(end);
    return true;
  }

  private syntaxFault(): Fault {
    const { expected, failedAt } = this.tape;
    const { window } = this;
    const end = Math.min(window.lineEnd(failedAt), failedAt + LONGEST_WORD);
    const edge = failedAt >= window.length ? "the end of the file" : "the end of the line";
    const found = end > failedAt ? shown(window.text(failedAt, end)) : edge;
    const linesDown = this.breaksBefore(failedAt);
    if (expected === TOO_DEEP) return this.fault("limit", TOO_DEEP, linesDown);
    return this.fault(
      "shape",
      `This is not valid JSON: expected ${expected}, but found ${found}.`,
      linesDown,
    );
  }

  private breaksBefore(end: number): number {
    const { units } = this.window;
    let breaks = 0;
    for (let at = this.position; at < end; at++)
      if (units[at] === LF || (units[at] === CR && (units[at + 1] !== LF || at + 1 === this.window.length)))
        breaks++;
    return breaks;
  }
}

const isBreak = (unit: number): boolean => unit === LF || unit === CR;
