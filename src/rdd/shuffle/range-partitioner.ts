import { compareKeys } from "./key-order";
import { checkPartitions, type Partitioner } from "./partitioner";

/** The little that it needs of an RDD of pairs. */
export interface Keyed {
  /** @internal A sample of about that many keys. */
  sampleKeys(count: number): Promise<unknown[]>;
}

const SAMPLES_FOR_EACH_PARTITION = 100;
/** Kept apart from the partitioners, which travel to executors. */
const samplers = new WeakMap<object, () => Promise<void>>();

/** Gives each partition a range of keys, in order, of about equal size in a sample of `rdd`. */
export class RangePartitioner implements Partitioner<unknown> {
  readonly numPartitions: number;
  /** The greatest key of each range but the last. */
  private bounds: unknown[] = [];

  constructor(
    numPartitions: number,
    rdd: Keyed,
    private readonly ascending = true,
  ) {
    this.numPartitions = checkPartitions(numPartitions);
    let sampled: Promise<void> | undefined;
    const sample = async (): Promise<void> => {
      // Wrapped, because `sort` would put an undefined key last without asking.
      const keys = (await rdd.sampleKeys(numPartitions * SAMPLES_FOR_EACH_PARTITION))
        .map((key) => [key])
        .sort(compareKeys);
      const cuts = keys.length === 0 ? 0 : numPartitions - 1;
      this.bounds = Array.from(
        { length: cuts },
        (_, i) => keys[Math.ceil((keys.length * (i + 1)) / numPartitions) - 1]![0],
      );
    };
    samplers.set(this, () => (sampled ??= sample()));
  }

  getPartition(key: unknown): number {
    const range = this.rangeOf(key);
    return this.ascending ? range : this.numPartitions - 1 - range;
  }

  /** A join can bring keys of another kind, which have no order against ours. They go to the first range. */
  private rangeOf(key: unknown): number {
    let low = 0;
    try {
      for (let high = this.bounds.length; low < high;) {
        const middle = (low + high) >> 1;
        if (compareKeys(this.bounds[middle], key) < 0) low = middle + 1;
        else high = middle;
      }
    } catch {
      return 0;
    }
    return low;
  }
}

/** @internal What must run before the partitioner can be used, if anything. */
export function preparationOf(partitioner: Partitioner): (() => Promise<void>) | undefined {
  return samplers.get(partitioner);
}
