/**
 * A spam filter as queries. A row is one feature of one message, and the weights are a broadcast table. A score
 * is then a join and a sum by message, and a gradient is a second join and a sum by feature.
 */
import type { Column } from "../../sql/api/column";
import type { DataFrame } from "../../sql/api/data-frame";
import * as f from "../../sql/api/functions";
import { col, lit } from "../../sql/api/functions";
import type { Session } from "../../sql/api/session";
import { drawColumn, SAMPLE, SPLIT } from "../classification/draws";
import { shuffleOf } from "./draws";
import type { MessageInput } from "./messages";
import { BIAS, type FeatureSums, type Filter, type SpamOperations, type TrainingSet } from "./operations";
import { slotFinder, SURE_SCORE } from "./sparse-vectors";
import { type Hashing, WORD } from "./tokens";

const MESSAGE = ["position", "label"];

export function dataFrameOperations(session: Session): SpamOperations<DataFrame> {
  return {
    load: (input) => termsOf(input).cache(),

    async countLabels(terms) {
      const rows = await terms
        .filter(col("feature").equalTo(BIAS))
        .groupBy("label")
        .agg(f.count("*").alias("count"), f.min("position").alias("first"))
        .collect();
      return rows.map((row) => ({
        label: row.label as string | null,
        count: Number(row.count),
        firstPosition: row.first as number,
      }));
    },

    async firstNegative(terms) {
      const [row] = await terms.filter(col("value").lt(0)).agg(f.min("position").alias("first")).collect();
      return (row!.first as number | null) ?? undefined;
    },

    holdOut(terms, seed, low, high) {
      const drawn = drawColumn(seed, SPLIT);
      const isHeldOut = drawn.geq(low).and(drawn.lt(high));
      return { train: terms.filter(f.not(isHeldOut)), test: terms.filter(isHeldOut) };
    },

    slice: (terms, start, end) => terms.filter(col("position").between(start, end - 1)),

    resample(terms, seed, cuts) {
      const copies = session.createDataFrame(cuts.map((cut, copy) => ({ cut, copy })));
      return terms
        .crossJoin(copies.hint("broadcast"))
        .filter(drawColumn(seed, SAMPLE).geq(col("cut")))
        .withColumn("position", col("position").multiply(cuts.length).plus(col("copy")));
    },

    async prepare(terms) {
      const y = col("label").equalTo("spam").cast("double");
      const examples = terms.select("position", y.alias("y"), "feature", "value").cache();
      const rows = await examples.select("feature").distinct().collect();
      return trainingSet(session, examples, Float64Array.from(rows, (row) => row.feature as number).sort());
    },

    async score(terms, filter) {
      const rows = await scoreWith(session, terms, filter).collect();
      return rows.map((row) => ({
        position: row.position as number,
        label: row.label as string | null,
        score: row.score as number,
      }));
    },

    async countTokens({ frame }, hashing, features) {
      const isWanted = (token: Column): Column => featureOf(token, hashing).isin(...features);
      const spelt = hashing.tokens === "words" ? col("token") : f.hex("token");
      const rows = await withSource(frame, hashing)
        .select(f.explode(f.array_distinct(f.filter(tokensOf(hashing), isWanted))).alias("token"))
        .groupBy(featureOf(col("token"), hashing).alias("feature"), spelt.alias("spelt"))
        .count()
        .collect();
      return rows.map((row) => ({
        feature: row.feature as number,
        token: row.spelt as string,
        count: Number(row.count),
      }));
    },
  };
}

/** The columns of `MESSAGE`, then `feature` and `value`. Every message has a row for the bias. */
function termsOf({ frame, hashing }: MessageInput): DataFrame {
  if (hashing) {
    const features = f.array_distinct(f.transform(tokensOf(hashing), (token) => featureOf(token, hashing)));
    return withSource(frame, hashing)
      .select(...MESSAGE, f.explode(f.array_prepend(features, BIAS)).alias("feature"))
      .withColumn("value", lit(1).cast("double"));
  }
  const pairs = f.arrays_zip(f.array_prepend("indices", BIAS), f.array_prepend("values", 1));
  return frame
    .select(...MESSAGE, f.inline(pairs))
    .toDF(...MESSAGE, "feature", "value")
    .groupBy(...MESSAGE, "feature")
    .agg(f.sum("value").alias("value"))
    .filter(col("value").notEqual(0));
}

