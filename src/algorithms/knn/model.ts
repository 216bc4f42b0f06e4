/** A saved k-NN is its training rows, with the encoding and the scaling that make points of them. */
import * as z from "zod";
import type { Answer } from "../../runs/events";
import { countOf } from "../../runs/format";
import type { Session } from "../../sql/api/session";
import type { InputSpec } from "../algorithm";
import { applyClassifier } from "../classification/apply";
import { type Categories, dimensionsOf, findCategories, toPoints } from "../classification/encoding";
import { type ClassCounts, toLabel } from "../classification/evaluation";
import type { Example, ExampleOperations } from "../classification/examples";
import { featureName, type LabelledInput, type LabelledRows } from "../classification/labelled-input";
import {
  classCountsOf,
  columnsOf,
  type Flaw,
  isAscending,
  refuseFlaws,
  trainingSchema,
} from "../classification/model";
import { someOf } from "../classification/scored-answer";
import type { PredictParams } from "../parameters";
import { warnOfNoCandidate, withFallback } from "./no-candidate";
import type { Searcher } from "./search";

const shape = trainingSchema.extend({
  k: z.int().min(1),
  distance: z.enum(["euclidean", "manhattan"]),
  encoding: z.enum(["ordinal", "onehot"]),
  categories: z.array(z.array(z.string()).min(1).nullable()),
  scalings: z.array(z.strictObject({ offset: z.number(), divisor: z.number().positive() })).nullable(),
  /** Absent for an exact search. */
  lsh: z
    .strictObject({
      bucketLength: z.number().positive(),
      directions: z.array(z.array(z.number())).min(1).max(100),
    })
    .optional(),
  /** In the order that breaks ties. Each is the index of its class, and then its features as they were read. */
  rows: z.array(z.tuple([z.int().min(0)], z.union([z.number(), z.string()]))),
});

export type KnnModel = z.infer<typeof shape>;

export const knnModelSchema = shape.superRefine(refuseFlaws(flawsOf));

function* flawsOf({
  features,
  classes,
  k,
  encoding,
  categories,
  scalings,
  lsh,
  rows,
}: KnnModel): Iterable<Flaw> {
  if (categories.length !== features.length)
    yield [["categories"], "There must be one entry for each feature."];
  for (const [i, values] of categories.entries()) {
    if ((values !== null) !== (features[i]!.type === "string") || !isAscending(values ?? []))
      yield [["categories", i], "A text feature has its values in sorted order, and any other has null."];
  }
  const width = dimensionsOf(categories, encoding).length;
  if (scalings && scalings.length !== width)
    yield [["scalings"], "There must be one for each encoded feature."];
  if (lsh?.directions.some(({ length }) => length !== width))
    yield [["lsh", "directions"], "Each must have a number for each encoded feature."];
  if (k > rows.length) yield [["k"], "It is more than the number of rows."];
  const known = categories.map((values) => values && new Set<unknown>(values));
  const counts = classes.map(() => 0);
  for (const [i, [label, ...values]] of rows.entries()) {
    const fits = values.every((value, at) => known[at]?.has(value) ?? typeof value === "number");
    if (label >= classes.length || values.length !== features.length || !fits)
      yield [["rows", i], "It does not fit the classes and the features."];
    counts[label]!++;
  }
  if (classes.some((each, i) => each.rows !== counts[i]))
    yield [["rows"], "They are not as many as the classes say."];
}

export function savedRows(examples: Example[], classCounts: ClassCounts): KnnModel["rows"] {
  const indexes = new Map(classCounts.map(([label], index) => [toLabel(label), index]));
  return examples
    .sort((a, b) => a.position - b.position)
    .map(({ label, features }) => [indexes.get(toLabel(label))!, ...(features as (number | string)[])]);
}

export function applyKnn<Examples>(
  session: Session,
  model: KnnModel,
  data: InputSpec,
  params: PredictParams,
  operations: ExampleOperations<Examples>,
  searcher: Searcher<Examples>,
): Promise<Answer> {
  return applyClassifier(session, operations, model, data, params, async (test, input) => {
    const found = await findCategories(session, operations, [test], input);
    const unknown = unknownValues(session, input, model.categories, found);
    const dimensions = dimensionsOf(model.categories, model.encoding, unknown);
    const points = (rows: Examples): Examples => toPoints(operations, rows, dimensions, model.scalings);
    const answers = await searcher.predict(
      points(operations.load(trainingRowsOf(session, model))),
      points(test),
      {
        k: model.k,
        metric: model.distance,
        width: dimensions.length,
        testPositions: input.table.rowCount,
        hashing: model.lsh,
      },
    );
    const { predictions, noCandidate } = withFallback(answers, classCountsOf(model));
    warnOfNoCandidate(session, noCandidate, predictions.length);
    return predictions;
  });
}

function unknownValues(
  session: Session,
  input: LabelledInput,
  known: Categories,
  found: Categories,
): Categories {
  return found.map((values, i) => {
    const unknown = values?.filter((value) => !known[i]!.includes(value)) ?? [];
    if (unknown.length > 0) {
      session.warn(
        `The column "${input.features[i]!.name}" has ${countOf(unknown.length, "value")} that the model does not know: ${someOf(unknown)}`,
        { file: input.table.info.path },
      );
    }
    return unknown;
  });
}

function trainingRowsOf(session: Session, model: KnnModel): LabelledRows {
  const { label, features } = columnsOf(model);
  const classes = classCountsOf(model);
  const types = features.map(({ type }, i) => `${featureName(i)} ${type === "string" ? type : "double"}`);
  const frame = session.createDataFrame(
    model.rows.map(([index, ...values], position) => [position, classes[index]![0], ...values]),
    ["position int", `label ${label.type}`, ...types].map((column) => `${column} NOT NULL`).join(", "),
  );
  return { frame, label, features };
}
