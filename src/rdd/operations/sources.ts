import { basename } from "node:path";
import { readLines, resolveFiles, splitLines } from "../../formats";
import type { LineRange } from "../../formats/text/lines";
import { ShufflescopeError } from "../../runs/problem";
import type { Context } from "../context";
import { computation, type Input } from "../lineage/computation";
import { chunksOf } from "../memory/chunks";
import { serialize } from "../shipping/codec";
import { briefly } from "../shuffle/keys";
import { checkPartitions } from "../shuffle/partitioner";
import { create, type Dataset } from "./dataset";

/** Slices as Spark does: 1 to 5 in three partitions is [1], [2, 3], [4, 5]. */
export function slices<T>(items: readonly T[], count: number): T[][] {
  const boundary = (slice: number): number => Math.floor((slice * items.length) / count);
  return Array.from({ length: count }, (_, slice) => items.slice(boundary(slice), boundary(slice + 1)));
}

export function parallelize<T>(
  context: Context,
  items: Iterable<T>,
  partitionCount = context.partitions,
): Dataset<T> {
  if (!(Symbol.iterator in Object(items))) {
    const hint = items instanceof Promise ? " Is an await missing?" : "";
    throw new ShufflescopeError(
      `parallelize needs an array or another iterable, and got ${briefly(items)}.${hint}`,
    );
  }
  const parts = slices([...items], checkPartitions(partitionCount));
  const splits = parts.map((part) => serialize(part));
  const sizes = parts.map(({ length }) => length);
  return create(context, {
    name: "parallelize",
    partitionCount,
    dependencies: [],
    compute: computation(readSlice<T>),
    splits,
    sizes,
  });
}

export function readSlice<T>({ split }: Input): Iterable<T[]> {
  return chunksOf(split as T[]);
}

export function textFile(
  context: Context,
  path: string,
  partitionCount = context.partitions,
  encoding?: string,
): Dataset<string> {
  const splits = splitLines(resolveFiles(path), checkPartitions(partitionCount), encoding).map((ranges) =>
    serialize(ranges),
  );
  return create(context, {
    name: "textFile",
    detail: basename(path),
    partitionCount,
    dependencies: [],
    compute: computation(readText),
    splits,
  });
}

export function* readText({ split, task }: Input): Generator<string[]> {
  for (const range of split as LineRange[])
    yield* chunksOf(readLines(range, task.counters, (problem) => task.warn(problem)));
}
