/**
 * Naive Bayes as MapReduce jobs (Zheng 2014). Training is a word count whose words are (attribute, value, class).
 * To score, either the model goes to the rows, or every value of every row goes through a join with the model.
 */
import { addTo, mergeInto, totalOf, zeroSum } from "../../columnar/precise-sum";
import type { Value } from "../../columnar/value";
import type { Rdd } from "../../rdd/rdd";
import type { Session } from "../../sql/api/session";
import type { Example } from "../classification/examples";
import { rddExamples } from "../classification/rdd";
import { addLogs, bestClass, binOf, scoresOf, timesUnits } from "./scores";
import type { Category, Version } from "./version";
import type { Logs, Weights } from "./weights";

type Row = [position: number, actual: Value];

export function bayesWithRdds(session: Session): Version<Rdd<Example>> {
  return {
    operations: rddExamples,

    withFewValues(examples, attributes, limit) {
      // One value more than the limit settles the matter, so no set grows beyond that.
      const add = (values: Set<Value>, value: Value): Set<Value> =>
        values.size > limit ? values : values.add(value);
      return examples
        .flatMap(({ features }) => attributes.map((i): [number, Value] => [i, features[i]!]))
        .setName("(attribute, value)")
        .aggregateByKey(new Set<Value>(), add, (a, b) => [...b].reduce(add, a))
        .setName("first distinct values")
        .flatMap(([attribute, values]) => (values.size <= limit ? [attribute] : []))
        .setName("attributes with few")
        .collect();
    },

    discretize: (examples, bins) =>
      examples
        .map((example): Example => ({
          ...example,
          features: example.features.map((x, i) => (bins[i] ? binOf(x as number, bins[i]) : x)),
        }))
        .setName("number → bin"),

    async countTriples(examples) {
      const counts = await examples
        .flatMap(({ features, label }) =>
          features.map((value, i): [[number, Category, Value], number] => [[i, value as Category, label], 1]),
        )
        .setName("((attribute, value, class), 1)")
        .reduceByKey((a, b) => a + b)
        .setName("rows of each triple")
        .collect();
      return counts.map(([[attribute, value, label], rows]) => ({ attribute, value, label, rows }));
    },

    async sumByClass(examples) {
      const sums = await examples
        .flatMap(({ features, label }) =>
          features.map((x, i): [[number, Value], number] => [[i, label], x as number]),
        )
        .setName("((attribute, class), number)")
        .aggregateByKey(
          zeroSum(),
          (sum, x) => (addTo(sum, x), sum),
          (sum, other) => (mergeInto(sum, other), sum),
        )
        .setName("sum of each pair")
        .collect();
      return sums.map(([[attribute, label], sum]) => ({ attribute, label, sum: totalOf(sum) }));
    },

    scoreByBroadcast(examples, _, weights) {
      const model = session.broadcast(weights, "model");
      return examples
        .map(({ position, label, features }) => ({
          position,
          actual: label,
          predicted: model.value.labels[bestClass(scoresOf(features, model.value))]!,
        }))
        .setName("best class")
        .collect();
    },

    scoreByJoin(examples, _, weights) {
      const { labels, priors } = weights;
      return joinLikelihoods(session, examples, weights)
        .reduceByKey(addLogs)
        .setName("sum for each row")
        .map(([[position, actual], logs]) => ({
          position,
          actual,
          predicted: labels[bestClass(addLogs(priors, logs))]!,
        }))
        .setName("best class")
        .collect();
    },
  };
}

/** One record for each row and attribute. */
function joinLikelihoods(session: Session, examples: Rdd<Example>, weights: Weights): Rdd<[Row, Logs]> {
  if (weights.kind === "multinomial") {
    return examples
      .flatMap(({ position, label, features }) =>
        features.map((x, i): [number, [Row, number]] => [i, [[position, label], x as number]]),
      )
      .setName("(attribute, (row, number))")
      .join(session.parallelize([...weights.perUnit.entries()]).setName("likelihoods"))
      .map(([, [[row, units], perUnit]]): [Row, Logs] => [row, timesUnits(perUnit, units)])
      .setName("(row, likelihoods)");
  }
  const { seen, unseen } = weights;
  const likelihoods = seen.flatMap((table, i) =>
    [...table].map(([value, logs]): [[number, Value], Logs] => [[i, value], logs]),
  );
  return examples
    .flatMap(({ position, label, features }) =>
      features.map((value, i): [[number, Value], Row] => [
        [i, value],
        [position, label],
      ]),
    )
    .setName("((attribute, value), row)")
    .leftOuterJoin(session.parallelize(likelihoods).setName("likelihoods"))
    .map(([[attribute], [row, logs]]): [Row, Logs] => [row, logs ?? unseen[attribute]!])
    .setName("(row, likelihoods)");
}
