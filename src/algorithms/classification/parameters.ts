import {
  column,
  columns,
  COMMON_PARAMETERS,
  integer,
  MODEL_PARAMETERS,
  number,
  outputParameters,
  type ValuesOf,
} from "../parameters";

export const CLASSIFIER_INPUTS = [["data"], ["train", "test"]];

/** The parameters of every classifier. */
export const CLASSIFIER_PARAMETERS = {
  label: column({ description: "The column to predict. The last one unless given.", prominent: true }),
  features: columns({ description: "The columns to predict it from. All the others unless given." }),
  trainFraction: number({
    description: "The share of `data` to train on; the rest is the test. 0.7 unless given.",
    min: 0,
    max: 1,
  }),
  folds: integer({
    description: "Cross-validates `data` over this many folds, in place of one split.",
    min: 2,
    max: 100,
  }),
  sampleFraction: number({
    description: "Resizes the training set. Above 1 it samples with replacement.",
    min: 0,
    max: 100,
    default: 1,
  }),
  ...outputParameters("the test rows with their predictions"),
  ...MODEL_PARAMETERS,
  ...COMMON_PARAMETERS,
};

export type ClassifierParams = ValuesOf<typeof CLASSIFIER_PARAMETERS>;
