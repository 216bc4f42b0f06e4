/** The stretch of a file from which its dialect is guessed, held in memory so that each guess costs no read. */
import type { Encoding } from "../encoding";
import type { ByteSource, InputFile } from "../input-file";
import { type Dialect, plainLines } from "./dialect";
import { type Fault, faultOf, MAX_RECORD_UNITS } from "./faults";
import { RecordScanner } from "./record-scanner";

const SAMPLE_BYTES = 64 * 1024;
const FEWEST_ROWS = 20;
const MOST_ROWS = 200;

export interface SampleRow {
  readonly cells: readonly string[];
  readonly line: number;
  readonly offset: number;
  readonly nextLine: number;
  readonly nextOffset: number;
  readonly breaksUtf8: boolean;
}

/** The sample under one dialect: its rows up to the first fault. */
export interface Reading {
  readonly rows: readonly SampleRow[];
  readonly fault: Fault | undefined;
  /** The fault may be no more than the sample's end falling inside a quoted field. */
  readonly cutShort: boolean;
}

export class Sample implements ByteSource {
  readonly path: string;
  private bytes = Buffer.alloc(0);

  constructor(
    private readonly source: ByteSource,
    private readonly file: InputFile,
    private readonly start: number,
  ) {
    this.path = file.path;
    this.grow();
  }

  get head(): Buffer {
    return this.bytes;
  }

  read(target: Uint8Array, offset: number): void {
    while (this.end < offset + target.length) this.grow();
    this.bytes.copy(target, 0, offset - this.start);
  }

  /** The offset after `count` lines from `offset`. */
  afterLines(encoding: Encoding, offset: number, count: number): number {
    const scanner = new RecordScanner(this, plainLines(encoding), { start: offset, end: this.file.size });
    for (let skipped = 0; skipped < count && scanner.next();) skipped++;
    return scanner.nextOffset;
  }

  /** Reads from `offset` on. The sample grows when it holds too few rows to judge by. */
  readAs(dialect: Dialect, offset: number, line: number): Reading {
    for (;;) {
      const whole = this.end === this.file.size;
      const scanner = new RecordScanner(this, dialect, { start: offset, end: this.end }, line);
      const rows: SampleRow[] = [];
      const fault = faultOf(() => {
        while (rows.length < MOST_ROWS && scanner.nextRow() && (whole || scanner.nextOffset < this.end))
          rows.push(copyRow(scanner));
      });
      const cutShort = !whole && fault?.kind === "unclosed quote";
      const enough =
        whole || rows.length >= FEWEST_ROWS || (rows.length > 2 && this.bytes.length > 16 * SAMPLE_BYTES);
      if (enough || (fault && !cutShort) || this.bytes.length > 2 * MAX_RECORD_UNITS)
        return { rows, fault, cutShort };
      this.grow();
    }
  }

  private get end(): number {
    return this.start + this.bytes.length;
  }

  private grow(): void {
    const more = Buffer.allocUnsafe(
      Math.min(Math.max(SAMPLE_BYTES, this.bytes.length), this.file.size - this.end),
    );
    this.source.read(more, this.end);
    this.bytes = Buffer.concat([this.bytes, more]);
  }
}

function copyRow(scanner: RecordScanner): SampleRow {
  const { line, offset, nextLine, nextOffset, breaksUtf8 } = scanner;
  const cells = Array.from({ length: scanner.fields.count }, (_, field) => scanner.text(field));
  return { cells, line, offset, nextLine, nextOffset, breaksUtf8 };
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
