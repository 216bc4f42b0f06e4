import { rmSync } from "node:fs";
import type { RunEventBody } from "../../runs/events";
import { type CacheChange, type CacheKey, lineageIdOf, partitionOf } from "../executor/messages";
import type { Executor } from "../executor/pool";
import type { ShuffleDependency } from "../lineage/lineage";
import type { MapOutput } from "../shuffle/transfer";
import type { BlockList } from "../storage/block-file";
import { bytesOf } from "../storage/block-file";

/** A block belongs to the thread that made it, and is lost with that thread, files and all, as on a cluster. */
export interface Owner {
  readonly executor: Executor;
  readonly generation: number;
}

export type CacheLocation = CacheChange & Owner;

const isAlive = ({ executor, generation }: Owner): boolean => executor.generation === generation;

/** The driver's knowledge of where a session's shuffle output and cached partitions are. */
export class BlockTracker {
  private readonly mapOutputs = new Map<number, Map<number, MapOutput & Owner>>();
  private readonly cached = new Map<CacheKey, CacheLocation>();
  /** Files that nothing will read from now on, though a running task still may. */
  private obsolete: string[] = [];

  constructor(private readonly emit: (event: RunEventBody) => void) {}

  /** What the cached partitions take in the executors' memory. */
  get cachedBytes(): number {
    let bytes = 0;
    for (const location of this.cached.values()) if (isAlive(location)) bytes += location.memoryBytes ?? 0;
    return bytes;
  }

  addMapOutput(shuffle: ShuffleDependency, partition: number, output: MapOutput, owner: Owner): void {
    const outputs = this.mapOutputs.get(shuffle.id) ?? new Map<number, MapOutput & Owner>();
    this.retire(outputs.get(partition));
    this.mapOutputs.set(shuffle.id, outputs.set(partition, { ...output, ...owner }));
  }

  /** The map partitions that are still to be written. */
  missingOutputs(shuffle: ShuffleDependency): number[] {
    return Array.from({ length: shuffle.parent.partitionCount }, (_, i) => i).filter(
      (i) => !this.outputOf(shuffle, i),
    );
  }

  /** A reducer's blocks, or undefined while any map output is missing. */
  blocksFor(shuffle: ShuffleDependency, reducer: number): BlockList[] | undefined {
    const sources: BlockList[] = [];
    for (let partition = 0; partition < shuffle.parent.partitionCount; partition++) {
      const output = this.outputOf(shuffle, partition);
      if (!output) return undefined;
      const blocks = output.blocks.get(reducer);
      if (blocks) sources.push({ file: output.file, blocks });
    }
    return sources;
  }

  /** When two tasks at once have cached the same partition, the first copy stands. This says if the change did. */
  changeCache(change: CacheChange, owner: Owner): boolean {
    const known = this.cached.get(change.key);
    if (known && known.executor !== owner.executor && isAlive(known)) {
      this.retire(change.onDisk);
      return false;
    }
    if (known?.onDisk?.file !== change.onDisk?.file) this.retire(known?.onDisk);
    if (change.inMemory || change.onDisk) this.cached.set(change.key, { ...owner, ...change });
    else this.cached.delete(change.key);
    if (known || this.cached.has(change.key)) this.report(change, owner);
    return true;
  }

  locate(key: CacheKey): CacheLocation | undefined {
    const location = this.cached.get(key);
    return location && isAlive(location) ? location : undefined;
  }

  /** Reports what an executor held before its thread was replaced. */
  reportLoss(lost: Owner, reason: string): void {
    const isLost = ({ executor, generation }: Owner): boolean =>
      executor === lost.executor && generation === lost.generation;
    const outputs = [...this.mapOutputs.values()].flatMap((shuffle) => [...shuffle.values()].filter(isLost));
    const cached = [...this.cached.values()].filter(isLost);
    this.emit({
      type: "executorLost",
      loss: {
        executor: lost.executor.id,
        reason,
        mapOutputs: outputs.length,
        cachedPartitions: cached.length,
      },
    });
    for (const { key } of cached) this.report({ key, inMemory: false, onDisk: undefined }, lost);
  }

  freeShuffles(isNeeded: (shuffleId: number) => boolean): void {
    for (const id of this.mapOutputs.keys())
      if (!isNeeded(id)) for (const output of this.forgetShuffle(id)) this.retire(output);
  }

  /** Gives its outputs, whose files are then the caller's to remove. */
  forgetShuffle(id: number): MapOutput[] {
    const outputs = [...(this.mapOutputs.get(id)?.values() ?? [])];
    this.mapOutputs.delete(id);
    return outputs;
  }

  /** Gives the partitions that executors must now be told to drop. */
  freeCaches(isNeeded: (lineageId: number) => boolean): CacheKey[] {
    const freed = [...this.cached.values()].filter(({ key }) => !isNeeded(lineageIdOf(key)));
    for (const { key, onDisk } of freed) {
      this.retire(onDisk);
      this.cached.delete(key);
    }
    for (const operatorId of new Set(freed.map(({ key }) => lineageIdOf(key))))
      this.emit({ type: "cacheFreed", operatorId });
    return freed.map(({ key }) => key);
  }

  retire(blocks: { readonly file: string } | undefined): void {
    if (blocks) this.obsolete.push(blocks.file);
  }

  /** Call it only while no task runs. */
  removeObsoleteFiles(): void {
    for (const file of this.obsolete) rmSync(file, { force: true });
    this.obsolete = [];
  }

  private report({ key, memoryBytes = 0, onDisk }: CacheChange, { executor }: Owner): void {
    const block = {
      operatorId: lineageIdOf(key),
      partition: partitionOf(key),
      executor: executor.id,
      memoryBytes: Math.round(memoryBytes),
      diskBytes: onDisk ? bytesOf(onDisk) : 0,
    };
    this.emit({ type: "blockCached", block });
  }

  private outputOf({ id }: ShuffleDependency, partition: number): MapOutput | undefined {
    const output = this.mapOutputs.get(id)?.get(partition);
    return output && isAlive(output) ? output : undefined;
  }
}
