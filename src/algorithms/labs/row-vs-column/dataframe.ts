/**
 * The same three queries run on either format. On CSV every byte is read and parsed. On Parquet only the columns
 * that a query names are read, and a filter on year and month chooses folders before any file is opened.
 */
import type { DataFrame } from "../../../sql/api/data-frame";
import { col, desc, sum } from "../../../sql/api/functions";
import { type Queries, type Question, TOP_LINKS, TOP_PAIRS } from "./queries";

export function dataFrameQueries(all: DataFrame, { linkType, titles, months }: Question): Queries {
  const clicks = months ? all.filter(col("year").multiply(100).plus(col("month")).isin(months)) : all;
  const links = clicks.filter(col("type").equalTo(linkType));
  return {
    q1: () =>
      links
        .groupBy("year", "month", "prev_title", "curr_title")
        .agg(sum("n").alias("n"))
        .orderBy(desc("n"), "year", "month", "prev_title", "curr_title")
        .take(TOP_LINKS),

    q2: () =>
      links
        .filter(col("curr_title").isin(titles))
        .groupBy("year", "month", "curr_title")
        .agg(sum("n").alias("n"))
        .orderBy("year", "month", "curr_title")
        .collect(),

    q3: () =>
      clicks
        .groupBy("prev_title", "curr_title")
        .agg(sum("n").alias("n"))
        .orderBy(desc("n"), "prev_title", "curr_title")
        .take(TOP_PAIRS),
  };
}
