import { CLASSIFIER_PARAMETERS } from "../classification/parameters";
import {
  choice,
  column,
  columns,
  COMMON_PARAMETERS,
  ids,
  integer,
  MODEL_PARAMETERS,
  number,
  outputParameters,
  type ValuesOf,
} from "../parameters";

export const TRAIN_FRACTION = 0.8;
export const MOST_BUCKETS = 2 ** 24;

const LOGISTIC = { model: "logistic" };

export const PARAMETERS = {
  model: choice(["logistic", "naive-bayes"], {
    description: "Logistic regression, or the multinomial Naive Bayes baseline.",
  }),
  training: choice(["minibatch", "sequential", "averaged"], {
    description:
      "A distributed gradient for each batch; one task; or a model for each partition, averaged each epoch, " +
      "so that the answer depends on partitions. Only minibatch runs as DataFrames.",
    when: LOGISTIC,
  }),
  epochs: integer({
    description: "How often training goes through the rows.",
    min: 1,
    max: 1000,
    default: 5,
    prominent: true,
    when: LOGISTIC,
  }),
  batches: integer({
    description: "How many batches an epoch has. Each is one distributed step.",
    min: 1,
    max: 10_000,
    default: 8,
    when: { ...LOGISTIC, training: "minibatch" },
  }),
  learningRate: number({
    description: "The size of a step in the first epoch.",
    min: 0,
    max: 1e9,
    default: 0.1,
    when: LOGISTIC,
  }),
  decay: number({
    description: "Multiplies the learning rate after each epoch.",
    min: 0,
    max: 1,
    inclusive: true,
    default: 0.9,
    when: LOGISTIC,
  }),
  regularization: number({
    description: "The L2 penalty on the weights that a step touches, and on the bias.",
    min: 0,
    max: 1000,
    inclusive: true,
    default: 1e-5,
    when: LOGISTIC,
  }),
  alpha: number({
    description: "Is added to each feature's total in each class.",
    min: 0,
    max: 1e9,
    default: 1,
    when: { model: "naive-bayes" },
  }),
  ensemble: choice(["none", "mean", "vote"], {
    description: "Trains a model on each file of a folder or glob, and joins them by mean score or by vote.",
  }),
  tokens: choice(["4grams", "words"], {
    description: "What text is cut into: every four bytes in a row, or lower-cased words.",
  }),
  buckets: integer({
    description: "How many features the tokens of text are hashed into.",
    min: 1,
    max: MOST_BUCKETS,
    default: 2 ** 20,
  }),
  top: integer({
    description: "How many of the strongest features to list for each class.",
    min: 0,
    max: 100,
    default: 10,
  }),
  label: column({ description: "The column that says spam or ham. Found by its values unless given." }),
  features: columns({ description: "The columns of text. The one with the longest texts unless given." }),
  spamLabels: ids({
    description:
      "The labels that mean spam; all others then mean ham. Needless for spam/ham, 1/0, 1/-1, true/false.",
  }),
  trainFraction: number({
    description: `The share of \`data\` to train on; the rest is the test. ${TRAIN_FRACTION} unless given.`,
    min: 0,
    max: 1,
  }),
  folds: CLASSIFIER_PARAMETERS.folds,
  sampleFraction: CLASSIFIER_PARAMETERS.sampleFraction,
  ...outputParameters("each test row's score and prediction"),
  ...MODEL_PARAMETERS,
  ...COMMON_PARAMETERS,
};

export type SpamParams = ValuesOf<typeof PARAMETERS>;
