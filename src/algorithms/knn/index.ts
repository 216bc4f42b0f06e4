import type { Answer } from "../../runs/events";
import { countOf } from "../../runs/format";
import type { Session } from "../../sql/api/session";
import { type Algorithm, type Inputs, type ModelKind, ParameterError } from "../algorithm";
import { classify } from "../classification/classify";
import { dataFrameExamples } from "../classification/dataframe";
import { dimensionsOf, findCategories, fitScaling, toPoints } from "../classification/encoding";
import { trainingRows } from "../classification/evaluation";
import type { ExampleOperations } from "../classification/examples";
import { CLASSIFIER_INPUTS, CLASSIFIER_PARAMETERS } from "../classification/parameters";
import { rddExamples } from "../classification/rdd";
import type { Additions } from "../classification/scored-answer";
import { boolean, choice, integer, number, type ValuesOf } from "../parameters";
import { dataFrameSearcher } from "./dataframe";
import { randomDirections } from "./hashing";
import { applyKnn, type KnnModel, knnModelSchema, savedRows } from "./model";
import { warnOfNoCandidate, withFallback } from "./no-candidate";
import { rddSearcher } from "./rdd";
import type { Searcher } from "./search";

const BUCKET_LENGTH = 2;
const HASH_TABLES = 3;
const WITH_LSH = { method: "lsh" };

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
  method: choice(["exact", "lsh"], {
    description: "Measures every pair of rows, or only those that a random projection puts in one bucket.",
  }),
  bucketLength: number({
    description: `How long a bucket is, in the units of the scaled features. ${BUCKET_LENGTH} unless given.`,
    min: 0,
    max: 1e100,
    when: WITH_LSH,
  }),
  hashTables: integer({
    description: `How many projections there are. One shared bucket is enough. ${HASH_TABLES} unless given.`,
    min: 1,
    max: 100,
    when: WITH_LSH,
  }),
  measureRecall: boolean({
    description: "Also runs the exact search, to see how many neighbours LSH found. True unless given.",
    when: WITH_LSH,
  }),
  ...CLASSIFIER_PARAMETERS,
};

const model: ModelKind<KnnModel> = {
  schema: knnModelSchema,
  apply: (session, saved, data, params) =>
    params.api === "rdd"
      ? applyKnn(session, saved, data, params, rddExamples, rddSearcher(session))
      : applyKnn(session, saved, data, params, dataFrameExamples(session), dataFrameSearcher),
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
      ? runWith(session, inputs, params, rddExamples, rddSearcher(session))
      : runWith(session, inputs, params, dataFrameExamples(session), dataFrameSearcher),
};

function runWith<Examples>(
  session: Session,
  inputs: Inputs,
  params: ValuesOf<typeof PARAMETERS>,
  operations: ExampleOperations<Examples>,
  searcher: Searcher<Examples>,
): Promise<Answer> {
  const { k, distance, scale, encoding, method, seed } = params;
  const { bucketLength = BUCKET_LENGTH, hashTables = HASH_TABLES, measureRecall = true } = params;
  return classify(session, operations, inputs, params, async ({ input, sets, testPositions }) => {
    const categories = await findCategories(session, operations, sets, input);
    const dimensions = dimensionsOf(categories, encoding);
    const names = dimensions.map(({ feature }) => input.features[feature]!.name);
    const width = dimensions.length;
    const hashing =
      method === "lsh" ? { bucketLength, directions: randomDirections(seed, hashTables, width) } : undefined;
    const search = { k, metric: distance, width, testPositions, hashing };
    const tally = { tested: 0, noCandidate: 0, found: 0 };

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
          async predict(test) {
            const found = await searcher.predict(points(train), points(test), search);
            const { predictions, noCandidate } = withFallback(found, classCounts);
            tally.tested += predictions.length;
            tally.noCandidate += noCandidate;
            return predictions;
          },
          async assess(test) {
            if (!hashing || !measureRecall) return;
            tally.found += await session.phase("recall", () =>
              searcher.countFound(points(train), points(test), search, hashing),
            );
          },
          async model() {
            const rows = savedRows(await operations.collect(train, input.features.length), classCounts);
            return { k, distance, encoding, categories, scalings, ...(hashing && { lsh: hashing }), rows };
          },
        };
      },
      report(): Additions {
        if (!hashing) return { fields: {} };
        const { tested, noCandidate, found } = tally;
        warnOfNoCandidate(session, noCandidate, tested);
        return { fields: { lsh: { ...(measureRecall && { recall: found / (k * tested) }), noCandidate } } };
      },
    };
  });
}
