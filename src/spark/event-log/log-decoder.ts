/** From the bytes of a log's files to its translator: decompresses, cuts lines, and reports what cannot be read. */
import { basename } from "node:path";
import { countOf, formatCount } from "../../runs/format";
import { ShufflescopeError, toProblem } from "../../runs/problem";
import { decompressing, type Sink } from "./codecs";
import { partNumber } from "./log-files";
import { parseEvent } from "./spark-events";
import type { Translator } from "./translator";

const NEWLINE = 10;
/** Under the longest string that V8 makes. */
const LONGEST_LINE = 500_000_000;

export class LogDecoder {
  private eventCount = 0;
  private lastPart = 0;
  private file = "";
  private decode: Sink | undefined;
  private line = 0;
  private held: Buffer[] = [];
  private heldBytes = 0;
  private unreadable: number[] = [];

  constructor(private readonly translator: Translator) {}

  get isEmpty(): boolean {
    return this.eventCount === 0;
  }

  begin(file: string, isRolling: boolean): void {
    this.file = file;
    this.line = 0;
    this.unreadable = [];
    this.decode = decompressing(file, (bytes) => this.cutLines(bytes));
    if (!isRolling) return;
    const [expected, number] = [this.lastPart + 1, partNumber(file)];
    this.lastPart = number;
    if (file.endsWith(".compact"))
      this.warn("The log was compacted: the jobs that had finished by then are no longer in it.");
    else if (number > expected)
      this.warn(
        `The log lacks ${number > expected + 1 ? `files ${expected} to ${number - 1}` : `file ${expected}`} of its sequence.`,
      );
  }

  push(bytes: Uint8Array): void {
    try {
      this.decode?.(bytes);
    } catch (error) {
      if (error instanceof ShufflescopeError) throw error;
      const damage = `is damaged (${toProblem(error).message})`;
      if (this.isEmpty) throw new ShufflescopeError(`This compressed file ${damage}.`, { file: this.file });
      this.warn(`${basename(this.file)} ${damage}, and was read only up to line ${formatCount(this.line)}.`);
      this.decode = undefined;
    }
  }

  /** The file has no more. Its last line may lack a line break, or be cut. */
  end(): void {
    const name = basename(this.file);
    const faults = this.unreadable.length;
    if (this.heldBytes > 0) this.takeLine(Buffer.alloc(0));
    if (this.unreadable.length > faults)
      this.warn(`${name} is cut short in line ${formatCount(this.unreadable.pop()!)}.`);
    const [first] = this.unreadable;
    if (first === undefined) return;
    const lines = countOf(this.unreadable.length, "line");
    this.warn(
      `${lines} of ${name} could not be read and went uncounted, starting with line ${formatCount(first)}.`,
    );
  }

  private cutLines(bytes: Uint8Array): void {
    const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    const isStart = this.isEmpty && this.heldBytes === 0;
    if (isStart && /^[^{]/.test(buffer.toString("utf8", 0, 64).trimStart())) throw this.notALog();
    let start = 0;
    for (let end; (end = buffer.indexOf(NEWLINE, start)) >= 0; start = end + 1)
      this.takeLine(buffer.subarray(start, end));
    if (start === buffer.length) return;
    this.held.push(Buffer.from(buffer.subarray(start)));
    this.heldBytes += buffer.length - start;
    if (this.heldBytes > LONGEST_LINE)
      throw new ShufflescopeError("This line is too long to read.", { file: this.file, line: this.line + 1 });
  }

  private takeLine(tail: Buffer): void {
    const text = (this.heldBytes > 0 ? Buffer.concat([...this.held, tail]) : tail).toString().trim();
    this.held = [];
    this.heldBytes = 0;
    this.line++;
    if (text === "") return;
    try {
      const event = parseEvent(text);
      this.eventCount++;
      this.translator.accept(event);
    } catch (error) {
      if (error instanceof ShufflescopeError)
        throw new ShufflescopeError(error.problem.message, { file: this.file, line: this.line });
      if (this.isEmpty) throw this.notALog();
      this.unreadable.push(this.line);
    }
  }

  private notALog(): ShufflescopeError {
    const cause = 'This is not a Spark event log, which has a JSON object with an "Event" on each line.';
    return new ShufflescopeError(cause, { file: this.file });
  }

  private warn(message: string): void {
    this.translator.recording.warn(message);
  }
}
