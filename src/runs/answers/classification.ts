import { isJsonArray, isJsonObject, type Json } from "../json";

export type ClassLabel = string | number | boolean;

export type Scores = { readonly precision: number; readonly recall: number; readonly f1: number };

/** The result of every classifier. */
export type ClassificationResult = {
  readonly accuracy: number;
  readonly correct: number;
  readonly total: number;
  /** What always answering the commonest training class would score. */
  readonly baseline: { readonly label: ClassLabel; readonly correct: number; readonly accuracy: number };
  /** The classes that are actual or predicted for some test row, sorted. */
  readonly labels: readonly ClassLabel[];
  /** `confusion[actual][predicted]`, both in the order of `labels`. */
  readonly confusion: readonly (readonly number[])[];
  readonly perClass: readonly (Scores & { readonly label: ClassLabel; readonly support: number })[];
  readonly macro: Scores;
  /** With folds, the mean over them. */
  readonly trainingRows: number;
  /** Rows left out because a feature or the label is missing. */
  readonly skippedRows: number;
  /** A hash of every prediction: equal results agree row by row, not just in their counts. */
  readonly predictionsDigest: string;
  /** After cross-validation: each fold's accuracy, their mean, and its 95% confidence interval. */
  readonly folds?: {
    readonly accuracies: readonly number[];
    readonly mean: number;
    readonly low: number;
    readonly high: number;
  };
};

export function isClassificationResult(result: Json | undefined): result is ClassificationResult {
  return (
    isJsonObject(result) && isJsonArray(result.confusion) && typeof result.predictionsDigest === "string"
  );
}
