import csv from "./generated/csv";
import { Kernel } from "./wasm";

/** Text longer than this, which only a very long record makes, is not for the kernel. */
const TEXT_BYTES = 256 * 1024;
export const MOST_ROWS = 4096;
export const MOST_CELLS = 128 * 1024;
/** The kernel reads and writes whole blocks, which reach beyond the end of the data. */
const SLACK = 256;
/** As in `assembly/csv/pool.ts`. */
const MOST_TEXTS = 16_384;

/** Characters are given by their codes, and one that the dialect lacks is -1. `assembly/csv` has the details. */
interface Exports {
  setMemory(...addresses: number[]): void;
  setDialect(sep: number, quote: number, escape: number, comment: number, trim: number, width: number): void;
  markText(length: number): void;
  cutRows(from: number, until: number, firstLine: number, row: number, mostRows: number): number;
  nextLine(): number;
  nextUnfamiliar(column: number, row: number, rowCount: number, familiar: number): number;
  lastForm(): number;
  nextEmpty(column: number, row: number, rowCount: number, quotedToo: number): number;
  readScaled(
    column: number,
    rowCount: number,
    mark: number,
    scale: number,
    most: bigint,
    wide: number,
  ): number;
  resetPool(slots: number, keys: number): void;
  poolTexts(column: number, rowCount: number): number;
  packTexts(column: number, rowCount: number, longest: number, packed: number): void;
  readDoubles(column: number, rowCount: number, mark: number): number;
  readDates(column: number, rowCount: number): number;
  readTimestamps(column: number, rowCount: number): number;
}

const kernel = new Kernel<Exports>(csv);
const idle: CsvKernel[] = [];

/** An instance of the kernel and views of its memory, which is of one size whatever the file. */
export class CsvKernel {
  readonly calls: Exports;
  /** Row by row, where each cell starts and ends. */
  readonly cells: Int32Array;
  /** For each row, where it starts, where the next record does, and its line. */
  readonly rows: Int32Array;
  /** What the last `read…` call gave, and the rows that it left to its caller. */
  readonly values: Uint8Array;
  readonly leftovers: Int32Array;
  /** What the last `poolTexts` gave: each row's place in `texts`, or -1. */
  readonly codes: Int32Array;
  /** The pool, which all columns share. When it is full, another array takes its place. */
  texts: string[] = [];
  /** What the last `packTexts` gave. */
  readonly packed: Buffer;
  private readonly text: Uint8Array;
  private readonly poolAt: readonly [slots: number, keys: number];

  /** Instances are reused, since making one maps memory, which costs more than reading a small file. */
  static borrow(): CsvKernel {
    return idle.pop() ?? new CsvKernel();
  }

  private constructor() {
    const { exports, buffer, at } = kernel.instantiate({
      text: TEXT_BYTES + SLACK,
      packed: TEXT_BYTES + SLACK,
      marks: 4 * (TEXT_BYTES + SLACK),
      cells: 8 * MOST_CELLS,
      rows: 12 * MOST_ROWS,
      values: 8 * MOST_ROWS,
      leftovers: 4 * MOST_ROWS,
      powers: SLACK,
      slots: 4 * MOST_TEXTS,
      keys: 32 * MOST_TEXTS,
    });
    exports.setMemory(at.text, at.marks, at.cells, at.rows, at.values, at.leftovers, at.powers);
    this.calls = exports;
    this.text = new Uint8Array(buffer, at.text, TEXT_BYTES);
    this.packed = Buffer.from(buffer, at.packed, TEXT_BYTES);
    this.cells = new Int32Array(buffer, at.cells, 2 * MOST_CELLS);
    this.rows = new Int32Array(buffer, at.rows, 3 * MOST_ROWS);
    this.values = new Uint8Array(buffer, at.values, 8 * MOST_ROWS);
    this.leftovers = new Int32Array(buffer, at.leftovers, MOST_ROWS);
    this.codes = new Int32Array(buffer, at.values, MOST_ROWS);
    this.poolAt = [at.slots, at.keys];
    exports.resetPool(...this.poolAt);
  }

  /** Takes `length` units and the line feed after them. False if they do not fit; no call may then be made. */
  load(units: Uint8Array, length: number): boolean {
    if (length >= TEXT_BYTES) return false;
    this.text.set(units.subarray(0, length + 1));
    this.calls.markText(length);
    return true;
  }

  /** Fills `codes` for a column, and returns how many of its texts were new to the pool. */
  poolTexts(column: number, rowCount: number, textOf: (row: number) => string): number {
    if (this.texts.length === MOST_TEXTS) {
      this.texts = [];
      this.calls.resetPool(...this.poolAt);
    }
    const added = this.calls.poolTexts(column, rowCount);
    for (let index = 0; index < added; index++) this.texts.push(textOf(this.leftovers[index]!));
    return added;
  }

  /** Fills `packed` with the plain texts of the rows whose `codes` are -1, and `leftovers` with each row's length there. */
  packTexts(column: number, rowCount: number, longest: number): void {
    this.calls.packTexts(column, rowCount, longest, this.packed.byteOffset);
  }

  giveBack(): void {
    idle.push(this);
  }
}
