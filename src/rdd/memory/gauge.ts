/**
 * A session's peak memory, by the accounts that decide when to spill and to evict. The process's own figures would
 * not do: they hold whatever earlier runs left for the garbage collector, so the second of two runs would look worse.
 *
 * A stage holds the cached partitions that are in memory when it ends, and on each executor that ran it the
 * broadcasts that it uses and the peak of its largest task. The session's peak is that of its largest stage.
 */
import { sum } from "../../runs/statistics";
import type { Frozen } from "../lineage/computation";
import { inputsFirst, type Lineage, narrowParentsOf } from "../lineage/lineage";

export class MemoryGauge {
  private peak = -1;
  private readonly broadcastBytes = new Map<number, number>();

  constructor(private readonly onPeak: (bytes: number) => void) {}

  addBroadcast(id: number, bytes: number): void {
    this.broadcastBytes.set(id, bytes);
  }

  /** `finish` is what the stage does with its `output`. `taskPeaks` has a figure for each executor that ran it. */
  addStage(output: Lineage, finish: Frozen, taskPeaks: readonly number[], cachedBytes: number): void {
    const code = [finish, ...inputsFirst(output, narrowParentsOf).map(({ compute }) => compute)];
    const ids = new Set(code.flatMap(({ broadcasts }) => broadcasts.map(({ id }) => id)));
    const broadcastBytes = sum([...ids].map((id) => this.broadcastBytes.get(id) ?? 0));
    const held = Math.round(cachedBytes + sum(taskPeaks.map((peak) => peak + broadcastBytes)));
    if (held > this.peak) this.onPeak((this.peak = held));
  }
}
