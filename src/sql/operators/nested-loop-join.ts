/** Joins that try every pair of rows. */
import type { Batch } from "../../columnar/batch";
import type { Broadcast } from "../../rdd/broadcast";
import type { Input } from "../../rdd/lineage/computation";
import { type Join, Joiner, unmarked } from "./joiner";
import { BatchStore } from "./spill";

/** `built` is read once for each streamed batch. `matched` gets the flags of its rows, batch by batch. */
export function* joinEveryPair(
  joiner: Joiner,
  streamed: Iterable<Batch>,
  built: Iterable<Batch>,
  matched: Uint8Array[] = [],
): Generator<Batch> {
  for (const batch of streamed) {
    const marked = unmarked(batch);
    let i = 0;
    for (const other of built)
      yield* joiner.joinAll(marked, {
        batch: other,
        matched: (matched[i++] ??= new Uint8Array(other.length)),
      });
    yield* joiner.settle(joiner.stream, marked);
  }
}

/** What the built rows give, once `joinEveryPair` has flagged them. */
export function* settleBuilt(
  joiner: Joiner,
  built: Iterable<Batch>,
  matched: readonly Uint8Array[],
): Generator<Batch> {
  if (!joiner.tracks(joiner.build)) return;
  let i = 0;
  for (const batch of built)
    yield* joiner.settle(joiner.build, { batch, matched: matched[i++] ?? new Uint8Array(batch.length) });
}

/** A partition with a split is the last one, which has the flags of `markBroadcastRows` and no streamed rows. */
export function broadcastNestedLoopJoin(
  { chunks, partition, split }: Input<Batch>,
  join: Join,
  broadcast: Broadcast<readonly Batch[]>,
): Iterable<Batch> {
  const joiner = new Joiner(join, partition);
  return split
    ? settleBuilt(joiner, broadcast.value, split as Uint8Array[])
    : joinEveryPair(joiner, chunks, broadcast.value);
}

/** Which broadcast rows have a match in this partition. */
export function markBroadcastRows(
  { chunks, partition }: Input<Batch>,
  join: Join,
  broadcast: Broadcast<readonly Batch[]>,
): Uint8Array[] {
  const matched = broadcast.value.map(({ length }) => new Uint8Array(length));
  const output = joinEveryPair(new Joiner(join, partition), chunks, broadcast.value, matched);
  while (!output.next().done);
  return matched;
}

export function* cartesianProduct(
  { dependencies: [left, right], partition, task }: Input,
  join: Join,
): Generator<Batch> {
  const store = new BatchStore(task);
  try {
    for (const batch of right as Iterable<Batch>) store.add(batch);
    yield* joinEveryPair(new Joiner(join, partition), left as Iterable<Batch>, store);
  } finally {
    store.clear();
  }
}
