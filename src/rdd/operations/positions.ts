/** Steps that go by a record's position: indexes, samples and splits. */
import { hashInt } from "../../columnar/hash";
import { ShufflescopeError } from "../../runs/problem";
import { callSite } from "../call-site";
import type { Context } from "../context";
import { type Computation, computation, type Input } from "../lineage/computation";
import { inputsFirst, narrowParentsOf, shufflesOf } from "../lineage/lineage";
import { serialize } from "../shipping/codec";
import { briefly, hashKey } from "../shuffle/keys";
import { countEach } from "./actions";
import { type Dataset, type Keeps, narrow } from "./dataset";
import { expandEach, mapEach } from "./records";

/** Partitions whose sizes are not worth a job are numbered as if each had this many records. */
const SPACING = 2 ** 36;

/** The position of each partition's first record. It runs a counting job at most once, when first asked. */
type Starts = () => Promise<readonly number[]>;

function startsFrom(sizes: readonly number[]): number[] {
  let total = 0;
  return sizes.map((size) => (total += size) - size);
}

function countedStarts(data: Dataset<unknown>, name: string): Starts {
  const place = callSite();
  let starts: readonly number[] | undefined;
  return async () =>
    (starts ??= data.lineage.partitionCount === 1 ? [0] : startsFrom(await countEach(data, name, place)));
}

/**
 * A draw follows from the seed and the record's position, so it is the same for any partitioning. After a shuffle
 * positions depend on the partitioning anyway, and counting them would buy nothing.
 */
function startsForDraws(data: Dataset<unknown>, name: string): Starts {
  const { sizes, partitionCount } = data.lineage;
  const isShuffled = (): boolean =>
    inputsFirst(data.lineage, narrowParentsOf).some((lineage) => shufflesOf(lineage).length > 0);
  if (!sizes && !isShuffled()) return countedStarts(data, name);
  return () => Promise.resolve(startsFrom(sizes ?? Array<number>(partitionCount).fill(SPACING)));
}

/** A step whose split is the position of its first record. */
function positioned<U>(
  data: Dataset<unknown>,
  name: string,
  starts: Starts,
  compute: Computation<Iterable<U[]>>,
  keeps: Keeps,
): Dataset<U> {
  const step = narrow(data, name, compute, keeps);
  const { lineage } = step;
  data.context.jobs.prepareWith(lineage, async () => {
    lineage.splits = (await starts()).map((start) => serialize(start));
  });
  return step;
}

export function zipWithIndex<T>(data: Dataset<T>): Dataset<[T, number]> {
  return positioned(data, "zipWithIndex", countedStarts(data, "zipWithIndex"), computation(indexEach<T>), {
    sizes: true,
  });
}

export function indexEach<T>(input: Input<T[]>): Iterable<[T, number][]> {
  let position = input.split as number;
  return mapEach(input, (record): [T, number] => [record, position++]);
}

/** Calls that give no seed differ from one another, and are the same from one run to the next. */
export function seedOr(seed: number | undefined, context: Context): number {
  return seed === undefined ? hashInt(context.nextId("sample"), hashKey(context.seed)) : hashKey(seed);
}

/** In [0, 1). */
export function uniformAt(seed: number, position: number, round = 0): number {
  const hash = hashInt(
    position | 0,
    hashInt(Math.floor(position / 2 ** 32), hashInt(round, hashInt(seed, 0))),
  );
  return (hashInt(seed, hash) >>> 0) / 2 ** 32;
}

export function sample<T>(
  data: Dataset<T>,
  withReplacement: boolean,
  fraction: number,
  seed: number,
): Dataset<T> {
  if (typeof withReplacement !== "boolean") {
    throw new ShufflescopeError(
      `The first argument of sample is withReplacement, true or false, not ${briefly(withReplacement)}.`,
    );
  }
  if (!Number.isFinite(fraction) || fraction < 0 || (fraction > 1 && !withReplacement)) {
    throw new ShufflescopeError(
      `A sample's fraction must be ${withReplacement ? "0 or more" : "from 0 to 1"}, not ${briefly(fraction)}.`,
    );
  }
  const compute = withReplacement
    ? computation(repeatEach<T>, seed, fraction)
    : computation(keepBetween<T>, seed, 0, fraction);
  return positioned(data, "sample", startsForDraws(data, "sample"), compute, { keys: true });
}

/** Each record has one draw, and each part a range of draws, so the parts are disjoint and leave nothing out. */
export function randomSplit<T>(data: Dataset<T>, weights: readonly number[], seed: number): Dataset<T>[] {
  const lows =
    Array.isArray(weights) && weights.every((weight) => weight >= 0)
      ? startsFrom([...(weights as number[]), 0])
      : [];
  const total = lows.at(-1) ?? NaN;
  if (!(total > 0 && total < Infinity)) {
    throw new ShufflescopeError(
      `randomSplit needs weights that are 0 or more and not all 0, and got ${briefly(weights)}.`,
    );
  }
  const starts = startsForDraws(data, "randomSplit");
  return weights.map((_, i) =>
    positioned(
      data,
      "randomSplit",
      starts,
      computation(keepBetween<T>, seed, lows[i]! / total, lows[i + 1]! / total),
      { keys: true },
    ),
  );
}

export function* keepBetween<T>(
  { chunks, split }: Input<T[]>,
  seed: number,
  low: number,
  high: number,
): Generator<T[]> {
  let position = split as number;
  for (const chunk of chunks) {
    yield chunk.filter(() => {
      const drawn = uniformAt(seed, position++);
      return drawn >= low && drawn < high;
    });
  }
}

/** Each record comes a Poisson number of times: once for each arrival, at exponential intervals, before `mean`. */
export function repeatEach<T>(input: Input<T[]>, seed: number, mean: number): Iterable<T[]> {
  let position = (input.split as number) - 1;
  return expandEach(input, function* (record) {
    position++;
    for (let round = 0, time = 0; (time -= Math.log(1 - uniformAt(seed, position, round))) < mean; round++)
      yield record;
  });
}
