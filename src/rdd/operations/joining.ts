/** `cogroup`, and what is built on it: the joins, `intersection` and `subtract`. */
import { computation, type Input } from "../lineage/computation";
import { oneToOne } from "../lineage/lineage";
import { chunksOf } from "../memory/chunks";
import type { Combiner } from "../memory/external-combine";
import { asPair, type Pair } from "../shuffle/keys";
import { type Partitioning, samePartitioner } from "../shuffle/partitioner";
import { create, type Dataset, narrow } from "./dataset";
import { checkSameSession, union } from "./rearranging";
import { mapEach, passThrough } from "./records";
import { choosePartitioner, combineValues, GROUPING, shuffle } from "./shuffling";

type Tagged = readonly [side: number, value: unknown];

/** Turns one key's values, side by side, into output records. */
export type Emit<K, U> = (key: K, groups: unknown[][]) => Iterable<U>;

/**
 * A side that is already partitioned as wanted is read where it is. The others are tagged and cross one shuffle
 * together, as in PySpark, so a join has one map stage, or none.
 */
export function cogroup<K, U>(
  sides: readonly Dataset<Pair<K, unknown>>[],
  name: string,
  partitioning: Partitioning | undefined,
  emit: Emit<K, U>,
  keepsKeys = true,
): Dataset<U> {
  checkSameSession(sides);
  const { context } = sides[0]!;
  const partitioner = choosePartitioner(partitioning, sides);
  const isInPlace = ({ lineage }: Dataset<unknown>): boolean =>
    samePartitioner(lineage.partitioner, partitioner);
  const tags = sides.flatMap((side, tag) => (isInPlace(side) ? [tag] : []));
  const dependencies = tags.map((tag) => oneToOne(sides[tag]!.lineage));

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
  }
  const compute = computation(groupSides<K, U>, tags, sides.length, emit);
  return create(context, {
    name,
    partitionCount: partitioner.numPartitions,
    dependencies,
    compute,
    partitioner: keepsKeys ? partitioner : undefined,
  });
}

export function tagValues<K>(input: Input<Pair<K, unknown>[]>, tag: number): Iterable<[K, Tagged][]> {
  return mapEach(input, (pair): [K, Tagged] => [asPair(pair)[0], [tag, pair[1]]]);
}

/** The first dependencies are the sides in place, with the given tags. A last one holds the others, already tagged. */
export function* groupSides<K, U>(
  input: Input,
  tags: readonly number[],
  sideCount: number,
  emit: Emit<K, U>,
): Generator<U[]> {
  const tagged = (function* (): Generator<Pair<K, Tagged>[]> {
    for (const [i, dependency] of input.dependencies.entries()) {
      const chunks = dependency as Iterable<Pair<K, Tagged>[]>;
      yield* i < tags.length ? tagValues({ ...input, chunks }, tags[i]!) : chunks;
    }
  })();
  const add = (groups: unknown[][], [side, value]: Tagged): unknown[][] => (
    groups[side]!.push(value),
    groups
  );
  const combiner: Combiner<Tagged, unknown[][]> = {
    create: (first) => {
      const groups: unknown[][] = [];
      while (groups.length < sideCount) groups.push([]);
      return add(groups, first);
    },
    add,
    merge: (groups, more) => groups.map((values, side) => GROUPING.merge(values, more[side]!)),
  };
  const records = (function* (): Generator<U> {
    for (const chunk of combineValues({ ...input, chunks: tagged }, combiner))
      for (const [key, groups] of chunk) yield* emit(key, groups);
  })();
  yield* chunksOf(records);
}

export function emitGroups<K>(key: K, groups: unknown[][]): [K, unknown[][]][] {
  return [[key, groups]];
}

function* matches<K>(key: K, left: readonly unknown[], right: readonly unknown[]): Generator<[K, unknown[]]> {
  for (const a of left) for (const b of right) yield [key, [a, b]];
}

const orNull = (values: readonly unknown[]): readonly unknown[] => (values.length > 0 ? values : [null]);

export const join: Emit<unknown, unknown> = (key, [left, right]) => matches(key, left!, right!);
export const leftOuterJoin: Emit<unknown, unknown> = (key, [left, right]) =>
  matches(key, left!, orNull(right!));
export const rightOuterJoin: Emit<unknown, unknown> = (key, [left, right]) =>
  matches(key, orNull(left!), right!);
export const fullOuterJoin: Emit<unknown, unknown> = (key, [left, right]) =>
  matches(key, orNull(left!), orNull(right!));

export const emitIfInBoth: Emit<unknown, unknown> = (key, [left, right]) =>
  left!.length > 0 && right!.length > 0 ? [key] : [];
export const emitIfOnlyLeft: Emit<unknown, unknown> = (key, [left, right]) =>
  right!.length === 0 ? left!.map(() => key) : [];
