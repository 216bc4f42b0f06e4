import { randomUUID } from "node:crypto";
import { join } from "node:path";
import type { CacheChange, CacheKey } from "../executor/messages";
import type { Chunk } from "../lineage/computation";
import { estimateSize } from "../memory/size";
import { deserializeChunk, serializeChunk } from "../shipping/record-codec";
import { type BlockList, bytesOf, writeBlocks } from "./block-file";
import type { StorageLevel } from "./level";

/**
 * Records are kept serialized, as in PySpark: a function that changes one in place must not change the cache, and a
 * short substring must not keep its whole line alive. Column batches are never changed, and stay as they are.
 */
export type Frozen = Uint8Array | Chunk;

export function freeze(chunk: Chunk, level: StorageLevel): { frozen: Frozen; bytes: number } {
  if (!Array.isArray(chunk) || level === "MEMORY_AND_DISK_DESER")
    return { frozen: chunk, bytes: estimateSize(chunk) };
  const frozen = serializeChunk(chunk);
  return { frozen, bytes: frozen.length };
}

export function* thaw(chunks: Iterable<Frozen>): Generator<Chunk> {
  for (const chunk of chunks)
    yield chunk instanceof Uint8Array ? (deserializeChunk(chunk, true) as Chunk) : chunk;
}

export interface CachedPartition {
  readonly chunks: readonly Frozen[];
  readonly bytes: number;
  /** Whether eviction moves it to disk, or just drops it. */
  readonly spills: boolean;
  onDisk?: BlockList;
}

/** One session's partitions in one executor's memory, the least recently used first. */
export class PartitionCache {
  bytes = 0;
  private readonly partitions = new Map<CacheKey, CachedPartition>();

  constructor(
    private readonly scratch: string,
    readonly capacity: number,
  ) {}

  get(key: CacheKey): Iterable<Chunk> | undefined {
    const partition = this.partitions.get(key);
    if (partition && this.partitions.delete(key)) this.partitions.set(key, partition);
    return partition && thaw(partition.chunks);
  }

  put(key: CacheKey, partition: CachedPartition): void {
    this.drop(key);
    this.partitions.set(key, partition);
    this.bytes += partition.bytes;
  }

  drop(key: CacheKey): void {
    this.bytes -= this.partitions.get(key)?.bytes ?? 0;
    this.partitions.delete(key);
  }

  /** Evicts partitions that `mayEvict` allows until `bytes` more would fit, and says whether they now do. */
  makeRoom(
    bytes: number,
    mayEvict: (key: CacheKey) => boolean,
    evicted: (change: CacheChange, spilledBytes: number) => void,
  ): boolean {
    if (bytes > this.capacity) return false;
    for (const [key, { spills, onDisk: shared }] of this.partitions) {
      if (this.bytes + bytes <= this.capacity) break;
      if (!mayEvict(key)) continue;
      const onDisk = spills ? this.share(key).onDisk : shared;
      this.drop(key);
      evicted({ key, inMemory: false, onDisk }, onDisk && !shared ? bytesOf(onDisk) : 0);
    }
    return this.bytes + bytes <= this.capacity;
  }

  /** Gives the partition a copy on disk. */
  share(key: CacheKey): CacheChange {
    const partition = this.partitions.get(key);
    if (partition)
      partition.onDisk ??= writeBlocks(thaw(partition.chunks), join(this.scratch, `cache-${randomUUID()}`));
    return {
      key,
      inMemory: partition !== undefined,
      memoryBytes: partition?.bytes,
      onDisk: partition?.onDisk,
    };
  }
}
