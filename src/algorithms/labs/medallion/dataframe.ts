/**
 * Silver and gold as queries. The years of bronze are uneven, so silver is spread anew by product code. As written,
 * the baseline takes every column through that shuffle, and the early projection five.
 */
import type { Column } from "../../../sql/api/column";
import { coalesce, count, lit, lower, nullif, to_date, trim } from "../../../sql/api/functions";
import { namedColumn } from "../etl/course-table";
import { createdAt, type Names, NO_GRADE, type Refinery } from "./layers";

export const DATAFRAME_REFINERY: Refinery = {
  silver(bronze, names, projectFirst) {
    const raw = (name: keyof Names): Column => namedColumn(names[name]).cast("string");
    const text = (name: keyof Names): Column => nullif(trim(raw(name)), lit(""));
    const rows = projectFirst
      ? bronze.select(...[...new Set(Object.values(names))].map(namedColumn))
      : bronze;
    return rows
      .filter(trim(raw("product_name")).notEqual(""))
      .repartition(namedColumn(names.code))
      .select(
        text("code").alias("code"),
        text("product_name").alias("product_name"),
        text("brands").alias("brands"),
        coalesce(lower(text("nutriscore_grade")), lit(NO_GRADE)).alias("nutriscore_grade"),
        createdAt(raw("created_t")).alias("created_at"),
        to_date(createdAt(raw("created_t"))).alias("created_date"),
      );
  },

  gold: (silver, column) => silver.groupBy(column).agg(count("*").alias("products")),
};
