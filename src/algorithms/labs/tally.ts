/** The pair (sum, count), which can be merged in any order, as an average cannot. */
import { addTo, mergeInto, type PreciseSum, totalOf } from "../../columnar/precise-sum";

/** The sum carries its rounding error, as a DataFrame's does, so that keys tie in the same places in both. */
export interface Tally extends PreciseSum {
  count: number;
}

/** As in SQL, a null counts for nothing. */
export function tallyOf(values: readonly (number | null)[]): Tally {
  const tally = { high: 0, low: 0, count: 0 };
  for (const value of values) {
    if (value === null) continue;
    addTo(tally, value);
    tally.count++;
  }
  return tally;
}

export function merged(tally: Tally, more: Tally): Tally {
  mergeInto(tally, more);
  tally.count += more.count;
  return tally;
}

export function sumOf(tally: Tally): number | null {
  return tally.count === 0 ? null : totalOf(tally);
}

export function averageOf(tally: Tally): number | null {
  return tally.count === 0 ? null : totalOf(tally) / tally.count;
}
