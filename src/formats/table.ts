/** What the engine asks of a file format. Tables and their parts are plain data, so they travel to executors. */
import type { Schema } from "../columnar/types";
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

export interface Table {
  readonly schema: Schema;
  /** Exact, after `limit`. */
  readonly rowCount: number;
  readonly info: InputInfo;
  /** Readings that the user should know of, such as a guessed code page or lines skipped above the header. */
  readonly warnings: readonly Problem[];
  /** For each column inferred as text, the first value that is no number, and where it stands. */
  readonly firstText: readonly ({ readonly value: string; readonly place: Place } | undefined)[];
}

/** The counters of the task that reads a part. */
export interface ReadCounters {
  /** Each file is counted by one part only, so the sum over a table's parts is its number of files. */
  filesRead: number;
  inputBytes: number;
  inputRecords: number;
}