/** Adds the column that tokens are cut from. */
function withSource(frame: DataFrame, { tokens }: Hashing): DataFrame {
  return frame.withColumn("source", tokens === "words" ? f.lower("text") : col("text").cast("binary"));
}

function tokensOf({ tokens }: Hashing): Column {
  if (tokens === "words") return f.regexp_extract_all("source", lit(WORD), lit(0));
  const last = f.length("source").minus(3);
  const starts = f.when(last.geq(1), f.sequence(lit(1), last)).otherwise(f.array().cast("array<int>"));
  return f.transform(starts, (start) => f.substring("source", start, lit(4)));
}

function featureOf(token: Column, { buckets }: Hashing): Column {
  return f.pmod(f.hash(token), lit(buckets));
}

/** A weight of 0 adds nothing and is left out, but the bias stays, so that no message drops out of a join. */
function weightTable(session: Session, members: Filter["members"]): DataFrame {
  const rows: number[][] = [];
  members.forEach(({ features, weights }, member) => {
    for (let slot = 0; slot < weights.length; slot++)
      if (weights[slot] !== 0 || features[slot] === BIAS)
        rows.push([member, features[slot]!, weights[slot]!]);
  });
  const type = members.every(({ features }) => features.at(-1)! < 2 ** 31) ? "INT" : "DOUBLE";
  return session.createDataFrame(rows, `member INT, feature ${type}, weight DOUBLE`).hint("broadcast");
}

const dotProduct = (): Column => f.sum(col("weight").multiply(col("value"))).alias("score");

function trainingSet(session: Session, examples: DataFrame, features: Float64Array): TrainingSet {
  const find = slotFinder(features);

  const scoresOf = (terms: DataFrame, weights: Float64Array): DataFrame =>
    terms
      .join(weightTable(session, [{ features, weights }]), "feature")
      .groupBy("position", "y")
      .agg(dotProduct());

  async function sumByFeature(terms: DataFrame, term: Column): Promise<FeatureSums> {
    const rows = await terms
      .groupBy("feature")
      .agg(f.sum(term).alias("sum"), f.count("*").cast("double").alias("count"))
      .collect();
    const [sums, counts] = [new Float64Array(features.length), new Float64Array(features.length)];
    for (const row of rows) {
      const slot = find(row.feature as number);
      sums[slot] = row.sum as number;
      counts[slot] = row.count as number;
    }
    return { sums, counts };
  }

  return {
    features,

    gradient(weights, { seed, epoch, index, of }) {
      const batch = examples.filter(f.pmod(drawColumn(seed, shuffleOf(epoch)), lit(of)).equalTo(index));
      const score = f.greatest(lit(-SURE_SCORE), f.least(lit(SURE_SCORE), "score"));
      const chance = lit(1).divide(f.exp(f.negative(score)).plus(1));
      const errors = scoresOf(batch, weights).select("position", col("y").minus(chance).alias("error"));
      return sumByFeature(
        batch.join(errors.hint("broadcast"), "position"),
        col("error").multiply(col("value")),
      );
    },

    async loss(weights) {
      const wrongness = col("score").multiply(lit(1).minus(col("y").multiply(2)));
      const size = f.abs("score");
      const loss = wrongness
        .plus(size)
        .divide(2)
        .plus(f.log1p(f.exp(f.negative(size))));
      const [row] = await scoresOf(examples, weights).agg(f.avg(loss).alias("loss")).collect();
      return row!.loss as number;
    },

    async totals(label) {
      const ofClass = examples.filter(col("y").equalTo(label === "spam" ? 1 : 0));
      return (await sumByFeature(ofClass, col("value"))).sums;
    },

    release: () => void examples.unpersist(),
  };
}

function scoreWith(session: Session, terms: DataFrame, { members, combine }: Filter): DataFrame {
  const products = terms.join(weightTable(session, members), "feature");
  if (members.length === 1) return products.groupBy(...MESSAGE).agg(dotProduct());
  // A score that has overflowed casts no vote, and is passed on to be reported.
  const vote = f.when(f.abs("score").geq(Infinity), col("score")).when(col("score").gt(0), 1).otherwise(-1);
  return products
    .groupBy(...MESSAGE, "member")
    .agg(dotProduct())
    .groupBy(...MESSAGE)
    .agg(f.avg(combine === "mean" ? col("score") : vote).alias("score"));
}
