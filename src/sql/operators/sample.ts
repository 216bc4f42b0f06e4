import type { Batch } from "../../columnar/batch";
import type { Input } from "../../rdd/lineage/computation";
import { compileExpressions } from "../expressions/evaluator";
import { literal } from "../expressions/expression";
import { scalarCall } from "../functions/scalar";
import type { SampleSpec } from "../logical-plan";
import { takeInBatches } from "./batches";

/** e^-mean must stay far from the least double. A larger mean is drawn in parts, whose counts add up. */
const LARGEST_MEAN = 100;

/** Spark's sampler draws what `rand(seed)` draws, so without replacement equal partitions give equal samples. */
export function* sampleRows(
  { chunks, partition }: Input<Batch>,
  { lower, upper, withReplacement, seed }: SampleSpec,
): Generator<Batch> {
  const draw = compileExpressions([scalarCall("rand", [literal(BigInt(seed), "bigint")])], [], partition)[0]!;
  const parts = withReplacement ? Math.ceil((upper - lower) / LARGEST_MEAN) : 1;
  const mean = (upper - lower) / parts;
  for (const batch of chunks) {
    const draws = draw({ length: batch.length * parts, columns: [] }).values as Float64Array;
    const rows: number[] = [];
    draws.forEach((value, i) => {
      const times = withReplacement ? poisson(mean, value) : Number(value >= lower && value < upper);
      for (let time = 0; time < times; time++) rows.push(Math.floor(i / parts));
    });
    yield* takeInBatches(batch, Int32Array.from(rows));
  }
}

/** The count at which the cumulative distribution passes `draw`. */
function poisson(mean: number, draw: number): number {
  let count = 0;
  for (let chance = Math.exp(-mean), sum = chance; sum <= draw && chance > 0; sum += chance)
    chance *= mean / ++count;
  return count;
}
