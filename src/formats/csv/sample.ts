/** Reads the stretch of a file from which its dialect is guessed. */
import type { HeldText } from "../held-text";
import { type Fault, faultOf, MAX_RECORD_UNITS } from "../records/faults";
import type { Dialect } from "./dialect";
import { RecordScanner } from "./record-scanner";

/** From this size on, a few rows must do. */
const AMPLE_BYTES = 1024 * 1024;
const FEWEST_ROWS = 20;
const MOST_ROWS = 200;

export interface SampleRow {
  readonly cells: readonly string[];
  readonly line: number;
  readonly offset: number;
  readonly nextLine: number;
  readonly nextOffset: number;
  readonly breaksUtf8: boolean;
  readonly isAllQuoted: boolean;
}

/** The sample under one dialect: its rows up to the first fault. */
export interface Reading {
  readonly rows: readonly SampleRow[];
  readonly fault: Fault | undefined;
  /** The fault may be no more than the sample's end falling inside a quoted field. */
  readonly cutShort: boolean;
}

/** Reads from `offset` on. The sample grows when it holds too few rows to judge by. */
export function readSample(sample: HeldText, dialect: Dialect, offset: number, line: number): Reading {
  for (;;) {
    const { isWhole, end, bytes } = sample;
    const scanner = new RecordScanner(sample, dialect, { start: offset, end }, line);
    const rows: SampleRow[] = [];
    const fault = faultOf(() => {
      while (rows.length < MOST_ROWS && scanner.nextRow() && (isWhole || scanner.nextOffset < end))
        rows.push(copyRow(scanner));
    });
    const cutShort = !isWhole && fault?.kind === "unclosed quote";
    const enough = isWhole || rows.length >= FEWEST_ROWS || (rows.length > 2 && bytes.length > AMPLE_BYTES);
    if (enough || (fault && !cutShort) || bytes.length > 2 * MAX_RECORD_UNITS * dialect.encoding.width)
      return { rows, fault, cutShort };
    sample.grow();
  }
}

function copyRow(scanner: RecordScanner): SampleRow {
  const { line, offset, nextLine, nextOffset, breaksUtf8 } = scanner;
  const cells: string[] = [];
  for (let field = 0; field < scanner.fields.count; field++) cells.push(scanner.text(field));
  const isAllQuoted = cells.every((_, field) => scanner.isQuoted(field));
  return { cells, line, offset, nextLine, nextOffset, breaksUtf8, isAllQuoted };
}

/** The field count of most rows. In a tie, the one met first, unless that is a single field, as a title is. */
export function commonWidth(rows: readonly SampleRow[]): { width: number; share: number } {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const [width, count] = [...counts].sort(
    (a, b) => b[1] - a[1] || Number(a[0] === 1) - Number(b[0] === 1),
  )[0] ?? [1, 0];
  return { width, share: count / Math.max(rows.length, 1) };
}
