import TinyQueue from "tinyqueue";
import type { TaskResources } from "../lineage/computation";
import { bytesOf, readBlocks, writeBlocks } from "../storage/block-file";
import { chunksOf, recordsOf } from "./chunks";
import { estimateElement } from "./size";

/** Moves chunks to disk, and gives them back a block at a time. */
export function spill<T>(chunks: Iterable<T[]>, task: TaskResources): Iterable<T[]> {
  const run = writeBlocks(chunks, task.temporaryFile());
  task.counters.spillBytes += bytesOf(run);
  return readBlocks(run) as Iterable<T[]>;
}

/** How a sort outgrows memory: sorted runs go to disk, and are merged a block of each at a time. */
export class SortedRuns<T> {
  private readonly runs: Iterable<T[]>[] = [];

  constructor(
    private readonly task: TaskResources,
    private readonly compare: (a: T, b: T) => number,
  ) {}

  get isEmpty(): boolean {
    return this.runs.length === 0;
  }

  spill(sorted: Iterable<T>): void {
    this.runs.push(spill(chunksOf(sorted, estimateElement), this.task));
  }

  /** The spilled runs and a last one, as one sorted sequence. Records that tie stay in the order of their runs. */
  *merge(last: Iterable<T>): Generator<T> {
    const sources = [...this.runs.map((run) => recordsOf(run)), last];
    const heads = new TinyQueue<{ record: T; run: number; rest: Iterator<T> }>(
      [],
      (a, b) => this.compare(a.record, b.record) || a.run - b.run,
    );
    const advance = (run: number, rest: Iterator<T>): void => {
      const next = rest.next();
      if (!next.done) heads.push({ record: next.value, run, rest });
    };
    sources.forEach((source, run) => advance(run, source[Symbol.iterator]()));
    for (let head = heads.pop(); head; head = heads.pop()) {
      yield head.record;
      advance(head.run, head.rest);
    }
  }
}
