import { type ByteSource, type InputFile, withSource } from "../input-file";
import type { ByteRange } from "../text-window";
import { type ColumnProfile, Profiler } from "./column-profile";
import { type Dialect, plainLines } from "./dialect";
import { type Fault, faultOf, MESSAGES } from "./faults";
import { type RecordKind, RecordScanner } from "./record-scanner";
import { type Checkpoint, RowIndexer } from "./row-index";

/** Asks about the records that start in a range. The last of them may end beyond it. */
export interface RangeRequest extends ByteRange {
  readonly file: InputFile;
  readonly dialect: Dialect;
  readonly width: number;
  readonly nullValue: string | undefined;
  readonly limit: number | undefined;
  /** Whether a record is known to start at `start`. If not, the first one is guessed. */
  readonly aligned: boolean;
}

/** Something that is read in a way the user should hear of: how often, and on which line first. */
export interface Tally {
  readonly count: number;
  readonly line: number;
}
export type Oddity = Exclude<RecordKind, "row"> | "not UTF-8" | "total row";

/** `start` and `end` are where the records really lie. Rows and lines count from 0 there. */
export interface RangeSurvey extends ByteRange {
  readonly rowCount: number;
  readonly lineCount: number;
  readonly checkpoints: readonly Checkpoint[];
  readonly profiles: readonly ColumnProfile[];
  readonly oddities: Readonly<Partial<Record<Oddity, Tally>>>;
  /** Returned, not thrown: after a wrong guess it is no fault of the file. */
  readonly fault: Fault | undefined;
  readonly bytesRead: number;
}

/** The task that executors run for `openCsv`. */
export function surveyRange(request: RangeRequest): RangeSurvey {
  const { file, dialect, width, end, limit = Infinity } = request;
  const counters = { inputBytes: 0 };
  return withSource(file, counters, (source) => {
    const start = request.aligned ? request.start : guessRecordStart(source, request);
    const scanner = new RecordScanner(source, dialect, { start, end: file.size }, 0);
    const indexer = new RowIndexer();
    const profiler = new Profiler(file.path, width, request.nullValue);
    const oddities: Partial<Record<Oddity, { count: number; line: number }>> = {};
    const note = (oddity: Oddity): number => (oddities[oddity] ??= { count: 0, line: scanner.line }).count++;

    const fault = faultOf(() => {
      while (indexer.rowCount < limit && scanner.nextOffset < end && scanner.next()) {
        if (scanner.kind !== "row") {
          note(scanner.kind);
          continue;
        }
        if (scanner.fields.count !== width)
          throw scanner.fault("shape", MESSAGES.ragged(width, scanner.fields.count, dialect.sep));
        if (scanner.breaksUtf8) {
          if (!dialect.encoding.assumed) throw scanner.fault("shape", MESSAGES.notUtf8);
          note("not UTF-8");
        }
        if (isTotalRow(scanner)) note("total row");
        indexer.add(scanner.offset, scanner.line);
        profiler.add(scanner);
      }
    });

    return {
      start,
      end: scanner.nextOffset,
      rowCount: indexer.rowCount,
      lineCount: scanner.nextLine,
      checkpoints: indexer.checkpoints,
      profiles: profiler.profiles,
      oddities,
      fault,
      bytesRead: counters.inputBytes,
    };
  });
}

const LETTER_T = 0x54;

/** The sum that a spreadsheet puts under its rows. The first letter spares decoding nearly every other row. */
function isTotalRow(row: RecordScanner): boolean {
  return row.units[row.fields.starts[0]!] === LETTER_T && /^totals?:?$/i.test(row.text(0));
}

const GUESS_BYTES = 64 * 1024;
const MOST_GUESSES = 100;
const ROWS_TO_CONVINCE = 3;

/**
 * The first line in the range from which a few rows scan cleanly. A line inside a quoted field seldom passes,
 * and when one does, the cost is only that the range is surveyed again.
 */
function guessRecordStart(source: ByteSource, { file, dialect, width, start }: RangeRequest): number {
  const nearby = { start: start - dialect.encoding.width, end: Math.min(start + GUESS_BYTES, file.size) };
  const bytes = Buffer.allocUnsafe(nearby.end - nearby.start);
  source.read(bytes, nearby.start);
  const held: ByteSource = {
    path: file.path,
    read: (target, offset) => bytes.copy(target, 0, offset - nearby.start),
  };

  const lines = new RecordScanner(held, plainLines(dialect.encoding), nearby);
  for (let guesses = 0; guesses < MOST_GUESSES && lines.next(); guesses++) {
    const trial = new RecordScanner(held, dialect, { start: lines.nextOffset, end: nearby.end });
    let rows = 0;
    const fault = faultOf(() => {
      while (rows < ROWS_TO_CONVINCE && trial.nextRow() && trial.fields.count === width) rows++;
    });
    if (rows === ROWS_TO_CONVINCE || (!fault && trial.nextOffset === nearby.end)) break;
  }
  return lines.nextOffset;
}
