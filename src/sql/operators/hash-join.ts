import type { Batch } from "../../columnar/batch";
import type { Broadcast } from "../../rdd/broadcast";
import type { Input } from "../../rdd/lineage/computation";
import { ascendingKeys } from "../expressions/comparator";
import { bytesOf, nullKeysOf, rowsFlagged } from "./batches";
import { buildHashTable, compareKeys, type HashTable, lookUp } from "./hash-table";
import { type Join, Joiner, type JoinKeys, unmarked } from "./joiner";
import { sortMergeJoin } from "./merge-join";
import { compileProjection } from "./project";
import { sortRows } from "./sort";

/** Up to four slots of two numbers, and a row's hash, group and start. */
const TABLE_BYTES_PER_ROW = 48;

function* probe(
  streamed: Iterable<Batch>,
  table: HashTable,
  join: Join,
  keys: JoinKeys,
  partition: number,
): Generator<Batch> {
  const joiner = new Joiner(join, partition);
  const keysOf = compileProjection(keys[joiner.stream], join.inputs[joiner.stream], partition);
  const compare = compareKeys(keys[0]);
  const built = unmarked(table.rows);
  for (const batch of streamed) yield* joiner.joinRanges(batch, built, lookUp(table, keysOf(batch), compare));
  yield* joiner.settle(joiner.build, built);
}

export function broadcastHashJoin(
  { chunks, partition }: Input<Batch>,
  join: Join,
  keys: JoinKeys,
  table: Broadcast<HashTable>,
): Iterable<Batch> {
  return probe(chunks, table.value, join, keys, partition);
}

/** `NOT IN`: a null on either side might be equal to anything on the other. */
export function* nullAwareAntiJoin(
  { chunks, partition }: Input<Batch>,
  join: Join,
  keys: JoinKeys,
  { value: table }: Broadcast<HashTable>,
): Generator<Batch> {
  if (table.rows.length === 0) {
    yield* chunks;
    return;
  }
  if (table.starts[table.keys.length]! < table.rows.length) return;
  const keysOf = compileProjection(keys[0], join.inputs[0], partition);
  const compare = compareKeys(keys[0]);
  for (const batch of chunks) {
    const own = keysOf(batch);
    const { ends } = lookUp(table, own, compare);
    const matched = nullKeysOf(own) ?? new Uint8Array(batch.length);
    for (let row = 0; row < batch.length; row++) if (ends[row]! > 0) matched[row] = 1;
    yield rowsFlagged(batch, matched, 0);
  }
}

/** Where the build side of a partition does not fit in memory, both sides are sorted and merged instead. */
export function* shuffledHashJoin(input: Input, join: Join, keys: JoinKeys): Generator<Batch> {
  const { partition, task } = input;
  const { build, inputs } = join;
  const sides = input.dependencies as readonly Iterable<Batch>[];
  const claim = task.memory.claim();
  const rest = sides[build]![Symbol.iterator]();
  const held: Batch[] = [];
  function* heldAndRest(): Generator<Batch> {
    claim.release();
    while (held.length > 0) yield held.shift()!;
    yield* { [Symbol.iterator]: () => rest };
  }
  try {
    for (let next = rest.next(); !next.done; next = rest.next()) {
      held.push(next.value);
      if (!claim.grow(bytesOf(next.value) + next.value.length * TABLE_BYTES_PER_ROW)) continue;
      const dependencies = sides
        .with(build, heldAndRest())
        .map((chunks, side) =>
          sortRows({ chunks, partition, task }, inputs[side]!, ascendingKeys(keys[side]!)),
        );
      yield* sortMergeJoin({ ...input, dependencies }, join, keys);
      return;
    }
    const table = buildHashTable(held.splice(0), inputs[build], keys[build], partition);
    yield* probe(sides[1 - build]!, table, join, keys, partition);
  } finally {
    claim.release();
    rest.return?.();
  }
}
