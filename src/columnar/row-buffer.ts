import type { Batch } from "./batch";
import { take } from "./selection";
import type { DataType } from "./types";
import { allocate, type Cells, flatVector, type Vector } from "./vector";

const FIRST_CAPACITY = 64;

/** Rows kept beyond their batch, column by column, in numbered slots that can be freed and used again. */
export class RowBuffer {
  /** Unlike other vectors these are written to, and are replaced when the buffer grows. */
  columns: readonly Vector[];
  private capacity = FIRST_CAPACITY;
  private used = 0;
  private readonly freed: number[] = [];

  constructor(types: readonly DataType[]) {
    this.columns = types.map((type) =>
      flatVector(type, allocate(type, this.capacity), new Uint8Array(this.capacity)),
    );
  }

  /** Copies a row in, and gives its slot. Until one is freed, slots count up from 0. */
  add(source: readonly Vector[], row: number): number {
    const slot = this.freed.pop() ?? this.used++;
    if (slot === this.capacity) this.grow();
    for (let ordinal = 0; ordinal < source.length; ordinal++) {
      const { values, nulls, constant } = source[ordinal]!;
      const target = this.columns[ordinal]!;
      const at = constant ? 0 : row;
      target.values[slot] = values[at]!;
      target.nulls![slot] = nulls ? nulls[at]! : 0;
    }
    return slot;
  }

  free(slot: number): void {
    this.freed.push(slot);
  }

  take(slots: ArrayLike<number>): Batch {
    return take({ length: this.capacity, columns: this.columns }, slots);
  }

  private grow(): void {
    const doubled = <T extends Cells>(old: Cells, target: T): T => {
      for (let slot = 0; slot < old.length; slot++) (target as Cells)[slot] = old[slot]!;
      return target;
    };
    this.capacity *= 2;
    this.columns = this.columns.map(({ type, values, nulls }) =>
      flatVector(
        type,
        doubled(values, allocate(type, this.capacity)),
        doubled(nulls!, new Uint8Array(this.capacity)),
      ),
    );
  }
}
