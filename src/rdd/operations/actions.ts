/** Jobs that bring records, or something folded from them, to the driver. */
import { concatenate } from "../../columnar/concatenate";
import type { Place } from "../../runs/problem";
import { callSite } from "../call-site";
import { computation, type Input } from "../lineage/computation";
import { withinLimit } from "../memory/budget";
import { recordsOf } from "../memory/chunks";

import type { Dataset } from "./dataset";

/** Runs `f` on the records of each partition. To give it `args` is much quicker than to make it a closure. */
export function eachPartition<T, Args extends unknown[], Part, Whole>(
  { context, lineage }: Dataset<T>,
  name: string,
  [f, ...args]: [f: (records: Iterable<T>, ...args: Args) => Part, ...args: Args],
  merge: (parts: Part[]) => Whole,
): Promise<Whole> {
  const run = computation(applyToRecords<T, Args, Part>, f, ...args);
  return context.jobs.run({ name, output: lineage, run }, merge);
}

export function applyToRecords<T, Args extends unknown[], Part>(
  { chunks }: Input<T[]>,
  f: (records: Iterable<T>, ...args: Args) => Part,
  ...args: Args
): Part {
  return f(recordsOf(chunks), ...args);
}

export function collect<T, Whole>(
  { context, lineage }: Dataset<T>,
  name: string,
  finish: (records: T[]) => Whole,
): Promise<Whole> {
  const run = computation(gather<T>, Infinity, context.limits.results);
  return context.jobs.run({ name, output: lineage, run }, (parts) => finish(concatenate(parts.flat())));
}

/** The first `count` records, in chunks.  */
export function gather<T>({ chunks }: Input<T[]>, count: number, mostBytes: number): T[][] {
  const gathered: T[][] = [];
  let records = 0;
  for (const chunk of withinLimit(chunks, mostBytes)) {
    gathered.push(records + chunk.length > count ? chunk.slice(0, count - records) : chunk);

    if ((records += chunk.length) >= count) break;
  }
  return gathered;
}

/** Tries one partition, and then as many more as seem needed, by PySpark's rule. */
export async function take<T>({ context, lineage }: Dataset<T>, name: string, count: number): Promise<T[]> {
  const place = callSite();
  let records: T[] = [];
  for (let scanned = 0; records.length < count && scanned < lineage.partitionCount;) {
    const estimate = Math.floor((1.5 * count * scanned) / records.length) - scanned;
    const more = scanned === 0 ? 1 : Math.min(Math.max(estimate, 1), 4 * scanned);
    const partitions = Array.from(
      { length: Math.min(more, lineage.partitionCount - scanned) },
      (_, i) => scanned + i,
    );
    const run = computation(gather<T>, count - records.length, context.limits.results);
    records = await context.jobs.run({ name, output: lineage, run, partitions, place }, (parts) =>
      concatenate([records, ...parts.flat()]),
    );
    scanned += more;
  }
  return records.slice(0, count);
}

/** The number of records in each partition. */
export function countEach(
  { context, lineage }: Dataset<unknown>,
  name: string,
  place?: Place,
): Promise<number[]> {
  return context.jobs.run(
    { name, output: lineage, run: computation(countRecords), place },
    (counts) => counts,
  );
}

export function countRecords({ chunks }: Input): number {
  let records = 0;
  for (const chunk of chunks) records += chunk.length;
  return records;
}
