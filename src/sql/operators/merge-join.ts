/**
 * Joins two sides that are sorted by their keys. The built side is taken a batch at a time. The last key of a batch
 * may go on in any number of later ones, so its rows are gathered apart, where they can spill.
 */
import type { Batch } from "../../columnar/batch";
import type { Input } from "../../rdd/lineage/computation";
import type { Comparator } from "../expressions/comparator";
import { firstPassing, nullKeysOf, slice } from "./batches";
import { CandidateJoiner, outputOfJoin } from "./candidate-join";
import { compareKeys } from "./hash-table";
import { type Join, type JoinKeys, type Side, unmarked } from "./joiner";
import { compileMerge } from "./merge-keys";
import { joinEveryPair, settleBuilt } from "./nested-loop-join";
import { compileProjection } from "./project";
import { BatchStore } from "./spill";

interface Keyed {
  readonly rows: Batch;
  readonly keys: Batch;
}

export function sortMergeJoin(input: Input, join: Join, keys: JoinKeys): Iterable<Batch> {
  return outputOfJoin(mergeSides(input, join, keys), join);
}

function* mergeSides({ dependencies, partition, task }: Input, join: Join, keys: JoinKeys): Generator<Batch> {
  const joiner = new CandidateJoiner(join, partition);
  const { stream, build } = joiner;
  const compare = compareKeys(keys[0]);
  const merge = compileMerge(compare);
  const open = (side: Side): SortedSide =>
    new SortedSide(
      dependencies[side] as Iterable<Batch>,
      compileProjection(keys[side], join.inputs[side], partition),
      compare,
    );
  const [streamed, built] = [open(stream), open(build)];
  const store = new BatchStore(task);
  try {
    for (
      let last = built.lastKey();
      last && (joiner.tracks(build) || streamed.lastKey());
      last = built.lastKey()
    ) {
      const [lower] = [...built.upTo(last, false)];
      const marked = lower && unmarked(lower.rows);
      for (const part of streamed.upTo(last, false)) {
        if (marked) yield* joiner.joinCandidates(part.rows, marked, merge(part.keys, lower.keys));
        else yield* joiner.settle(stream, unmarked(part.rows));
      }
      if (marked) yield* joiner.settle(build, marked);

      if (nullKeysOf(last)) {
        for (const part of built.upTo(last, true)) yield* joiner.settle(build, unmarked(part.rows));
        continue;
      }
      for (const part of built.upTo(last, true)) store.add(part.rows);
      const matched: Uint8Array[] = [];
      for (const part of streamed.upTo(last, true)) yield* joinEveryPair(joiner, [part.rows], store, matched);
      yield* settleBuilt(joiner, store, matched);
      store.clear();
    }
    if (joiner.tracks(stream))
      for (const part of streamed.upTo(undefined, true)) yield* joiner.settle(stream, unmarked(part.rows));
  } finally {
    store.clear();
    streamed.close();
    built.close();
  }
}

class SortedSide {
  private readonly rest: Iterator<Batch>;
  private current: Keyed | undefined;
  private at = 0;

  constructor(
    batches: Iterable<Batch>,
    private readonly keysOf: (batch: Batch) => Batch,
    private readonly compare: Comparator,
  ) {
    this.rest = batches[Symbol.iterator]();
  }

  /** The last key of the batch that is being read, as a batch of one row. Undefined when all are read. */
  lastKey(): Batch | undefined {
    const keys = this.load()?.keys;
    return keys && slice(keys, keys.length - 1, keys.length);
  }

  /** Takes the rows whose key is below `bound`, or also equal to it. Without a bound, it takes them all. */
  *upTo(bound: Batch | undefined, inclusive: boolean): Generator<Keyed> {
    for (let batch = this.load(); batch; batch = this.load()) {
      const { rows, keys } = batch;
      const start = this.at;
      const isBeyond = (row: number): boolean =>
        bound !== undefined && this.compare(keys.columns, row, bound.columns, 0) >= Number(inclusive);
      const end = (this.at = firstPassing(start, rows.length, isBeyond));
      if (end > start) yield { rows: slice(rows, start, end), keys: slice(keys, start, end) };
      if (end < rows.length) return;
    }
  }

  close(): void {
    this.rest.return?.();
  }

  private load(): Keyed | undefined {
    while (this.at === (this.current?.rows.length ?? 0)) {
      const next = this.rest.next();
      if (next.done) return undefined;
      [this.current, this.at] = [{ rows: next.value, keys: this.keysOf(next.value) }, 0];
    }
    return this.current;
  }
}
