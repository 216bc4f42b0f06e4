/** What every classifier's saved model holds: the columns that it was trained on, and its classes. */
import * as z from "zod";
import type { Field } from "../../columnar/types";
import type { Value } from "../../columnar/value";
import { type ClassCounts, compareValues, toLabel } from "./evaluation";
import type { Columns } from "./labelled-input";

/** How a value of each type stands in JSON. */
const LABELS = {
  boolean: z.boolean(),
  int: z.int32(),
  bigint: z.union([
    z.int(),
    z.string().refine((text) => /^-?\d+$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text)),
  ]),
  double: z.number(),
  string: z.string(),
};

const column = z.strictObject({
  name: z.string(),
  type: z.enum(["boolean", "int", "bigint", "double", "string"]),
});

/** Strict, as all that extend it are: a field that is not understood might change the predictions. */
export const trainingSchema = z.strictObject({
  label: column,
  features: z.array(column).min(1),
  /** In sorted order, each with its number of training rows. */
  classes: z
    .array(z.strictObject({ label: z.union([z.string(), z.number(), z.boolean()]), rows: z.int().min(1) }))
    .min(1),
});

export type Training = z.infer<typeof trainingSchema>;

/** Where a model's parts do not fit one another, and how. */
export type Flaw = readonly [path: (string | number)[], message: string];

/** A refinement for a classifier's schema. It reports the first flaw only, so a check may rely on those before it. */
export function refuseFlaws<Model extends Training>(
  flawsOf: (model: Model) => Iterable<Flaw>,
): (model: Model, context: z.RefinementCtx) => void {
  return (model, context) => {
    if (context.issues.length > 0) return;
    for (const flaws of [trainingFlaws(model), flawsOf(model)]) {
      for (const [path, message] of flaws) {
        context.addIssue({ code: "custom", path, message });
        return;
      }
    }
  };
}

function* trainingFlaws(training: Training): Iterable<Flaw> {
  const { type } = training.label;
  for (const [i, { label }] of training.classes.entries()) {
    if (!LABELS[type].safeParse(label).success) yield [["classes", i, "label"], `It is no ${type}.`];
  }
  if (!isAscending(classCountsOf(training).map(([label]) => label)))
    yield [["classes"], "They must be distinct and in sorted order."];
}

export function isAscending(values: readonly Value[]): boolean {
  return values.every((value, i) => i === 0 || compareValues(values[i - 1]!, value) < 0);
}

export function describeTraining({ label, features }: Columns, classCounts: ClassCounts): Training {
  const describe = ({ name, type }: Field): Training["label"] => column.parse({ name, type });
  return {
    label: describe(label),
    features: features.map(describe),
    classes: classCounts.map(([value, rows]) => ({ label: toLabel(value), rows })),
  };
}

export function columnsOf({ label, features }: Training): Columns {
  const field = (saved: Training["label"]): Field => ({ ...saved, nullable: false });
  return { label: field(label), features: features.map(field) };
}

export function classCountsOf({ label: { type }, classes }: Training): ClassCounts {
  return classes.map(({ label, rows }) => [type === "bigint" ? BigInt(label) : label, rows]);
}
