import { hashKey } from "./keys";

/** Says which partition a key belongs to. */
export interface Partitioner {
  readonly numPartitions: number;
  getPartition(key: unknown): number;
  /** Whether the other puts every key in the same place, so that data partitioned by one needs no shuffle. */
  equals?(other: Partitioner): boolean;
}

export class HashPartitioner implements Partitioner {
  constructor(readonly numPartitions: number) {}

  getPartition(key: unknown): number {
    const remainder = hashKey(key) % this.numPartitions;
    return remainder < 0 ? remainder + this.numPartitions : remainder;
  }

  equals(other: Partitioner): boolean {
    return other instanceof HashPartitioner && other.numPartitions === this.numPartitions;
  }
}
