/** What the engine asks of a file format. Tables and their parts are plain data, so they travel to executors. */
import type { Batch } from "../columnar/batch";
import type { Schema } from "../columnar/types";
import type { Cell } from "../columnar/vector";
import type { ReadOptions } from "../protocol/read-options";
import type { InputInfo } from "../runs/events";
import type { Place, Problem } from "../runs/problem";

/**
 * Calls `task` on each item, on the executors, and gives the results in order. `task` must be a function that
 * `formats/index.ts` exports; items and results are plain data. It rejects with a task's own error.
 */
export type Parallel = <Item, Result>(
  items: readonly Item[],
  task: (item: Item) => Result,
) => Promise<Result[]>;

/** The read options, with the schema parsed. */
export type OpenOptions = Omit<ReadOptions, "schema"> & { readonly schema?: Schema };

export interface TableFiles {
  /** The file, folder or glob that the user named. */
  readonly path: string;
  /** What it stands for, in the order of the rows. There is at least one. */
  readonly files: readonly string[];
}

export interface Table {
  readonly schema: Schema;
  /** Exact, after `limit` and without dropped rows. */
  readonly rowCount: number;
  /** The same for each file, in order. It ends with the file in which `limit` is reached. */
  readonly rowsOfFiles: readonly number[];
  readonly info: InputInfo;
  /** Readings that the user should know of, such as a guessed code page or rows that were dropped. */
  readonly warnings: readonly Problem[];
  /** For each column inferred as text, the first value that is no number, and where it stands. */
  readonly firstText: readonly ({ readonly value: string; readonly place: Place } | undefined)[];
}

/** A condition that every wanted row meets. Its cells are of the column's own type. */
export type Predicate =
  | { readonly kind: "and" | "or"; readonly operands: readonly Predicate[] }
  | { readonly kind: "isNull" | "isNotNull"; readonly column: number }
  | { readonly kind: "=" | "!=" | "<" | "<=" | ">" | ">="; readonly column: number; readonly cell: Cell }
  | { readonly kind: "in"; readonly column: number; readonly cells: readonly Cell[] }
  | { readonly kind: "startsWith"; readonly column: number; readonly cell: string };

export interface SplitRequest {
  /** How many parts to give. Some may be empty. */
  readonly partitions: number;
  /** The places in the schema of the columns that will be read. */
  readonly columns: readonly number[];
  /** The parts hold rows of these files only. It may be empty. */
  readonly files: ReadonlySet<string>;
  /** A format may leave out rows that fail one of these, or may ignore them. */
  readonly predicates: readonly Predicate[];
}

/** One task's share of a table. */
export interface Part {
  /** How many rows the parts before it hold. */
  readonly firstRow: number;
}

/** The counters of the task that reads a part. */
export interface ReadCounters {
  /** Each file is counted by one part only, so the sum over a table's parts is its number of files. */
  filesRead: number;
  inputBytes: number;
  inputRecords: number;
}

/** Rows that all come from one file, whose folders may give them further columns. */
export interface FileBatch extends Batch {
  readonly file: string;
}

export interface Format<T extends Table = Table, P extends Part = Part> {
  /** As the `format` option spells it. */
  readonly name: string;
  /** `options.schema` holds only the columns that are in the files, not those of partition folders. */
  open(input: TableFiles, options: OpenOptions, parallel: Parallel): Promise<T>;
  /** On the driver. The parts, one after another, hold the rows in order. */
  split(table: T, request: SplitRequest): P[];
  /** On an executor, with the columns that the part was split for. */
  read(part: P, columns: readonly number[], counters: ReadCounters): Iterable<FileBatch>;
}
