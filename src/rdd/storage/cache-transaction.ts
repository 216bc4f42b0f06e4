import { type CacheChange, type CacheKey, lineageIdOf } from "../executor/messages";
import type { Chunk, TaskResources } from "../lineage/computation";
import type { StorageLevel } from "./level";
import { bytesOf, readBlocks, writeBlocks } from "./block-file";
import { freeze, type Frozen, type PartitionCache, thaw } from "./partition-cache";

/**
 * What one task does to the cache. A task that fails leaves no partition behind: its retry would find it, and
 * never make the additions to accumulators that were thrown away with the failure.
 */
export class CacheTransaction {
  readonly crowdedOut = new Set<number>();
  private readonly changes = new Map<CacheKey, CacheChange>();
  private readonly added = new Set<CacheKey>();

  /** `pinned` are the partitions that the task was promised in memory. */
  constructor(
    private readonly cache: PartitionCache,
    private readonly task: TaskResources,
    private readonly pinned: ReadonlySet<CacheKey>,
  ) {}

  /** A partition that is in memory, or that this task has already stored. */
  find(key: CacheKey): Iterable<Chunk> | undefined {
    if (!this.pinned.has(key) && !this.added.has(key)) return undefined;
    const onDisk = this.changes.get(key)?.onDisk;
    const found = this.cache.get(key) ?? (onDisk && readBlocks(onDisk));
    if (!found) this.changes.set(key, { key, inMemory: false, onDisk: undefined });
    return found;
  }

  /** Computes the whole partition and keeps it. One that fits nowhere just passes through. */
  *store(key: CacheKey, level: StorageLevel, chunks: Iterable<Chunk>): Generator<Chunk> {
    const rest = chunks[Symbol.iterator]();
    const held: Frozen[] = [];
    let bytes = 0;
    let fits = level !== "DISK_ONLY";
    for (let next; fits && !(next = rest.next()).done;) {
      const chunk = freeze(next.value, level);
      held.push(chunk.frozen);
      bytes += chunk.bytes;
      fits = this.makeRoom(key, bytes);
    }
    if (fits) {
      this.cache.put(key, { chunks: held, bytes, spills: level !== "MEMORY_ONLY" });
      this.add({ key, inMemory: true, memoryBytes: bytes, onDisk: undefined });
      yield* thaw(held);
      return;
    }

    const all = (function* (): Generator<Chunk> {
      while (held.length > 0) yield* thaw(held.splice(0, 1));
      yield* { [Symbol.iterator]: () => rest };
    })();
    if (level === "MEMORY_ONLY") {
      this.crowdedOut.add(lineageIdOf(key));
      yield* all;
      return;
    }
    const onDisk = writeBlocks(all, this.task.outputFile());
    if (level !== "DISK_ONLY") this.task.counters.spillBytes += bytesOf(onDisk);
    this.add({ key, inMemory: false, onDisk });
    yield* readBlocks(onDisk);
  }

  commit(): CacheChange[] {
    return [...this.changes.values()];
  }

  /** Evictions stand. */
  rollBack(): CacheChange[] {
    for (const key of this.added) {
      this.cache.drop(key);
      this.changes.delete(key);
    }
    return this.commit();
  }

  private add(change: CacheChange): void {
    this.added.add(change.key);
    this.changes.set(change.key, change);
  }

  /** As in Spark, never at the cost of the same RDD: each pass over it would evict just what the next needs first. */
  private makeRoom(key: CacheKey, bytes: number): boolean {
    const mayEvict = (other: CacheKey): boolean =>
      !this.pinned.has(other) && lineageIdOf(other) !== lineageIdOf(key);
    return this.cache.makeRoom(bytes, mayEvict, (change, spilledBytes) => {
      this.changes.set(change.key, change);
      this.task.counters.spillBytes += spilledBytes;
      if (!change.onDisk) this.crowdedOut.add(lineageIdOf(change.key));
    });
  }
}
