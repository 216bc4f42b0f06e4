import type { Rdd } from "../../../rdd/rdd";
import type { DataFrame } from "../../../sql/api/data-frame";
import { type Key, type Ranked, topOfRdd } from "../ranking";
import { averageOf, merged, tallyOf } from "../tally";

function pairsOf(rows: DataFrame): Rdd<[Key, number | null]> {
  return rows.rdd.map(({ key, value }) => [key as Key, value as number | null]);
}

/** Every value crosses the shuffle, and all those of one key must fit in one task's memory. */
export function withGroupByKey(rows: DataFrame, top: number): Promise<Ranked[]> {
  const averages = pairsOf(rows)
    .groupByKey()
    .mapValues((values) => averageOf(tallyOf(values)));
  return topOfRdd(averages, top);
}

/** Each task merges its own (sum, count) pairs first, so one pair for each of its keys crosses the shuffle. */
export function withReduceByKey(rows: DataFrame, top: number): Promise<Ranked[]> {
  const averages = pairsOf(rows)
    .mapValues((value) => tallyOf([value]))
    .reduceByKey(merged)
    .mapValues(averageOf);
  return topOfRdd(averages, top);
}
