/**
 * k-NN as a query: pair every training row with every test row, rank each test row's pairs by distance, keep
 * the first k, and count votes. Written plainly, that shuffles every pair. The optimizer's rule for top-k per
 * group sees the filter on the rank, and lets only k pairs for each test row and partition reach the shuffle.
 * With LSH, a join on the bucket takes the place of the cross join.
 */
import { type Column, Window } from "../../sql/api/column";
import type { DataFrame } from "../../sql/api/data-frame";
import {
  abs,
  array,
  coalesce,
  col,
  count,
  min,
  posexplode,
  pow,
  row_number,
  when,
} from "../../sql/api/functions";
import { feature } from "../classification/dataframe";
import { bucketColumns, type Hashing } from "./hashing";
import type { Search, Searcher } from "./search";

export const dataFrameSearcher: Searcher<DataFrame> = {
  async predict(train, test, search) {
    const { hashing } = search;
    const pairs = hashing
      ? candidates(train, test, search, hashing)
      : train.crossJoin(queriesOf(test, search).hint("broadcast"));

    const winners = nearestOf(pairs, search)
      .groupBy("query", "actual", "label")
      .agg(count("*").alias("votes"), min("rank").alias("nearest"))
      .withColumn(
        "place",
        row_number().over(Window.partitionBy("query").orderBy(col("votes").desc(), "nearest")),
      )
      .filter(col("place").equalTo(1))
      .select("query", "actual", "label");

    // A test row with no candidate is in no pair.
    const answers = hashing
      ? queriesOf(test, search)
          .select("query", "actual")
          .join(winners.drop("actual").hint("shuffle_hash"), "query", "left")
      : winners;
    return (await answers.collect()).map((row) => ({
      position: row.query as number,
      actual: row.actual!,
      predicted: row.label!,
    }));
  },

  async countFound(train, test, search, hashing) {
    const queries = queriesOf(test, search, bucketsAs("qb", hashing));
    const pairs = train.select("*", ...bucketsAs("b", hashing)).crossJoin(queries.hint("broadcast"));
    const row = await nearestOf(pairs, search)
      .agg(count(firstSharedTable(hashing)).alias("found"))
      .first();
    return Number(row!.found);
  },
};

function queriesOf(test: DataFrame, { width }: Search, buckets: readonly Column[] = []): DataFrame {
  return test.select(
    col("position").alias("query"),
    col("label").alias("actual"),
    ...Array.from({ length: width }, (_, i) => feature(i).alias(`q${i + 1}`)),
    ...buckets,
  );
}

function nearestOf(pairs: DataFrame, { k, metric, width }: Search): DataFrame {
  const distance = Array.from({ length: width }, (_, i) => feature(i).minus(col(`q${i + 1}`)))
    .map((gap) => (metric === "euclidean" ? pow(gap, 2) : abs(gap)))
    .reduce((sum, term) => sum.plus(term));
  return pairs
    .withColumn("distance", distance)
    .withColumn("rank", row_number().over(Window.partitionBy("query").orderBy("distance", "position")))
    .filter(col("rank").leq(k));
}

/** The pairs that share a bucket. Each is kept in the first table where it does, which spares a DISTINCT of them all. */
function candidates(train: DataFrame, test: DataFrame, search: Search, hashing: Hashing): DataFrame {
  const inEachTable = (rows: DataFrame, prefix: string): DataFrame =>
    rows
      .select("*", posexplode(array(...hashing.directions.map((_, table) => col(`${prefix}${table}`)))))
      .withColumnsRenamed({ pos: "table", col: "bucket" });
  const queries = inEachTable(queriesOf(test, search, bucketsAs("qb", hashing)), "qb");
  return inEachTable(train.select("*", ...bucketsAs("b", hashing)), "b")
    .join(queries.hint("broadcast"), ["table", "bucket"])
    .filter(col("table").equalTo(firstSharedTable(hashing)));
}

function bucketsAs(prefix: string, hashing: Hashing): Column[] {
  return bucketColumns(hashing).map((bucket, table) => bucket.alias(`${prefix}${table}`));
}

/** Null for a pair that shares no bucket. */
function firstSharedTable({ directions }: Hashing): Column {
  return coalesce(...directions.map((_, table) => when(col(`b${table}`).equalTo(col(`qb${table}`)), table)));
}
