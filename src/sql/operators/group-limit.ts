import type { Batch } from "../../columnar/batch";
import type { Input } from "../../rdd/lineage/computation";
import type { Attribute } from "../expressions/expression";
import type { GroupLimit } from "../logical-plan";
import { Grouper, pickColumns } from "./grouper";
import { Leaders } from "./group-leaders";

/**
 * Keeps the first ranks of each group without sorting its input, in memory that follows the output, not the
 * input. Groups leave in order of arrival and sorted within, so input that was sorted stays sorted.
 */
export function* groupLimit(
  { chunks }: Input<Batch>,
  input: readonly Attribute[],
  spec: GroupLimit,
): Generator<Batch> {
  const grouper = new Grouper(spec.partitionBy.map(({ type }) => type));
  const keysOf = pickColumns(spec.partitionBy, input);
  const leaders = new Leaders(input, spec);
  for (const batch of chunks)
    leaders.offer(batch, grouper.groupsOf(keysOf(batch), batch.length), grouper.size);
  yield* leaders.batches();
}
