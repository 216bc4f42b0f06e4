import * as z from "zod";
import type { Answer } from "../../runs/events";
import type { Session } from "../../sql/api/session";
import type { Algorithm, Inputs, InputSpec, ModelKind } from "../algorithm";
import { applyClassifier } from "../classification/apply";
import { classify } from "../classification/classify";
import type { ClassCounts } from "../classification/evaluation";
import type { Prediction } from "../classification/examples";
import { columnsOf, describeTraining } from "../classification/model";
import { CLASSIFIER_INPUTS, CLASSIFIER_PARAMETERS } from "../classification/parameters";
import { choice, columns, integer, number, type PredictParams, type ValuesOf } from "../parameters";
import { bayesWithDataFrames } from "./dataframe";
import { type BayesModel, bayesModelSchema, MOST_ALPHA, MOST_BINS } from "./model";
import { bayesWithRdds } from "./rdd";
import { reportFeatures } from "./report";
import { attributesNamed, checkAmounts, countAttributes, fitBins, sumFeatures } from "./training";
import type { Version } from "./version";
import { weightsOf } from "./weights";

const PARAMETERS = {
  model: choice(["categorical", "multinomial"], {
    description:
      "Takes each feature as a category or a bin, or, as Spark ML does, as a number of occurrences.",
    prominent: true,
  }),
  alpha: number({
    description: "Is added to every count, so that a value not seen in a class does not rule the class out.",
    min: 0,
    max: MOST_ALPHA,
    inclusive: true,
    default: 1,
    prominent: true,
  }),
  bins: integer({
    description: "How many bins of equal width a continuous column is cut into.",
    min: 2,
    max: MOST_BINS,
    default: 10,
    when: { model: "categorical" },
  }),
  categorical: {
    ...columns({
      description:
        "The columns of numbers to take as categories; the others are binned. Unless given, those of whole numbers with at most 32 values.",
      when: { model: "categorical" },
    }),
    // An empty list has a meaning here: every column of numbers is binned.
    schema: z.array(z.string()),
  },
  scoring: choice(["broadcast", "join"], {
    description: "Sends the model to the test rows, or joins their values with it and sums by row.",
    neutral: true,
  }),
  ...CLASSIFIER_PARAMETERS,
};

type Params = ValuesOf<typeof PARAMETERS>;

const savedModel: ModelKind<BayesModel> = {
  schema: bayesModelSchema,
  apply: (session, model, data, params) =>
    params.api === "rdd"
      ? applyWith(session, bayesWithRdds(session), model, data, params)
      : applyWith(session, bayesWithDataFrames(session), model, data, params),
};

export const naiveBayes: Algorithm<typeof PARAMETERS> = {
  name: "naive-bayes",
  title: "Naive Bayes",
  description: "Gives each test row its likeliest class, as if the features were independent within a class.",
  inputForms: CLASSIFIER_INPUTS,
  parameters: PARAMETERS,
  model: savedModel,
  run: (session, inputs, params) =>
    params.api === "rdd"
      ? runWith(session, bayesWithRdds(session), inputs, params)
      : runWith(session, bayesWithDataFrames(session), inputs, params),
};

function runWith<Examples>(
  session: Session,
  version: Version<Examples>,
  inputs: Inputs,
  params: Params,
): Promise<Answer> {
  const { model: kind, alpha, scoring } = params;
  return classify(session, version.operations, inputs, params, async ({ input, tested, sets }) => {
    const categorical = params.categorical && attributesNamed(input, params.categorical);
    if (kind === "multinomial") {
      for (const [i, examples] of sets.entries())
        await checkAmounts(version, examples, i === 0 ? input : tested);
    }

    async function fit(train: Examples, classCounts: ClassCounts): Promise<BayesModel> {
      const common = { ...describeTraining(input, classCounts), alpha };
      if (kind === "multinomial")
        return { ...common, kind, sums: await sumFeatures(version, train, input, classCounts) };
      const bins = await fitBins(version, train, input, params.bins, categorical);
      const discrete = bins.some(Boolean) ? version.discretize(train, bins) : train;
      const attributes = await countAttributes(session, version, discrete, input, classCounts, bins);
      return { ...common, kind, attributes };
    }

    const models: BayesModel[] = [];
    return {
      name: naiveBayes.name,
      async train(train, classCounts) {
        const model = await fit(train, classCounts);
        models.push(model);
        return { predict: (test) => predict(version, model, test, scoring), model: () => model };
      },
      report: () => reportFeatures(models),
    };
  });
}

function applyWith<Examples>(
  session: Session,
  version: Version<Examples>,
  model: BayesModel,
  data: InputSpec,
  params: PredictParams,
): Promise<Answer> {
  return applyClassifier(session, version.operations, model, data, params, async (examples, input) => {
    if (model.kind === "multinomial") await checkAmounts(version, examples, input);
    return predict(version, model, examples, "broadcast");
  });
}

function predict<Examples>(
  version: Version<Examples>,
  model: BayesModel,
  test: Examples,
  scoring: Params["scoring"],
): Promise<Prediction[]> {
  const { features } = columnsOf(model);
  const bins = model.kind === "categorical" ? model.attributes.map(({ bins }) => bins) : [];
  const discrete = bins.some(Boolean) ? version.discretize(test, bins) : test;
  return scoring === "join"
    ? version.scoreByJoin(discrete, features, weightsOf(model))
    : version.scoreByBroadcast(discrete, features, weightsOf(model));
}
