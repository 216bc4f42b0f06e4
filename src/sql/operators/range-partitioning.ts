/** Gives each partition a range of keys, in order, of about equal size in a sample. Sizes and rules are Spark's. */
import type { Batch } from "../../columnar/batch";
import { hashRows } from "../../columnar/hash";
import { HASH_SEED, hashInt } from "../../columnar/hash";
import { RowBuffer } from "../../columnar/row-buffer";
import { concat, take } from "../../columnar/selection";
import type { Input } from "../../rdd/lineage/computation";
import type { Dealt } from "../../rdd/lineage/lineage";
import { compareColumns, keyOrdersOf, type SortKey } from "../expressions/comparator";
import type { Attribute } from "../expressions/expression";
import { firstPassing } from "./batches";
import { deal } from "./exchange";
import { keysOfBatch } from "./batch-keys";
import { compileProjection } from "./project";
import { sortedRows } from "./radix-sort";

const SAMPLES_FOR_EACH_RANGE = 100;
const MOST_SAMPLES = 1_000_000;
/** The input's partitions may be uneven. */
const OVERSAMPLING = 3;

export interface KeySample {
  readonly keys: Batch;
  /** How many rows each of them stands for. */
  readonly weight: number;
}

function compileKeys(
  keys: readonly SortKey[],
  input: readonly Attribute[],
  partition: number,
): (batch: Batch) => Batch {
  return compileProjection(
    keys.map(({ expression }) => expression),
    input,
    partition,
  );
}

/** A reservoir sample, whose draws are hashes of the rows' positions. */
export function sampleKeys(
  { chunks, partition }: Input<Batch>,
  input: readonly Attribute[],
  keys: readonly SortKey[],
  ranges: number,
  inputPartitions: number,
): KeySample {
  const size = Math.ceil(
    (OVERSAMPLING * Math.min(SAMPLES_FOR_EACH_RANGE * ranges, MOST_SAMPLES)) / inputPartitions,
  );
  const keysOf = compileKeys(keys, input, partition);
  const reservoir = new RowBuffer(keys.map(({ expression }) => expression.type));
  const seed = hashInt(partition, HASH_SEED);
  let seen = 0;
  for (const batch of chunks) {
    const { columns } = keysOf(batch);
    for (let row = 0; row < batch.length; row++) {
      if (++seen > size) {
        const slot = Math.floor(((hashInt(seen, seed) >>> 0) / 2 ** 32) * seen);
        if (slot >= size) continue;
        reservoir.free(slot);
      }
      reservoir.add(columns, row);
    }
  }
  const kept = Math.min(seen, size);
  return { keys: reservoir.take([...Array(kept).keys()]), weight: seen / kept };
}

/** The greatest key of each range but the last. Keys that repeat make for fewer ranges. */
export function chooseBounds(samples: readonly KeySample[], keys: readonly SortKey[], ranges: number): Batch {
  const weights = samples.flatMap((sample) => Array<number>(sample.keys.length).fill(sample.weight));
  if (weights.length === 0) return { length: 0, columns: [] };
  const all = concat(samples.map((sample) => sample.keys));
  const orders = keyOrdersOf(keys);
  const compare = compareColumns(orders);
  const wanted = Math.min(ranges, all.length);
  const step = weights.reduce((sum, weight) => sum + weight) / wanted;
  const bounds: number[] = [];
  let [passed, target] = [0, step];
  for (const row of sortedRows(all, orders)) {
    if ((passed += weights[row]!) < target || bounds.length === wanted - 1) continue;
    if (bounds.length > 0 && compare(all.columns, row, all.columns, bounds.at(-1)!) === 0) continue;
    bounds.push(row);
    target += step;
  }
  return take(all, bounds);
}

export function dealByRange(
  { chunks, partition, task }: Input<Batch>,
  input: readonly Attribute[],
  keys: readonly SortKey[],
  bounds: Batch,
): Iterable<Dealt<Batch>> {
  const keysOf = compileKeys(keys, input, partition);
  const compare = compareColumns(keyOrdersOf(keys));
  function reducersOf(batch: Batch): Int32Array {
    const { columns } = keysOf(batch);
    task.keys.add(keysOfBatch(columns, hashRows(columns, batch.length), compare));
    let row = 0;
    const isWithin = (bound: number): boolean => compare(columns, row, bounds.columns, bound) <= 0;
    const reducers = new Int32Array(batch.length);
    for (; row < batch.length; row++) reducers[row] = firstPassing(0, bounds.length, isWithin);
    return reducers;
  }
  return deal(chunks, reducersOf, bounds.length + 1, task);
}
