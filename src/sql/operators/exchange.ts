/** Moving batches between stages: through a shuffle, or to the driver. */
import { type Batch, BATCH_ROWS } from "../../columnar/batch";
import { hashRows } from "../../columnar/hash";
import { concat } from "../../columnar/selection";
import { flatVector } from "../../columnar/vector";
import type { Input, TaskResources } from "../../rdd/lineage/computation";
import type { Dealt } from "../../rdd/lineage/lineage";
import { withinLimit } from "../../rdd/memory/budget";
import { ascendingKeys, compareColumns, keyOrdersOf } from "../expressions/comparator";
import { type Attribute, type Expression, literal } from "../expressions/expression";
import { XorShift } from "../functions/misc/xorshift";
import { keysOfBatch } from "./batch-keys";
import { bytesOf, takeInBatches } from "./batches";
import { mergeSmall } from "./merge-batches";
import { groupRows } from "./group-rows";
import { compileProjection } from "./project";
import { sortBatches } from "./sort";

/** Beyond this many rows, picking a reducer's share out of them would miss the processor's cache. */
const MOST_HELD_ROWS = 64 * BATCH_ROWS;

/** Holds rows until each reducer would get a full batch of them, or the task's memory is short. */
export function* deal(
  batches: Iterable<Batch>,
  reducersOf: (batch: Batch) => Int32Array,
  partitions: number,
  task: TaskResources,
): Generator<Dealt<Batch>> {
  const claim = task.memory.claim();
  const enough = Math.min(partitions * BATCH_ROWS, MOST_HELD_ROWS);
  const held: Batch[] = [];
  let count = 0;
  function* flush(): Generator<Dealt<Batch>> {
    const all = concat(held.splice(0));
    const { rows, starts } = groupRows(reducersOf(all), partitions);
    for (let reducer = 0; reducer < partitions; reducer++)
      for (const share of takeInBatches(
        all,
        rows.subarray(starts[reducer], starts[reducer + 1]),
        2 * BATCH_ROWS,
      ))
        yield [reducer, share];
    count = 0;
    claim.release();
  }
  for (const batch of batches) {
    held.push(batch);
    if (claim.grow(bytesOf(batch)) || (count += batch.length) >= enough) yield* flush();
  }
  if (held.length > 0) yield* flush();
}

/** Spark's hash partitioning, `pmod(hash(keys), partitions)`, so skew falls where it would on a cluster. */
export function dealByHash(
  { chunks, partition, task }: Input<Batch>,
  input: readonly Attribute[],
  keys: readonly Expression[],
  partitions: number,
): Iterable<Dealt<Batch>> {
  const keysOf = compileProjection(keys, input, partition);
  const compare = compareColumns(keyOrdersOf(ascendingKeys(keys)));
  function reducersOf(batch: Batch): Int32Array {
    const keyed = keysOf(batch);
    const hashes = hashRows(keyed.columns, batch.length);
    task.keys.add(keysOfBatch(keyed.columns, hashes, compare));
    return modulo(hashes, partitions);
  }
  return deal(chunks, reducersOf, partitions, task);
}

/** Never negative. A division costs more than the hash did, and a power of two needs none. */
function modulo(hashes: Int32Array, count: number): Int32Array {
  if ((count & (count - 1)) === 0) for (let row = 0; row < hashes.length; row++) hashes[row]! &= count - 1;
  else
    for (let row = 0; row < hashes.length; row++) {
      const rest = (hashes[row]! % count) | 0;
      hashes[row] = rest + ((rest >> 31) & count);
    }
  return hashes;
}

/**
 * As in Spark, the rows are first put in an order that follows from their values alone. A task that runs again
 * may get them in another order, and would otherwise lose some rows and double others. The first turn is Spark's,
 * so the partitions have the sizes that they have there.
 */
export function dealInTurns(
  { chunks, partition, task }: Input<Batch>,
  input: readonly Attribute[],
  partitions: number,
): Iterable<Dealt<Batch>> {
  function* hashed(): Generator<Batch> {
    for (const { length, columns } of chunks)
      yield { length, columns: [flatVector("int", hashRows(columns, length)), ...columns] };
  }
  function* ordered(): Generator<Batch> {
    const orders = keyOrdersOf(ascendingKeys([literal(0, "int"), ...input]));
    for (const { length, columns } of sortBatches(hashed(), orders, task))
      yield { length, columns: columns.slice(1) };
  }
  let turn = new XorShift(BigInt(partition)).below(partitions) + 1;
  return deal(
    ordered(),
    ({ length }) => new Int32Array(length).map(() => turn++ % partitions),
    partitions,
    task,
  );
}

export function* dealToOne({ chunks }: Input<Batch>): Generator<Dealt<Batch>> {
  for (const batch of mergeSmall(chunks)) yield [0, batch];
}

export function mergeSmallBatches({ chunks }: Input<Batch>): Iterable<Batch> {
  return mergeSmall(chunks);
}

export function* concatenateInputs({ dependencies }: Input): Generator<Batch> {
  for (const batches of dependencies) yield* batches as Iterable<Batch>;
}

export function collectBatches(input: Input<Batch>, mostBytes: number): Batch[] {
  return [...withinLimit(input.chunks, mostBytes)];
}
