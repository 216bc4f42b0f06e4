import type { Field } from "../../../columnar/types";
import type { DataFrame } from "../../../sql/api/data-frame";
import { sum } from "../../../sql/api/functions";
import { type Ranked, topOfFrame } from "../ranking";
import { asKey, asNumber } from "../table-input";

/** Whatever `rows` selects, the optimizer can see that this needs two columns. */
export function dataFrameSums(rows: DataFrame, key: Field, value: Field, top: number): Promise<Ranked[]> {
  const sums = rows.groupBy(asKey(key).alias("key")).agg(sum(asNumber(value)).alias("sum"));
  return topOfFrame(sums, "key", "sum", top);
}
