/** A trained Naive Bayes is its counts. That is what is saved; the probabilities follow from them and `alpha`. */
import * as z from "zod";
import { sum } from "../../runs/statistics";
import { type Flaw, isAscending, refuseFlaws, trainingSchema } from "../classification/model";

export const MOST_ALPHA = 1_000_000;
export const MOST_BINS = 1000;

/** Of equal width, from `min` to `max`. A value outside them is in the first or the last. */
const bins = z.strictObject({ min: z.number(), max: z.number(), count: z.int().min(1).max(MOST_BINS) });

const attribute = z.strictObject({
  bins: bins.nullable(),
  /** The values, or the bins, that a training row has, in sorted order. */
  values: z.array(z.union([z.string(), z.number()])),
  /** `counts[value][class]`. */
  counts: z.array(z.array(z.int().min(0))),
});

const smoothed = trainingSchema.extend({ alpha: z.number().min(0).max(MOST_ALPHA) });

const shape = z.discriminatedUnion("kind", [
  smoothed.extend({ kind: z.literal("categorical"), attributes: z.array(attribute) }),
  /** `sums[feature][class]`. */
  smoothed.extend({ kind: z.literal("multinomial"), sums: z.array(z.array(z.number().min(0))) }),
]);

export type Bins = z.infer<typeof bins>;
export type Attribute = z.infer<typeof attribute>;
export type BayesModel = z.infer<typeof shape>;

export const bayesModelSchema = shape.superRefine(refuseFlaws(flawsOf));

/** Whether a value's bin can be computed. One bin needs no arithmetic. */
export function areUsable({ min, max, count }: Bins): boolean {
  return count === 1 || (min < max && Number.isFinite((max - min) * count));
}

/** For rows that have a number for each class, the total of each class. */
export function classTotals(rows: readonly (readonly number[])[]): number[] {
  return (rows[0] ?? []).map((_, c) => sum(rows.map((row) => row[c]!)));
}

function* flawsOf(model: BayesModel): Iterable<Flaw> {
  const { features, classes } = model;
  const isTable = (rows: readonly number[][], length: number): boolean =>
    rows.length === length && rows.every((row) => row.length === classes.length);
  if (model.kind === "multinomial") {
    if (features.some(({ type }) => type === "string")) yield [["features"], "None can be text."];
    if (!isTable(model.sums, features.length) || !Number.isFinite(sum(model.sums.flat())))
      yield [["sums"], "There must be one for each feature and class, with a finite total."];
    return;
  }
  if (model.attributes.length !== features.length)
    yield [["attributes"], "There must be one for each feature."];
  for (const [i, { bins, values, counts }] of model.attributes.entries()) {
    const isText = features[i]!.type === "string";
    if (bins && (isText || !areUsable(bins)))
      yield [["attributes", i, "bins"], "They do not fit the feature."];
    const fits = (value: string | number): boolean =>
      typeof value === "string"
        ? isText
        : !isText && (!bins || (Number.isInteger(value) && value >= 0 && value < bins.count));
    if (!values.every(fits) || !isAscending(values))
      yield [["attributes", i, "values"], "They must fit the feature, and be distinct and in sorted order."];
    const totals = classTotals(counts);
    if (!isTable(counts, values.length) || classes.some(({ rows }, c) => totals[c] !== rows))
      yield [
        ["attributes", i, "counts"],
        "There must be one for each value and class, adding up to the class's rows.",
      ];
  }
}
