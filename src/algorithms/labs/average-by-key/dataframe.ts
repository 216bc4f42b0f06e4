import type { DataFrame } from "../../../sql/api/data-frame";
import { avg } from "../../../sql/api/functions";
import { type Ranked, topOfFrame } from "../ranking";

/** The plan has a `partial_avg` before its Exchange: the (sum, count) that `reduceByKey` spells out. */
export function withAvg(rows: DataFrame, top: number): Promise<Ranked[]> {
  return topOfFrame(rows.groupBy("key").agg(avg("value").alias("average")), "key", "average", top);
}
