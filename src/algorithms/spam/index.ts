import type { Answer } from "../../runs/events";
import type { JsonObject } from "../../runs/json";
import type { Session } from "../../sql/api/session";
import { type Algorithm, type Inputs, ParameterError } from "../algorithm";
import { CLASSIFIER_INPUTS } from "../classification/parameters";
import { foldCharts } from "../classification/scored-answer";
import { checkSplit, emptySide, splitParameter, splitsOf } from "../classification/splits";
import { writeOutput } from "../output";
import { saveModel } from "../saved-model";
import { learningCharts, rocCharts, weightCharts } from "./charts";
import { dataFrameOperations } from "./dataframe";
import { type TrainedFilter, trainFilter } from "./ensemble";
import { openTest, openTraining } from "./input";
import { checkCounts, loadMessages } from "./load";
import { SPAM_MODEL, toSaved } from "./model";
import type { SpamOperations } from "./operations";
import { PARAMETERS, type SpamParams, TRAIN_FRACTION } from "./parameters";
import { rddOperations } from "./rdd";
import { headlineOf, type ScoredFold, scoredRows, scoreMessages, spamScores } from "./scores";
import { meanModel, topWeights } from "./strongest";
import { countWeights, type Epoch, LONGEST_STRIDE, type Trained } from "./training";

export const spam: Algorithm<typeof PARAMETERS> = {
  name: "spam",
  title: "Spam filter",
  description: "Tells spam from ham by logistic regression on sparse features or hashed text.",
  inputForms: CLASSIFIER_INPUTS,
  parameters: PARAMETERS,
  model: SPAM_MODEL,
  dependsOnPartitions: isAveraged,
  async run(session, inputs, params) {
    checkSplit(inputs, params);
    checkTraining(params);
    if (isAveraged(params)) {
      session.warn(
        "With training: averaged each partition trains its own model, so the answer depends on partitions.",
      );
    }
    return params.api === "rdd"
      ? runWith(session, rddOperations(session), inputs, params)
      : runWith(session, dataFrameOperations(session), inputs, params);
  },
};

function isAveraged({ model, training }: JsonObject | SpamParams): boolean {
  return model === "logistic" && training === "averaged";
}

function checkTraining({ model, training, api, learningRate, regularization }: SpamParams): void {
  if (model !== "logistic") return;
  if (api === "dataframe" && training !== "minibatch") {
    throw new ParameterError(
      "training",
      `training: ${training} changes the weights after every row, which DataFrame operations cannot do. ` +
        "Set training to minibatch, or api to rdd.",
    );
  }
  const stride = training === "minibatch" ? LONGEST_STRIDE : 1;
  if (learningRate * regularization * stride >= 2) {
    throw new ParameterError(
      "learningRate",
      "Training would diverge, as the penalty would throw each weight further past 0 than it was. " +
        `Lower learningRate or regularization until their product is below ${2 / stride}.`,
    );
  }
}

async function runWith<Messages>(
  session: Session,
  operations: SpamOperations<Messages>,
  inputs: Inputs,
  params: SpamParams,
): Promise<Answer> {
  const { input, reading, tested, data, test } = await session.phase("load", async () => {
    const { input, reading } = await openTraining(session, (inputs.data ?? inputs.train)!, params);
    const tested = inputs.test ? await openTest(session, inputs.test, reading) : input;
    const data = await loadMessages(session, operations, input);
    if (params.model === "naive-bayes") await checkCounts(operations, input, data.messages);
    return {
      input,
      reading,
      tested,
      data,
      test: inputs.test && (await loadMessages(session, operations, tested)),
    };
  });
  const train = (messages: Messages): Promise<TrainedFilter> =>
    trainFilter(session, operations, input, messages, params);

  const splits = test
    ? [{ train: data.messages, test: test.messages }]
    : splitsOf(operations, data.messages, params, TRAIN_FRACTION);
  const folds: (ScoredFold & { filter: TrainedFilter })[] = [];
  for (const split of splits) {
    const filter = await session.phase("train", () => train(split.train));
    const scored = await session.phase("predict", () =>
      scoreMessages(operations, tested, split.test, filter),
    );
    if (scored.length === 0) throw emptySide("test", splitParameter(params));
    folds.push({ filter, classes: filter.classes, scored });
  }

  const answer = await session.phase("evaluate", async (): Promise<Answer> => {
    const models = folds.flatMap(({ filter }) => filter.members);
    warnOfDivergence(session, models, params);
    const scores = spamScores(session, folds, data.skipped + (test?.skipped ?? 0));
    const mean = meanModel(models);
    const epochs = meanEpochs(models);
    const top = await topWeights(operations, input, mean, params.top);
    const learnt = { weightCount: countWeights(mean.weights), bias: mean.weights[0]!, topWeights: top };
    return {
      result: { ...scores, models: folds[0]!.filter.members.length, epochs, ...learnt },
      headline: headlineOf(scores),
      charts: [
        ...rocCharts(scores.roc),
        ...learningCharts(epochs),
        ...weightCharts(top),
        ...foldCharts(scores),
      ],
    };
  });
  await saveModel(params, spam.name, () =>
    session.phase("save", async () => {
      // No fold's model is better than another's, so cross-validation saves one of all the rows.
      const filter = folds.length === 1 ? folds[0]!.filter : await train(data.messages);
      return toSaved(reading, filter.classes, filter);
    }),
  );
  await writeOutput(session, params, () => scoredRows(session, tested, folds));
  return answer;
}

/** The gradient of log loss is bounded, so steps that are too long seldom overflow. They end worse than they began. */
function warnOfDivergence(session: Session, models: readonly Trained[], { learningRate }: SpamParams): void {
  const loss = Math.max(...models.map(({ epochs }) => epochs.at(-1)?.loss ?? 0));
  if (loss <= 1.05 * Math.LN2) return;
  session.warn(
    `Training diverged: its loss ended at ${loss.toPrecision(3)}, above the 0.693 of no training. ` +
      `Lower learningRate from ${learningRate}, or scale the feature values down.`,
  );
}

function meanEpochs(models: readonly Trained[]): Epoch[] {
  return models[0]!.epochs.map(({ epoch, rate }, i) => {
    const mean = (key: keyof Epoch): number =>
      models.reduce((sum, { epochs }) => sum + epochs[i]![key] / models.length, 0);
    return {
      epoch,
      loss: mean("loss"),
      weightCount: Math.round(mean("weightCount")),
      bias: mean("bias"),
      rate,
    };
  });
}
