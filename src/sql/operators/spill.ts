/** Batches that outgrow a task's memory go to scratch files, which are removed when the task ends. */
import type { Batch } from "../../columnar/batch";
import type { TaskResources } from "../../rdd/lineage/computation";
import type { Claim } from "../../rdd/memory/account";
import { type Block, BlockWriter, readBlocks } from "../../rdd/storage/block-file";
import { bytesOf } from "./batches";

/** Writes batches to a file, and counts them as spilled. What it gives can be read any number of times. */
export function spill(batches: Iterable<Batch>, task: TaskResources): Iterable<Batch> {
  const writer = new BlockWriter(task.temporaryFile());
  const blocks: Block[] = [];
  try {
    for (const batch of batches) if (batch.length > 0) blocks.push(writer.append(batch));
  } finally {
    writer.close();
  }
  for (const { bytes } of blocks) task.counters.spillBytes += bytes;
  return { [Symbol.iterator]: () => readBlocks({ file: writer.file, blocks }) as Iterator<Batch> };
}

/** Batches to be read again, in order and as often as needed: from memory as far as they fit. */
export class BatchStore implements Iterable<Batch> {
  private readonly claim: Claim;
  private spilled: Iterable<Batch>[] = [];
  private held: Batch[] = [];

  constructor(private readonly task: TaskResources) {
    this.claim = task.memory.claim();
  }

  add(batch: Batch): void {
    if (batch.length === 0) return;
    this.held.push(batch);
    if (!this.claim.grow(bytesOf(batch))) return;
    this.spilled.push(spill(this.held, this.task));
    this.held = [];
    this.claim.release();
  }

  *[Symbol.iterator](): Generator<Batch> {
    for (const file of this.spilled) yield* file;
    yield* this.held;
  }

  /** Empties it, and gives its memory back. */
  clear(): void {
    [this.spilled, this.held] = [[], []];
    this.claim.release();
  }
}
