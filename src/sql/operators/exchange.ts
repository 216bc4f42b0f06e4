/** Moving batches between stages: through a shuffle, or to the driver. */
import { type Batch, BATCH_ROWS } from "../../columnar/batch";
import { hashRows } from "../../columnar/hash";
import { concat, take } from "../../columnar/selection";
import type { Input } from "../../rdd/lineage/computation";
import type { Dealt } from "../../rdd/lineage/lineage";
import { withinLimit } from "../../rdd/memory/budget";
import type { Attribute } from "../expressions/expression";
import { pickColumns } from "./grouper";

/** Gathers small batches until they make one of a useful size. */
class Batcher {
  private parts: Batch[] = [];
  private rows = 0;

  *add(batch: Batch): Generator<Batch> {
    this.parts.push(batch);
    this.rows += batch.length;
    if (this.rows >= BATCH_ROWS) yield* this.flush();
  }

  *flush(): Generator<Batch> {
    const { parts } = this;
    this.parts = [];
    this.rows = 0;
    if (parts.length > 0) yield parts.length === 1 ? parts[0]! : concat(parts);
  }
}

/** Spark's hash partitioning, `pmod(hash(keys), partitions)`, so skew falls where it would on a cluster. */
export function* dealRows(
  { chunks }: Input<Batch>,
  input: readonly Attribute[],
  keys: readonly Attribute[],
  partitions: number,
): Generator<Dealt<Batch>> {
  const keysOf = pickColumns(keys, input);
  const batchers = new Map<number, Batcher>();
  for (const batch of chunks) {
    const shares: number[][] = [];
    hashRows(keysOf(batch), batch.length).forEach((hash, row) => {
      (shares[((hash % partitions) + partitions) % partitions] ??= []).push(row);
    });
    for (const [key, rows] of Object.entries(shares)) {
      const reducer = Number(key);
      if (!batchers.has(reducer)) batchers.set(reducer, new Batcher());
      for (const full of batchers.get(reducer)!.add(take(batch, rows))) yield [reducer, full];
    }
  }
  for (const [reducer, batcher] of batchers) for (const rest of batcher.flush()) yield [reducer, rest];
}

export function* mergeSmallBatches({ chunks }: Input<Batch>): Generator<Batch> {
  const batcher = new Batcher();
  for (const batch of chunks) yield* batcher.add(batch);
  yield* batcher.flush();
}

export function collectBatches(input: Input<Batch>, mostBytes: number): Batch[] {
  return [...withinLimit(input.chunks, mostBytes)];
}
