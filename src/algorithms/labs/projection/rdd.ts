import type { Field } from "../../../columnar/types";
import type { DataFrame } from "../../../sql/api/data-frame";
import { type Key, type Ranked, topOfRdd } from "../ranking";
import { asKey, asNumber } from "../table-input";
import { merged, sumOf, tallyOf } from "../tally";

/** No optimizer can look into a function, so every column that `rows` selects is read and made into objects. */
export function rddSums(rows: DataFrame, key: Field, value: Field, top: number): Promise<Ranked[]> {
  const sums = rows
    .withColumns({ [key.name]: asKey(key), [value.name]: asNumber(value) })
    .rdd.map((row) => [row[key.name] as Key, tallyOf([row[value.name] as number | null])])
    .reduceByKey(merged)
    .mapValues(sumOf);
  return topOfRdd(sums, top);
}
