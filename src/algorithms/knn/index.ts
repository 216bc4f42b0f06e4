import type { Answer } from "../../runs/events";
import { countOf } from "../../runs/format";
import type { Session } from "../../sql/api/session";
import { type Algorithm, type Inputs, type ModelKind, ParameterError } from "../algorithm";
import { classify } from "../classification/classify";
import { dataFrameExamples } from "../classification/dataframe";
import { dimensionsOf, findCategories, fitScaling, toPoints } from "../classification/encoding";
import { trainingRows } from "../classification/evaluation";
import type { ExampleOperations, Prediction } from "../classification/examples";
import { CLASSIFIER_INPUTS, CLASSIFIER_PARAMETERS } from "../classification/parameters";
import { rddExamples } from "../classification/rdd";
import { choice, integer, type ValuesOf } from "../parameters";
import { predictWithDataFrames } from "./dataframe";
import { applyKnn, type KnnModel, knnModelSchema, savedRows } from "./model";
import { predictWithRdds } from "./rdd";
import type { Search } from "./search";

const PARAMETERS = {
  k: integer({ description: "How many neighbours vote.", min: 1, default: 5, prominent: true }),
  distance: choice(["euclidean", "manhattan"], {
    description: "How the distance between two rows is measured.",
  }),
  scale: choice(["none", "standard", "minmax"], {
    description: "Rescales each feature by the training rows, so that none outweighs the rest.",
  }),
  encoding: choice(["ordinal", "onehot"], {
    description: "How text becomes numbers: codes in sorted order, or a 0/1 column for each value.",
  }),
  ...CLASSIFIER_PARAMETERS,
};

const model: ModelKind<KnnModel> = {
  schema: knnModelSchema,
  apply: (session, saved, data, params) =>
    params.api === "rdd"
      ? applyKnn(session, saved, data, params, rddExamples, (train, test, search) =>
          predictWithRdds(session, train, test, search),
        )
      : applyKnn(session, saved, data, params, dataFrameExamples(session), predictWithDataFrames),
};

export const knn: Algorithm<typeof PARAMETERS> = {
  name: "knn",
  title: "k-nearest neighbours",
  description: "Gives each test row the commonest class among its k nearest training rows.",
  inputForms: CLASSIFIER_INPUTS,
  parameters: PARAMETERS,
  model,
  run: (session, inputs, params) =>
    params.api === "rdd"
      ? runWith(session, inputs, params, rddExamples, (train, test, search) =>
          predictWithRdds(session, train, test, search),
        )
      : runWith(session, inputs, params, dataFrameExamples(session), predictWithDataFrames),
};

function runWith<Examples>(
  session: Session,
  inputs: Inputs,
  params: ValuesOf<typeof PARAMETERS>,
  operations: ExampleOperations<Examples>,
  predict: (train: Examples, test: Examples, search: Search) => Promise<Prediction[]>,
): Promise<Answer> {
  const { k, distance, scale, encoding } = params;
  return classify(session, operations, inputs, params, async ({ input, sets, testPositions }) => {
    const categories = await findCategories(session, operations, sets, input);
    const dimensions = dimensionsOf(categories, encoding);
    const names = dimensions.map(({ feature }) => input.features[feature]!.name);
    const search = { k, metric: distance, width: dimensions.length, testPositions };

    return {
      name: knn.name,
      async train(train, classCounts) {
        const count = trainingRows(classCounts);
        if (k > count)
          throw new ParameterError("k", `k is ${k}, but the training set has only ${countOf(count, "row")}.`);
        const scalings =
          scale === "none"
            ? null
            : await fitScaling(operations, toPoints(operations, train, dimensions, null), names, scale);
        const points = (examples: Examples): Examples => toPoints(operations, examples, dimensions, scalings);
        return {
          predict: (test) => predict(points(train), points(test), search),
          async model() {
            const rows = savedRows(await operations.collect(train, input.features.length), classCounts);
            return { k, distance, encoding, categories, scalings, rows };
          },
        };
      },
    };
  });
}
