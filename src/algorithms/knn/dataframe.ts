/**
 * k-NN as a query: pair every training row with every test row, rank each test row's pairs by distance, keep
 * the first k, and count votes. Written plainly, that shuffles every pair. The optimizer's rule for top-k per
 * group sees the filter on the rank, and lets only k pairs for each test row and partition reach the shuffle.
 */
import { Window } from "../../sql/api/column";
import type { DataFrame } from "../../sql/api/data-frame";
import { abs, col, count, min, pow, row_number } from "../../sql/api/functions";
import { feature } from "../classification/dataframe";
import type { Prediction } from "../classification/examples";
import type { Search } from "./search";

export async function predictWithDataFrames(
  train: DataFrame,
  test: DataFrame,
  { k, metric, width }: Search,
): Promise<Prediction[]> {
  const dimensions = Array.from({ length: width }, (_, i) => ({ trained: feature(i), queried: `q${i + 1}` }));
  const queries = test.select(
    col("position").alias("query"),
    col("label").alias("actual"),
    ...dimensions.map(({ trained, queried }) => trained.alias(queried)),
  );
  const distance = dimensions
    .map(({ trained, queried }) => trained.minus(col(queried)))
    .map((gap) => (metric === "euclidean" ? pow(gap, 2) : abs(gap)))
    .reduce((sum, term) => sum.plus(term));

  const neighbours = train
    .crossJoin(queries.hint("broadcast"))
    .withColumn("distance", distance)
    .withColumn("rank", row_number().over(Window.partitionBy("query").orderBy("distance", "position")))
    .filter(col("rank").leq(k));

  const winners = await neighbours
    .groupBy("query", "actual", "label")
    .agg(count("*").alias("votes"), min("rank").alias("nearest"))
    .withColumn(
      "place",
      row_number().over(Window.partitionBy("query").orderBy(col("votes").desc(), "nearest")),
    )
    .filter(col("place").equalTo(1))
    .select("query", "actual", "label")
    .collect();

  return winners.map((row) => ({
    position: row.query as number,
    actual: row.actual!,
    predicted: row.label!,
  }));
}
