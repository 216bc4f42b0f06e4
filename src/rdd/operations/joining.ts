/** `cogroup`, on which the joins, `intersection` and `subtract` are built. */
import { computation, type Input } from "../lineage/computation";
import { oneToOne } from "../lineage/lineage";
import { asPair, type Pair } from "../shuffle/keys";
import { type Partitioning, samePartitioner } from "../shuffle/partitioner";
import { type Emit, groupSides, type Holding, type Tagged } from "./cogrouping";
import { create, type Dataset, narrow } from "./dataset";
import { checkSameSession, union } from "./rearranging";
import { mapEach, passThrough } from "./records";
import { choosePartitioner, shuffle } from "./shuffling";

/**
 * A side that is already partitioned as wanted is read where it is. The others are tagged and cross one shuffle
 * together, as in PySpark, so a join has one map stage, or none.
 */
export function cogroup<K, U>(
  sides: readonly [Dataset<Pair<K, unknown>>, Dataset<Pair<K, unknown>>],
  name: string,
  partitioning: Partitioning | undefined,
  emit: Emit<K, U>,
  keepsKeys = true,
): Dataset<U> {
  checkSameSession(sides);
  const { context } = sides[0];
  const partitioner = choosePartitioner(partitioning, sides);
  const isInPlace = ({ lineage }: Dataset<unknown>): boolean =>
    samePartitioner(lineage.partitioner, partitioner);
  const tags = sides.flatMap((side, tag) => (isInPlace(side) ? [tag] : []));
  const dependencies = tags.map((tag) => oneToOne(sides[tag]!.lineage));
  const holdings = tags.map((side): Holding => ({
    kind: sides[side]!.lineage.inHashOrder ? "ordered" : "unordered",
    side,
  }));

  const moving = sides.flatMap((side, tag) =>
    isInPlace(side) ? [] : [narrow(side, "mapValues", computation(tagValues<K>, tag))],
  );
  for (const { lineage } of moving) lineage.detail = `mark a side of the ${name}`;
  if (moving.length > 0) {
    const moved = shuffle(
      moving.length === 1 ? moving[0]! : union(moving),
      "partitionBy",
      partitioner,
      computation(passThrough),
    );
    dependencies.push(oneToOne(moved.lineage));
    holdings.push({ kind: "tagged" });
  }
  const compute = computation(groupSides<K, U>, holdings, emit);
  return create(context, {
    name,
    partitionCount: partitioner.numPartitions,
    dependencies,
    compute,
    partitioner: keepsKeys ? partitioner : undefined,
    inHashOrder: keepsKeys,
  });
}

export function tagValues<K>(input: Input<Pair<K, unknown>[]>, tag: number): Iterable<[K, Tagged][]> {
  return mapEach(input, (pair): [K, Tagged] => [asPair(pair).at(0) as K, [tag, pair.at(1)]]);
}
