/** The two halves of a shuffle: a map task writes one file, and each reducer reads its blocks from all of them. */
import type { Counters } from "../../runs/metrics";
import type { Chunk } from "../lineage/computation";
import type { Dealt } from "../lineage/lineage";
import { type Block, type BlockList, BlockWriter, readBlocks } from "../storage/block-file";

export interface MapOutput {
  readonly file: string;
  /** By reducer. One that gets nothing from this task is absent. */
  readonly blocks: ReadonlyMap<number, readonly Block[]>;
}

export function writeShuffle(dealt: Iterable<Dealt>, file: string, counters: Counters): MapOutput {
  const blocks = new Map<number, Block[]>();
  const writer = new BlockWriter(file);
  try {
    for (const [reducer, chunk] of dealt) {
      const block = writer.append(chunk);
      if (!blocks.get(reducer)?.push(block)) blocks.set(reducer, [block]);
      counters.shuffleWriteBytes += block.bytes;
      counters.shuffleWriteRecords += block.records;
    }
  } finally {
    writer.close();
  }
  return { file, blocks };
}

/** In the order of the map partitions, whichever finished first: a result never depends on timing. */
export function* readShuffle(sources: readonly BlockList[], counters: Counters): Generator<Chunk> {
  for (const source of sources) {
    yield* readBlocks(source, ({ bytes, records }) => {
      counters.shuffleReadBytes += bytes;
      counters.shuffleReadRecords += records;
    });
  }
}
