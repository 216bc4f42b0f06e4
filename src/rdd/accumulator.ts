import { ShufflescopeError } from "../runs/problem";
import { currentTask } from "./executor/running-task";

/** The totals, by handle. A copy of a handle on an executor has none. */
const totals = new WeakMap<object, { value: unknown }>();

/** A total that tasks add to and the driver reads. Each task counts once, however often it had to run. */
export class Accumulator<T> {
  /** @internal Made by `session.accumulator`. */
  constructor(
    /** @internal */ readonly id: string,
    initial: T,
    private readonly merge: (total: T, term: T) => T,
  ) {
    totals.set(this, { value: initial });
  }

  add(term: T): void {
    const total = totals.get(this);
    if (total) {
      total.value = this.merge(total.value as T, term);
      return;
    }
    const terms = currentTask()!.accumulated;
    terms.set(this.id, terms.has(this.id) ? this.merge(terms.get(this.id) as T, term) : term);
  }

  get value(): T {
    const total = totals.get(this);
    if (!total)
      throw new ShufflescopeError(
        "An accumulator's value can be read only on the driver. Tasks can only add to it.",
      );
    return total.value as T;
  }
}
