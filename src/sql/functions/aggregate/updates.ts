/** Rows into accumulators, and states and results out of them. */
import { BATCH_ROWS } from "../../../columnar/batch";
import { concat } from "../../../columnar/selection";
import { type Cell, type Vector, vectorOf } from "../../../columnar/vector";
import type { Accumulator, Aggregate, Updates } from "./accumulator";

export function flattened(vector: Vector, length: number): Vector {
  return vector.constant ? concat([{ length, columns: [vector] }]).columns[0]! : vector;
}

/** 1 for each row that the aggregate leaves out because of a null. Undefined if there is none. */
export function nullMaskOf(
  { seesNullsIn = [] }: Aggregate,
  inputs: readonly Vector[],
): Uint8Array | undefined {
  const masks = inputs.flatMap(({ nulls }, i) => (nulls && !seesNullsIn.includes(i) ? [nulls] : []));
  return masks.length === 0
    ? undefined
    : masks.reduce((all, mask) => all.map((isNull, row) => isNull | mask[row]!));
}

/** Gathers updates, and applies them many at a time. */
export class UpdateQueue {
  private readonly updates = {
    rows: new Int32Array(BATCH_ROWS),
    groups: new Int32Array(BATCH_ROWS),
    count: 0,
  };

  constructor(private readonly apply: (updates: Updates) => void) {}

  push(row: number, group: number): void {
    const { updates } = this;
    updates.rows[updates.count] = row;
    updates.groups[updates.count] = group;
    if (++updates.count === BATCH_ROWS) this.flush();
  }

  flush(): void {
    if (this.updates.count > 0) this.apply(this.updates);
    this.updates.count = 0;
  }
}

/** Of the groups from `start` to before `end`. */
export function statesOf(
  { stateTypes }: Aggregate,
  accumulator: Accumulator,
  start: number,
  end: number,
): Vector[] {
  const all = accumulator.saveAll?.(start, end);
  if (all) return all;
  const columns = stateTypes.map((): (Cell | null)[] => []);
  for (let group = start; group < end; group++) {
    const state = accumulator.save(group);
    for (let i = 0; i < columns.length; i++) columns[i]!.push(state[i] as Cell | null);
  }
  return stateTypes.map((type, i) => vectorOf(type, columns[i]!));
}

export function resultsOf({ type }: Aggregate, accumulator: Accumulator, start: number, end: number): Vector {
  const all = accumulator.resultAll?.(start, end);
  if (all) return all;
  const cells: (Cell | null)[] = [];
  for (let group = start; group < end; group++) cells.push(accumulator.result(group));
  return vectorOf(type, cells);
}
