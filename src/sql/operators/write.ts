/** The operator at the top of a plan that is written to files. */
import type { Batch } from "../../columnar/batch";
import type { Destination, Draft } from "../../formats/write/draft-file";
import { PartFiles, type TableLayout } from "../../formats/write/part-files";
import type { Input } from "../../rdd/lineage/computation";
import { bytesOf } from "./batches";

/** What a piece of a batch costs beyond its cells, for each of its columns. */
const VECTOR_BYTES = 200;
/** Encoding takes several times the memory of the rows, so they do not wait for the budget to fill. */
const MOST_WAITING_BYTES = 64 * 1024 * 1024;

export function writeFiles(
  { partition, chunks, task }: Input<Batch>,
  layout: TableLayout,
  destination: Destination,
): Draft[] {
  const files = new PartFiles(layout, destination, {
    partition,
    counters: task.counters,
    warn: (problem) => task.warn(problem),
  });
  // As in Spark, so that a table with no rows keeps its columns.
  if (partition === 0 && layout.partitionColumns.length === 0) files.addEmptyFile();
  const claim = task.memory.claim();
  let waiting = 0;
  for (const batch of chunks) {
    const bytes = bytesOf(batch) + files.add(batch) * batch.columns.length * VECTOR_BYTES;
    task.outputRecords += batch.length;
    waiting += bytes;
    if (!claim.grow(bytes) && waiting < MOST_WAITING_BYTES) continue;
    files.flush();
    claim.release();
    waiting = 0;
  }
  claim.release();
  return files.finish();
}
