import { ShufflescopeError } from "../../runs/problem";
import { freeze, type Frozen } from "../lineage/computation";
import { briefly, hashKey } from "./keys";

/** Says which partition a key belongs to. Any object with these members will do. */
export interface Partitioner<K = never> {
  readonly numPartitions: number;
  /** From 0 up to, but not including, `numPartitions`. */
  getPartition(key: K): number;
  /** Whether the other puts every key in the same place. Without it, a partitioner equals only itself. */
  equals?(other: Partitioner): boolean;
}

/** How a shuffle places keys: a number of partitions to hash them over, or a partitioner. */
export type Partitioning<K = never> = number | Partitioner<K>;

export function checkPartitions(count: number): number {
  if (Number.isInteger(count) && count >= 1) return count;
  throw new ShufflescopeError(
    `The number of partitions must be a whole number, at least 1, not ${briefly(count)}.`,
  );
}

const frozen = new WeakMap<Partitioner, Frozen>();

/**
 * @internal The partitioner as it was when first used. A join places its other side with it later, and would lose
 * rows if a variable that it captures had changed meanwhile.
 */
export function frozenForm(partitioner: Partitioner): Frozen {
  if (!frozen.has(partitioner)) frozen.set(partitioner, freeze(partitioner));
  return frozen.get(partitioner)!;
}

export function samePartitioner(a: Partitioner | undefined, b: Partitioner | undefined): boolean {
  if (a === undefined || b === undefined) return false;
  if (a === b || a.equals?.(b) !== true) return a === b;
  // One hash function is still two, if its variables differed at the two uses.
  return !(a instanceof HashPartitioner) || Buffer.compare(frozenForm(a).bytes, frozenForm(b).bytes) === 0;
}

export class HashPartitioner<K = unknown> implements Partitioner<K> {
  readonly numPartitions: number;

  /** `hash` gives a whole number for each key. The default compares keys by value. */
  constructor(
    numPartitions: number,
    private readonly hash?: (key: K) => number,
  ) {
    this.numPartitions = checkPartitions(numPartitions);
  }

  getPartition(key: K): number {
    return (
      (((this.hash ? this.hash(key) : hashKey(key)) % this.numPartitions) + this.numPartitions) %
      this.numPartitions
    );
  }

  equals(other: Partitioner): boolean {
    return (
      other instanceof HashPartitioner &&
      other.numPartitions === this.numPartitions &&
      other.hash === this.hash
    );
  }
}

/** @internal Whether it places every key by `hashKey`. A subclass, or a hash function of the program's, may not. */
export function hashesByValue(partitioner: Partitioner): boolean {
  return (
    partitioner.getPartition === HashPartitioner.prototype.getPartition &&
    new HashPartitioner(partitioner.numPartitions).equals(partitioner)
  );
}
