/** Silver and gold with RDDs. No optimizer narrows the rows, so the baseline really shuffles every column. */
import type { Session } from "../../../sql/api/session";
import { NO_GRADE, type Refinery, SECONDS } from "./layers";

const SILVER =
  "code STRING, product_name STRING, brands STRING, nutriscore_grade STRING, created_at TIMESTAMP, created_date DATE";

/** Without the spaces round it, as SQL's `trim` has it, and null if nothing is left. */
function textOf(value: unknown): string | null {
  return value === null ? null : (value as string | number).toString().replace(/^ +|(?<! ) +$/g, "") || null;
}

export function rddRefinery(session: Session): Refinery {
  return {
    silver(bronze, names, projectFirst) {
      const [needed, isSeconds] = [Object.values(names), new RegExp(SECONDS)];
      const rows = projectFirst
        ? bronze.rdd.map((row) => Object.fromEntries(needed.map((name) => [name, row[name]!])))
        : bronze.rdd;
      const typed = rows
        .filter((row) => textOf(row[names.product_name]) !== null)
        .keyBy((row) => row[names.code])
        .partitionBy(rows.getNumPartitions())
        .map(([, row]) => {
          const seconds = textOf(row[names.created_t]) ?? "";
          const created = isSeconds.test(seconds) ? new Date(1000 * Number(seconds)) : null;
          return {
            code: textOf(row[names.code]),
            product_name: textOf(row[names.product_name]),
            brands: textOf(row[names.brands]),
            nutriscore_grade: textOf(row[names.nutriscore_grade])?.toLowerCase() ?? NO_GRADE,
            created_at: created,
            created_date: created?.toISOString().slice(0, 10) ?? null,
          };
        });
      return session.createDataFrame(typed, SILVER);
    },

    gold(silver, column) {
      const counts = silver.rdd.map((product) => [product[column], 1]).reduceByKey((a, b) => a + b);
      const type = column === "created_date" ? "DATE" : "STRING";
      return session.createDataFrame(counts, `${column} ${type}, products BIGINT`);
    },
  };
}
