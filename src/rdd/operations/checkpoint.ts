import { callSite } from "../call-site";
import { computation, type Input } from "../lineage/computation";
import { serialize } from "../shipping/codec";
import { type BlockList, readBlocks, writeBlocks } from "../storage/block-file";
import type { Dataset } from "./dataset";

const marked = new WeakSet<object>();

/**
 * As in Spark, a job of its own writes the records after the next action on them, and the lineage is then cut.
 * The files are the session's, not an executor's, so they outlive the loss of one.
 */
export function checkpoint<T>({ context, lineage }: Dataset<T>): void {
  if (marked.has(lineage)) return;
  marked.add(lineage);
  const place = callSite();
  context.jobs.followWith(lineage, () =>
    context.jobs.run(
      { name: "checkpoint", output: lineage, run: computation(writeCheckpoint), place },
      (files) => {
        for (const { file } of files) context.cleaner.watchFile(file, lineage);
        lineage.dependencies = [];
        lineage.compute = computation(readCheckpoint<T>);
        lineage.splits = files.map((file) => serialize(file));
        lineage.detail = [lineage.detail, "from its checkpoint"].filter(Boolean).join(", ");
      },
    ),
  );
}

export function writeCheckpoint({ chunks, task }: Input): BlockList {
  return writeBlocks(chunks, task.outputFile());
}

export function readCheckpoint<T>({ split }: Input): Iterable<T[]> {
  return readBlocks(split as BlockList) as Iterable<T[]>;
}
