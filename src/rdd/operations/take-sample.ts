import { ShufflescopeError } from "../../runs/problem";
import { callSite } from "../call-site";
import { computation, type Input } from "../lineage/computation";
import { recordsOf } from "../memory/chunks";
import { briefly } from "../shuffle/keys";
import { countEach } from "./actions";
import type { Dataset } from "./dataset";
import { uniformAt } from "./positions";

export function checkCount(operation: string, count: number): number {
  if (Number.isInteger(count) && count >= 0) return count;
  throw new ShufflescopeError(`${operation} needs a whole number, 0 or more, and got ${briefly(count)}.`);
}

/** Exactly `count` records, in random order: one job counts, the driver picks positions, and another job fetches them. */
export async function takeSample<T>(
  data: Dataset<T>,
  name: string,
  withReplacement: boolean,
  count: number,
  seed: number,
  place = callSite(),
): Promise<T[]> {
  if (checkCount(name, count) === 0) return [];
  const sizes = await countEach(data, name, place);
  const total = sizes.reduce((a, b) => a + b);
  if (total === 0) return [];

  // The first steps of a Fisher-Yates shuffle of all the positions, remembering only those that moved.
  const moved = new Map<number, number>();
  const picks = Array.from({ length: withReplacement ? count : Math.min(count, total) }, (_, i) => {
    if (withReplacement) return Math.floor(uniformAt(seed, i) * total);
    const other = i + Math.floor(uniformAt(seed, i) * (total - i));
    const pick = moved.get(other) ?? other;
    moved.set(other, moved.get(i) ?? i);
    return pick;
  });
  const run = computation(fetchPositions<T>, sizes, new Set(picks));
  return data.context.jobs.run({ name, output: data.lineage, run, place }, (parts) => {
    const records = new Map(parts.flat());
    // An RDD that is random in itself can be shorter the second time.
    return picks.filter((position) => records.has(position)).map((position) => records.get(position) as T);
  });
}

export function fetchPositions<T>(
  { chunks, partition }: Input<T[]>,
  sizes: readonly number[],
  wanted: ReadonlySet<number>,
): [number, T][] {
  let position = sizes.slice(0, partition).reduce((a, b) => a + b, 0);
  const found: [number, T][] = [];
  for (const record of recordsOf(chunks)) {
    if (wanted.has(position)) found.push([position, record]);
    position++;
  }
  return found;
}
