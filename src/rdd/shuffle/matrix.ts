import type { TaskMetrics } from "../../runs/metrics";
import type { ShuffleDependency } from "../lineage/lineage";
import type { MapOutput } from "./transfer";

/** A matrix grows with the square of the partitions, and a stored run must stay small enough to open at once. */
const MOST_CELLS = 256 * 256;
const MOST_CELLS_IN_SESSION = 1_000_000;

/** Decides which shuffles have their map-by-reduce matrix recorded: each one whole, or not at all. */
export class ShuffleMatrices {
  private readonly isRecorded = new WeakMap<ShuffleDependency, boolean>();
  private room = MOST_CELLS_IN_SESSION;

  rowOf(shuffle: ShuffleDependency, output: MapOutput): TaskMetrics["shuffleBlocks"] {
    if (!this.isRecorded.has(shuffle)) {
      const cells = shuffle.parent.partitionCount * shuffle.partitionCount;
      const fits = cells <= Math.min(MOST_CELLS, this.room);
      if (fits) this.room -= cells;
      this.isRecorded.set(shuffle, fits);
    }
    if (!this.isRecorded.get(shuffle)) return undefined;
    const sums = (field: "bytes" | "records"): number[] =>
      Array.from({ length: shuffle.partitionCount }, (_, reducer) =>
        (output.blocks.get(reducer) ?? []).reduce((total, block) => total + block[field], 0),
      );
    return { bytes: sums("bytes"), records: sums("records") };
  }
}
