/**
 * Naive Bayes as queries. `posexplode` turns a row into one for each attribute, so that training is one GROUP BY.
 * To score, either the model is one broadcast row, or it is tables that the unpivoted test rows are joined with.
 */
import type { Field } from "../../columnar/types";
import { type Column, Window } from "../../sql/api/column";
import type { DataFrame } from "../../sql/api/data-frame";
import {
  aggregate,
  array,
  array_max,
  array_position,
  coalesce,
  col,
  count,
  floor,
  get,
  greatest,
  least,
  lit,
  max,
  min,
  posexplode,
  sum,
  transform,
  try_element_at,
  when,
  zip_with,
} from "../../sql/api/functions";
import type { Session } from "../../sql/api/session";
import { dataFrameExamples, feature } from "../classification/dataframe";
import type { Prediction } from "../classification/examples";
import { featureName } from "../classification/labelled-input";
import type { Bins } from "./model";
import { TIE } from "./scores";
import type { Version } from "./version";
import type { Weights } from "./weights";

export function bayesWithDataFrames(session: Session): Version<DataFrame> {
  return {
    operations: dataFrameExamples(session),

    async withFewValues(examples, attributes, limit) {
      const rows = await examples
        .select(posexplode(array(...attributes.map(feature))))
        .distinct()
        .groupBy("pos")
        .agg(count("*").alias("distinct"))
        .filter(col("distinct").leq(limit))
        .collect();
      return rows.map((row) => attributes[row.pos as number]!);
    },

    discretize: (examples, bins) =>
      examples.select(
        "position",
        "label",
        ...bins.map((each, i) => (each ? binOf(feature(i), each) : feature(i)).alias(featureName(i))),
      ),

    async countTriples(examples, features) {
      const rows = await unpivot(examples, features).groupBy("attribute", "value", "label").count().collect();
      return rows.map((row) => {
        const attribute = row.attribute as number;
        const value = isText(features[attribute]!) ? (row.value as string) : Number(row.value);
        return { attribute, value, label: row.label!, rows: Number(row.count) };
      });
    },

    async sumByClass(examples, features) {
      const rows = await unpivot(examples, features)
        .groupBy("attribute", "label")
        .agg(sum("value").alias("sum"))
        .collect();
      return rows.map((row) => ({
        attribute: row.attribute as number,
        label: row.label!,
        sum: row.sum as number,
      }));
    },

    scoreByBroadcast(examples, features, weights) {
      const likelihoods = features.map((_, i) =>
        weights.kind === "multinomial"
          ? timesUnits(get("perUnit", lit(i)), feature(i))
          : coalesce(try_element_at(`seen${i}`, feature(i)), get("unseen", lit(i))),
      );
      const scores = aggregate(array(...likelihoods), "priors", (total, logs) =>
        zip_with(total, logs, (a, b) => a.plus(b)),
      );
      const isBest = transform("scores", (score) => score.geq(col("threshold")));
      const winners = examples
        .crossJoin(modelRow(session, features, weights).hint("broadcast"))
        .select("position", "label", scores.alias("scores"))
        .withColumn("threshold", array_max("scores").multiply(TIE))
        .select("position", "label", array_position(isBest, true).minus(1).alias("class"));
      return predictionsOf(winners, weights);
    },

    scoreByJoin(examples, features, weights) {
      const priors = session.createDataFrame(weights.priors.entries(), "class INT, prior DOUBLE");
      const winners = joinLikelihoods(session, unpivot(examples, features), features, weights)
        .select("position", "label", posexplode("logs").alias("class", "log"))
        .groupBy("position", "label", "class")
        .agg(sum("log").alias("likelihood"))
        .join(priors, "class")
        .withColumn("score", col("prior").plus(col("likelihood")))
        .withColumn("best", max("score").over(Window.partitionBy("position")))
        .filter(col("score").geq(col("best").multiply(TIE)))
        .groupBy("position", "label")
        .agg(min("class").alias("class"));
      return predictionsOf(winners, weights);
    },
  };
}

function binOf(x: Column, { min, max, count }: Bins): Column {
  if (count === 1) return lit(0).cast("double");
  const place = x
    .minus(min)
    .multiply(count)
    .divide(max - min);
  return floor(least(greatest(place, lit(0)), lit(count - 1))).cast("double");
}

const isText = ({ type }: Field): boolean => type === "string";

/** An array has one type, so beside text the numbers are text too. Zero has two spellings, and must have one. */
function numberAsValue(number: Column, features: readonly Field[]): Column {
  return features.some(isText) ? when(number.equalTo(0), "0").otherwise(number.cast("string")) : number;
}

/** One row for each row and attribute. */
function unpivot(examples: DataFrame, features: readonly Field[]): DataFrame {
  const values = features.map((field, i) =>
    isText(field) ? feature(i) : numberAsValue(feature(i), features),
  );
  return examples.select("position", "label", posexplode(array(...values)).alias("attribute", "value"));
}

/** No units of an impossible attribute are possible, where 0 times minus infinity would be NaN. */
function timesUnits(perUnit: Column, units: Column): Column {
  return transform(perUnit, (log) => when(units.gt(0), units.multiply(log)).otherwise(0));
}

function modelRow(session: Session, features: readonly Field[], weights: Weights): DataFrame {
  if (weights.kind === "multinomial") {
    return session.createDataFrame(
      [[weights.priors, weights.perUnit]],
      "priors ARRAY<DOUBLE>, perUnit ARRAY<ARRAY<DOUBLE>>",
    );
  }
  const maps = features.map(
    (field, i) => `seen${i} MAP<${isText(field) ? "STRING" : "DOUBLE"}, ARRAY<DOUBLE>>`,
  );
  return session.createDataFrame(
    [[weights.priors, weights.unseen, ...weights.seen]],
    `priors ARRAY<DOUBLE>, unseen ARRAY<ARRAY<DOUBLE>>, ${maps.join(", ")}`,
  );
}

/** Gives each unpivoted row the column `logs`, with the likelihood of its value in each class. */
function joinLikelihoods(
  session: Session,
  rows: DataFrame,
  features: readonly Field[],
  weights: Weights,
): DataFrame {
  if (weights.kind === "multinomial") {
    const perUnit = session.createDataFrame(
      weights.perUnit.entries(),
      "attribute INT, perUnit ARRAY<DOUBLE>",
    );
    return rows.join(perUnit, "attribute").withColumn("logs", timesUnits(col("perUnit"), col("value")));
  }
  const records = weights.seen.flatMap((table, i) =>
    [...table].map(([value, logs]) =>
      isText(features[i]!) ? [i, value, null, logs] : [i, null, value, logs],
    ),
  );
  const number = numberAsValue(col("number"), features);
  const seen = session
    .createDataFrame(records, "attribute INT, text STRING, number DOUBLE, seen ARRAY<DOUBLE>")
    .select("attribute", (features.some(isText) ? coalesce("text", number) : number).alias("value"), "seen");
  const unseen = session.createDataFrame(weights.unseen.entries(), "attribute INT, unseen ARRAY<DOUBLE>");
  return rows
    .join(seen, ["attribute", "value"], "left")
    .join(unseen, "attribute")
    .withColumn("logs", coalesce("seen", "unseen"));
}

async function predictionsOf(winners: DataFrame, { labels }: Weights): Promise<Prediction[]> {
  return (await winners.collect()).map((row) => ({
    position: row.position as number,
    actual: row.label!,
    predicted: labels[Number(row.class)]!,
  }));
}
