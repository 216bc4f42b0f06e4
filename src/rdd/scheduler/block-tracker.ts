import { type CacheKey, cacheKey } from "../executor/messages";
import type { Executor } from "../executor/pool";
import type { Lineage, ShuffleDependency } from "../lineage/lineage";
import type { BlockList } from "../shuffle/block-file";
import type { MapOutput } from "../shuffle/transfer";

/** The driver's knowledge of where a session's shuffle output and cached partitions are. */
export class BlockTracker {
  private readonly mapOutputs = new Map<number, (MapOutput | undefined)[]>();
  private readonly cached = new Map<CacheKey, { executor: Executor; generation: number }>();

  addMapOutput(shuffle: ShuffleDependency, partition: number, output: MapOutput): void {
    this.outputsOf(shuffle)[partition] = output;
  }

  /** The map partitions that are still to be written. */
  missingOutputs(shuffle: ShuffleDependency): number[] {
    return this.outputsOf(shuffle).flatMap((output, partition) => (output ? [] : [partition]));
  }

  /** A reducer's blocks, or undefined while any map output is missing. */
  blocksFor(shuffle: ShuffleDependency, reducer: number): BlockList[] | undefined {
    const sources: BlockList[] = [];
    for (const output of this.outputsOf(shuffle)) {
      if (!output) return undefined;
      const blocks = output.blocks.get(reducer);
      if (blocks) sources.push({ file: output.file, blocks });
    }
    return sources;
  }

  addCached(key: CacheKey, executor: Executor): void {
    this.cached.set(key, { executor, generation: executor.generation });
  }

  /** The executor that has a partition in its cache. */
  holderOf(lineage: Lineage, partition: number): Executor | undefined {
    const holder = lineage.cached ? this.cached.get(cacheKey(lineage.id, partition)) : undefined;
    return holder && holder.generation === holder.executor.generation ? holder.executor : undefined;
  }

  private outputsOf({ id, parent }: ShuffleDependency): (MapOutput | undefined)[] {
    if (!this.mapOutputs.has(id)) this.mapOutputs.set(id, Array.from({ length: parent.partitionCount }));
    return this.mapOutputs.get(id)!;
  }
}
