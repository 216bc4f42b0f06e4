/** Preparing labelled rows with RDDs. */
import { addTo, mergeInto, totalOf, zeroSum } from "../../columnar/precise-sum";
import type { Value } from "../../columnar/value";
import type { Rdd } from "../../rdd/rdd";
import { draw, SAMPLE, SPLIT } from "./draws";
import type { Dimension, Example, ExampleOperations, Extent } from "./examples";
import { featureName, mayBeMissing } from "./labelled-input";

export type { Example };

export const rddExamples: ExampleOperations<Rdd<Example>> = {
  load({ frame, label, features, isLabelOptional = false }) {
    const names = features.map((_, i) => featureName(i));
    const examples = frame.rdd
      .map((row): Example => ({
        position: row.position as number,
        label: row.label!,
        features: names.map((name) => row[name]!),
      }))
      .setName("row → example");
    if (![label, ...features].some(mayBeMissing)) return examples;
    const isPresent = (value: Value): boolean =>
      typeof value === "number" ? Number.isFinite(value) : value !== null;
    return examples
      .filter((example) => (isLabelOptional || isPresent(example.label)) && example.features.every(isPresent))
      .setName("no missing value");
  },

  cache: (examples) => examples.cache(),

  count: (examples) => examples.count(),

  collect: (examples) => examples.collect(),

  holdOut(examples, seed, low, high) {
    const isHeldOut = ({ position }: Example): boolean => {
      const drawn = draw(seed, position, SPLIT);
      return drawn >= low && drawn < high;
    };
    return {
      train: examples
        .filter((example) => !isHeldOut(example))
        .setName("training rows")
        .map((example) => ({ ...example, position: draw(seed, example.position, SPLIT) }))
        .setName("shuffled position"),
      test: examples.filter(isHeldOut).setName("test rows"),
    };
  },

  resample: (examples, seed, cuts) =>
    examples
      .flatMap((example) => {
        const drawn = draw(seed, example.position, SAMPLE);
        return cuts.filter((cut) => drawn >= cut).map(() => example);
      })
      .setName("sample"),

  countLabels: (examples) =>
    examples
      .map(({ label }): [Value, number] => [label, 1])
      .setName("(label, 1)")
      .reduceByKey((a, b) => a + b)
      .setName("rows of each class")
      .collect(),

  async categories(examples, features) {
    const distinct = await examples
      .flatMap((example) =>
        features.map((i): [[number, string], null] => [[i, example.features[i] as string], null]),
      )
      .setName("(feature, value)")
      .reduceByKey((first) => first)
      .setName("distinct categories")
      .collect();
    return distinct.map(([category]) => category);
  },

  encode(examples, dimensions) {
    const encoders = dimensions.map(encoderOf);
    return examples
      .map((example): Example => ({
        ...example,
        features: encoders.map((encode) => encode(example.features)),
      }))
      .setName("text → numbers");
  },

  extents: (examples, width) => extentsOf(examples, width, (x) => x),

  async variances(examples, means) {
    const squares = await extentsOf(examples, means.length, (x, i) => (x - means[i]!) * (x - means[i]!));
    return squares.map(({ mean }) => mean);
  },

  scale: (examples, scalings) =>
    examples
      .map((example): Example => ({
        ...example,
        features: scalings.map(
          ({ offset, divisor }, i) => ((example.features[i] as number) - offset) / divisor,
        ),
      }))
      .setName("scale"),
};

function encoderOf(dimension: Dimension): (features: readonly Value[]) => number {
  const { feature } = dimension;
  switch (dimension.kind) {
    case "number":
      return (features) => features[feature] as number;
    case "ordinal": {
      const codes = new Map<Value, number>(dimension.codes);
      return (features) => codes.get(features[feature]!)!;
    }
    case "indicator": {
      const { category } = dimension;
      return (features) => (features[feature] === category ? 1 : 0);
    }
  }
}

/** Summarizes `term(x)` for each feature: in each partition first, and then across them. */
async function extentsOf(
  examples: Rdd<Example>,
  width: number,
  term: (x: number, feature: number) => number,
): Promise<Extent[]> {
  const summaries = await examples
    .mapPartitions((partition) => {
      const partial = Array.from({ length: width }, () => ({
        min: Infinity,
        max: -Infinity,
        sum: zeroSum(),
        count: 0,
      }));
      for (const { features } of partition) {
        partial.forEach((summary, i) => {
          const x = term(features[i] as number, i);
          summary.min = Math.min(summary.min, x);
          summary.max = Math.max(summary.max, x);
          summary.count++;
          addTo(summary.sum, x);
        });
      }
      return partial.entries();
    })
    .setName("(feature, partial summary)")
    .reduceByKey((a, b) => {
      mergeInto(a.sum, b.sum);
      return {
        min: Math.min(a.min, b.min),
        max: Math.max(a.max, b.max),
        sum: a.sum,
        count: a.count + b.count,
      };
    })
    .setName("summary of each feature")
    .collect();
  return summaries
    .sort(([a], [b]) => a - b)
    .map(([, { min, max, sum, count }]) => ({ min, max, mean: totalOf(sum) / count }));
}
