import { ShufflescopeError } from "../runs/problem";
import { currentTask } from "./executor/running-task";
import { deserialize, serialize } from "./shipping/codec";
import { briefly } from "./shuffle/keys";

/** The totals, by handle. A copy of a handle on an executor has none. */
const totals = new WeakMap<object, { value: unknown }>();

/** A total that tasks add to and the driver reads. Each task counts once, however often it had to run. */
export class Accumulator<T> {
  /** @internal Made by `session.accumulator`. */
  constructor(
    /** @internal */ readonly id: string,
    initial: T,
    private readonly merge: (total: T, term: T) => T,
    /** The only type that `merge` is right for, if there is just one. */
    private readonly termType?: string,
  ) {
    totals.set(this, { value: initial });
  }

  add(term: T): void {
    if (this.termType !== undefined && typeof term !== this.termType) {
      throw new ShufflescopeError(
        `This accumulator adds values of type ${this.termType}, and got ${briefly(term)}.`,
      );
    }
    const total = totals.get(this);
    if (total) {
      total.value = this.merge(total.value as T, term);
      return;
    }
    const terms = currentTask()!.accumulated;
    terms.set(this.id, terms.has(this.id) ? this.merge(terms.get(this.id) as T, term) : copy(term));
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

/** A merge may change its total in place, and the first term is still the user's. */
function copy(term: unknown): unknown {
  return Object(term) === term ? deserialize(serialize(term)) : term;
}
