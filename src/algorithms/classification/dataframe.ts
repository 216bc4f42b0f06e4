/** Preparing labelled rows with DataFrames, in built-in expressions only. */
import type { Field } from "../../columnar/types";
import type { Value } from "../../columnar/value";
import type { Column, Operand } from "../../sql/api/column";
import type { DataFrame } from "../../sql/api/data-frame";
import { abs, avg, col, max, min, not, pow, when } from "../../sql/api/functions";
import type { Session } from "../../sql/api/session";
import { drawColumn, SAMPLE, SPLIT } from "./draws";
import type { Dimension, ExampleOperations } from "./examples";
import { featureName, mayBeMissing } from "./labelled-input";

export const feature = (index: number): Column => col(featureName(index));

export function dataFrameExamples(session: Session): ExampleOperations<DataFrame> {
  return {
    load({ frame, label, features, isLabelOptional }) {
      const isPresent = (column: Column, field: Field): Column[] => {
        if (!mayBeMissing(field)) return [];
        // NaN is above Infinity in Spark's order, so this one test also refuses NaN and null.
        return [field.type === "double" ? abs(column).lt(Infinity) : column.isNotNull()];
      };
      const tests = [
        ...(isLabelOptional ? [] : isPresent(col("label"), label)),
        ...features.flatMap((field, i) => isPresent(feature(i), field)),
      ];
      return tests.length === 0 ? frame : frame.filter(tests.reduce((a, b) => a.and(b)));
    },

    cache: (examples) => examples.cache(),

    count: (examples) => examples.count(),

    async collect(examples, width) {
      const names = Array.from({ length: width }, (_, i) => featureName(i));
      return (await examples.collect()).map((row) => ({
        position: row.position as number,
        label: row.label!,
        features: names.map((name) => row[name]!),
      }));
    },

    holdOut(examples, seed, low, high) {
      const drawn = drawColumn(seed, SPLIT);
      const isHeldOut = drawn.geq(low).and(drawn.lt(high));
      return {
        train: examples.filter(not(isHeldOut)).withColumn("position", drawn),
        test: examples.filter(isHeldOut),
      };
    },

    resample(examples, seed, cuts) {
      const drawn = drawColumn(seed, SAMPLE);
      if (cuts.length === 1) return examples.filter(drawn.geq(cuts[0]!));
      const copies = session.createDataFrame(cuts.map((cut) => ({ cut })));
      return examples.crossJoin(copies.hint("broadcast")).filter(drawn.geq(col("cut")));
    },

    async countLabels(examples) {
      const rows = await examples.groupBy("label").count().collect();
      return rows.map((row): [Value, number] => [row.label!, Number(row.count)]);
    },

    async categories(examples, features) {
      const indexes = session.createDataFrame(features.map((index) => ({ index })));
      const value = choose(
        col("index"),
        features.map((index) => [index, feature(index)]),
      );
      const rows = await examples
        .crossJoin(indexes.hint("broadcast"))
        .groupBy("index", value.alias("value"))
        .agg()
        .collect();
      return rows.map((row): [number, string] => [row.index as number, row.value as string]);
    },

    encode: (examples, dimensions) => withFeatures(examples, dimensions.map(encoded)),

    async extents(examples, width) {
      const indexes = Array.from({ length: width }, (_, i) => i);
      const values = await aggregate(
        examples,
        indexes.flatMap((i) => [min(feature(i)), max(feature(i)), avg(feature(i))]),
      );
      return indexes.map((i) => ({ min: values[3 * i]!, max: values[3 * i + 1]!, mean: values[3 * i + 2]! }));
    },

    variances: (examples, means) =>
      aggregate(
        examples,
        means.map((mean, i) => avg(pow(feature(i).minus(mean), 2))),
      ),

    scale: (examples, scalings) =>
      withFeatures(
        examples,
        scalings.map(({ offset, divisor }, i) => feature(i).minus(offset).divide(divisor)),
      ),
  };
}

function encoded(dimension: Dimension): Column {
  const source = feature(dimension.feature);
  switch (dimension.kind) {
    case "number":
      return source;
    case "ordinal":
      return choose(source, dimension.codes).cast("double");
    case "indicator":
      return source.equalTo(dimension.category).cast("double");
  }
}

/** `CASE key WHEN a THEN x WHEN b THEN y … END`. */
function choose(key: Column, cases: readonly (readonly [Value, Operand])[]): Column {
  const [[firstValue, firstResult], ...others] = cases as [[Value, Operand], ...[Value, Operand][]];
  return others.reduce(
    (chain, [value, result]) => chain.when(key.equalTo(value), result),
    when(key.equalTo(firstValue), firstResult),
  );
}

function withFeatures(examples: DataFrame, features: readonly Column[]): DataFrame {
  return examples.select("position", "label", ...features.map((column, i) => column.alias(featureName(i))));
}

async function aggregate(examples: DataFrame, columns: readonly Column[]): Promise<number[]> {
  const [row] = await examples.agg(...columns.map((column, i) => column.alias(`a${i}`))).collect();
  return Object.values(row!) as number[];
}
