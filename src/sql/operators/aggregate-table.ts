import { type Batch, BATCH_ROWS } from "../../columnar/batch";
import { rowNumbers } from "../../columnar/selection";
import type { DataType } from "../../columnar/types";
import type { Vector } from "../../columnar/vector";
import type { Accumulator, Aggregate, Updates } from "../functions/aggregate/accumulator";
import { flattened, resultsOf, statesOf } from "../functions/aggregate/updates";
import { Grouper } from "./grouper";

/** The groups seen so far, each with a state for each aggregate. */
export class GroupTable {
  readonly accumulators: readonly Accumulator[];
  private readonly grouper: Grouper;

  constructor(
    private readonly keyTypes: readonly DataType[],
    private readonly aggregates: readonly Aggregate[],
  ) {
    this.grouper = new Grouper(keyTypes);
    this.accumulators = aggregates.map((aggregate) => aggregate.create());
    // With no keys there is one group even when there are no rows: count(*) of nothing is 0.
    if (keyTypes.length === 0) this.place([], 1);
  }

  get size(): number {
    return this.grouper.size;
  }

  get bytes(): number {
    return this.accumulators.reduce((sum, { bytes }) => sum + bytes, this.grouper.bytes);
  }

  /** Finds or makes the group of each row. Valid until the next call. */
  place(keys: readonly Vector[], length: number): Updates {
    const groups = this.grouper.groupsOf(keys, length);
    for (const accumulator of this.accumulators) accumulator.reserve(this.size);
    return { rows: rowNumbers(length), groups, count: length };
  }

  /** Takes in what `rows` of another table gave, with no aggregate finished. */
  merge({ length, columns }: Batch): void {
    const rest = columns.map((column) => flattened(column, length));
    const updates = this.place(rest.splice(0, this.keyTypes.length), length);
    this.aggregates.forEach(({ stateTypes }, i) =>
      this.accumulators[i]!.merge(rest.splice(0, stateTypes.length), updates),
    );
  }

  /** The keys, and then for each aggregate its result if `finishes` says so, or else its state. */
  rows(start: number, end: number, finishes: readonly boolean[] = []): Batch {
    const columns = this.aggregates.flatMap((aggregate, i) =>
      (finishes[i] ? resultsOf : statesOf)(aggregate, this.accumulators[i]!, start, end),
    );
    return { length: end - start, columns: [...this.grouper.keysOf(start, end), ...columns] };
  }

  *batches(finishes: readonly boolean[]): Generator<Batch> {
    for (let start = 0; start < this.size; start += BATCH_ROWS)
      yield this.rows(start, Math.min(start + BATCH_ROWS, this.size), finishes);
  }
}
