/** One task of a survey, which scans every record before a job starts. What a record is, each format says. */
import type { BadRowMode } from "../../protocol/read-options";
import type { Encoding } from "../encoding";
import { HeldText } from "../held-text";
import { type TextFile, type TextSource, withText } from "../text-source";
import type { ByteRange } from "../text-window";
import { type Fault, FaultError, faultOf } from "./faults";
import { LineCursor } from "./line-cursor";
import type { RecordCursor } from "./record-cursor";
import { type Checkpoint, RowIndexer } from "./row-index";

/** Where a file's rows begin. A format adds all else that it must know to tell its rows, good and bad. */
export interface FileLayout {
  readonly file: TextFile;
  readonly encoding: Encoding;
  readonly mode: BadRowMode;
  readonly dataOffset: number;
  readonly dataLine: number;
}

/** Asks about the records that start in a range. The last of them may end beyond it. */
export interface RangeRequest<Layout> extends ByteRange {
  readonly layout: Layout;
  readonly limit: number | undefined;
  /** Whether a record is known to start at `start`. If not, the first one is guessed. */
  readonly aligned: boolean;
}

/** Something that is read in a way the user should hear of: how often, and on which line first. */
export interface Tally {
  readonly count: number;
  readonly line: number;
}
export type Oddity = "blank line" | "empty row" | "comment" | "not UTF-8" | "total row";

interface BadRows {
  readonly count: number;
  readonly first: readonly Fault[];
}
export const BAD_ROWS_SHOWN = 5;

/** What is found in some records, be they a range's or a file's. */
export interface Findings {
  /** Where the last record ends. */
  readonly end: number;
  readonly rowCount: number;
  readonly checkpoints: readonly Checkpoint[];
  readonly oddities: Readonly<Partial<Record<Oddity, Tally>>>;
  readonly bad: BadRows;
  /** What stopped the scan. Returned, not thrown: after a wrong guess it is no fault of the file. */
  readonly fault: Fault | undefined;
}

/** `start` is where the first record really lies. Rows and lines count from 0 there. */
export interface RangeSurvey<Facts> extends Findings {
  readonly start: number;
  readonly lineCount: number;
  /** What the format learnt of the values. Absent after a fault. */
  readonly facts: Facts | undefined;
  readonly bytesRead: number;
}

export type Surveyor<Layout, Facts> = (request: RangeRequest<Layout>) => RangeSurvey<Facts>;

/** Where a format writes down the rows that it passes. */
export class SurveyLog {
  readonly rows = new RowIndexer();
  readonly oddities: Partial<Record<Oddity, { count: number; line: number }>> = {};
  readonly bad = { count: 0, first: [] as Fault[] };

  constructor(private readonly request: RangeRequest<FileLayout>) {}

  /** How many more rows the survey wants from `cursor`. */
  rowsWanted(cursor: RecordCursor): number {
    const { end, limit = Infinity } = this.request;
    return cursor.nextOffset < end ? limit - this.rows.rowCount : 0;
  }

  note(oddity: Oddity, line: number): void {
    (this.oddities[oddity] ??= { count: 0, line }).count++;
  }

  /** Counts a bad row, or stops the survey if the mode allows none. */
  reject(fault: Fault): void {
    const { mode, file } = this.request.layout;
    if (mode === "FAILFAST") throw new FaultError(file.path, fault);
    if (this.bad.count++ < BAD_ROWS_SHOWN) this.bad.first.push(fault);
  }
}

export interface RangeScanner<Facts> {
  /** The first record that starts after the first unit of `nearby`. A wrong guess costs only a second survey. */
  guessStart(nearby: HeldText): number;
  /** Scans from the start of `range`, with lines counted from 0, for as long as the log wants rows. */
  scan(source: TextSource, range: ByteRange, log: SurveyLog): { cursor: RecordCursor; facts: Facts };
}

export function surveyRange<Facts>(
  request: RangeRequest<FileLayout>,
  scanner: RangeScanner<Facts>,
): RangeSurvey<Facts> {
  const { file, encoding } = request.layout;
  const counters = { inputBytes: 0 };
  return withText(file, counters, (source) => {
    const log = new SurveyLog(request);
    let { start } = request;
    let scanned: { cursor: RecordCursor; facts: Facts } | undefined;
    const fault = faultOf(() => {
      if (!request.aligned) start = scanner.guessStart(new HeldText(source, start - encoding.width));
      scanned = scanner.scan(source, { start, end: Infinity }, log);
    });
    return {
      start,
      end: scanned?.cursor.nextOffset ?? start,
      lineCount: scanned?.cursor.nextLine ?? 0,
      rowCount: log.rows.rowCount,
      checkpoints: log.rows.checkpoints,
      oddities: log.oddities,
      bad: log.bad,
      fault,
      facts: scanned?.facts,
      bytesRead: counters.inputBytes,
    };
  });
}

const MOST_GUESSES = 100;

/** The first start of a line in `nearby` that is `convincing`, or failing that the last one tried. */
export function guessLineStart(
  nearby: HeldText,
  encoding: Encoding,
  convincing: (offset: number) => boolean = () => true,
): number {
  const lines = new LineCursor(nearby, encoding, { start: nearby.start, end: Infinity });
  for (let guesses = 0; guesses < MOST_GUESSES && lines.next(); guesses++) {
    if (convincing(lines.nextOffset)) break;
  }
  return lines.nextOffset;
}
