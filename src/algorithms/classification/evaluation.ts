/** Scores predictions. The definitions are scikit-learn's, with 0 where a ratio has nothing to divide by. */
import { createHash } from "node:crypto";
import { concatenate } from "../../columnar/concatenate";
import { compareDoubles, compareStrings } from "../../columnar/ordering";
import type { Value } from "../../columnar/value";
import type { ClassificationResult, ClassLabel, Scores } from "../../runs/answers/classification";
import { formatCount } from "../../runs/format";
import { toJson } from "../../runs/json";
import { meanInterval, sum } from "../../runs/statistics";
import { ParameterError } from "../algorithm";
import type { Prediction } from "./examples";

/** The confusion matrix has the square of this many cells. */
const MOST_CLASSES = 1000;

export type ClassCounts = readonly (readonly [label: Value, count: number])[];

/** One training set and what was predicted from it. */
export interface Fold {
  readonly classCounts: ClassCounts;
  readonly predictions: readonly Prediction[];
}

/** How many rows of each class were given each class. */
type Tally = readonly {
  readonly actual: ClassLabel;
  readonly predicted: ClassLabel;
  readonly rows: number;
}[];

export function checkClassCount(count: number, column: string): void {
  if (count <= MOST_CLASSES) return;
  throw new ParameterError(
    "label",
    `The label column "${column}" has ${formatCount(count)} different values; a classifier takes at most ` +
      `${formatCount(MOST_CLASSES)}. Set label to the column that holds the class.`,
  );
}

/** Several folds are scored together: each row is a test row in one of them. */
export function evaluate(
  folds: readonly Fold[],
  labelColumn: string,
  skippedRows: number,
): ClassificationResult {
  const tallies = folds.map(({ predictions }) => tallyOf(predictions));
  const pairs = concatenate(tallies);
  const seen = new Set(pairs.flatMap(({ actual, predicted }) => [actual, predicted]));
  checkClassCount(seen.size, labelColumn);
  const labels = [...seen].sort(compareLabels);
  const indexes = new Map(labels.map((label, index) => [label, index]));

  const confusion = labels.map(() => labels.map(() => 0));
  for (const { actual, predicted, rows } of pairs)
    confusion[indexes.get(actual)!]![indexes.get(predicted)!]! += rows;
  const perClass = labels.map((label, i) => {
    const [hits, support, claimed] = [
      confusion[i]![i]!,
      sum(confusion[i]!),
      sum(confusion.map((row) => row[i]!)),
    ];
    return {
      label,
      precision: hits / claimed || 0,
      recall: hits / support || 0,
      f1: (2 * hits) / (support + claimed),
      support,
    };
  });
  const macro = (score: keyof Scores): number => sum(perClass.map((scores) => scores[score])) / labels.length;
  const total = rowsIn(pairs);
  const correct = sum(confusion.map((row, i) => row[i]!));
  const baselineCorrect = sum(folds.map(({ classCounts }, i) => baselineHits(classCounts, tallies[i]!)));

  return {
    accuracy: correct / total,
    correct,
    total,
    baseline: {
      label: commonest(folds.flatMap((fold) => fold.classCounts)),
      correct: baselineCorrect,
      accuracy: baselineCorrect / total,
    },
    labels,
    confusion,
    perClass,
    macro: { precision: macro("precision"), recall: macro("recall"), f1: macro("f1") },
    trainingRows: Math.round(sum(folds.map((fold) => trainingRows(fold.classCounts))) / folds.length),
    skippedRows,
    predictionsDigest: digestOf(concatenate(folds.map((fold) => fold.predictions)), labels),
    ...(folds.length > 1 && { folds: crossValidation(tallies) }),
  };
}

/** Of the predictions in order of position. `labels` has every class among them. */
export function digestOf(predictions: readonly Prediction[], labels: readonly ClassLabel[]): string {
  const indexes = new Map(labels.map((label, index) => [label, index]));
  const trail = new Int32Array(2 * predictions.length);
  byPosition(predictions).forEach(({ position, predicted }, i) => {
    trail[2 * i] = position;
    trail[2 * i + 1] = indexes.get(toLabel(predicted))!;
  });
  return createHash("sha256").update(JSON.stringify(labels)).update(trail).digest("hex").slice(0, 16);
}

/** Sorted order, for values of one column. */
export function compareValues(a: Value, b: Value): number {
  if (typeof a === "string") return compareStrings(a, b as string);
  return a! < b! ? -1 : a! > b! ? 1 : 0;
}

export function trainingRows(classCounts: ClassCounts): number {
  return sum(classCounts.map(([, count]) => count));
}

/** One form for each class, whether a file's column was read as INT, BIGINT or DOUBLE. */
export function toLabel(value: Value): ClassLabel {
  if (typeof value === "bigint") return toJson(value) as ClassLabel;
  return value === 0 ? 0 : (value as ClassLabel);
}

function byPosition(predictions: readonly Prediction[]): readonly Prediction[] {
  const isSorted = predictions.every(
    ({ position }, i) => i === 0 || predictions[i - 1]!.position <= position,
  );
  return isSorted ? predictions : predictions.toSorted((a, b) => a.position - b.position);
}

function tallyOf(predictions: readonly Prediction[]): Tally {
  const byActual = new Map<Value, Map<Value, { rows: number }>>();
  for (const { actual, predicted } of predictions) {
    let byPredicted = byActual.get(actual);
    if (!byPredicted) byActual.set(actual, (byPredicted = new Map<Value, { rows: number }>()));
    const cell = byPredicted.get(predicted);
    if (cell) cell.rows++;
    else byPredicted.set(predicted, { rows: 1 });
  }
  return [...byActual].flatMap(([actual, byPredicted]) =>
    [...byPredicted].map(([predicted, { rows }]) => ({
      actual: toLabel(actual),
      predicted: toLabel(predicted),
      rows,
    })),
  );
}

function rowsIn(tally: Tally): number {
  return sum(tally.map(({ rows }) => rows));
}

function crossValidation(tallies: readonly Tally[]): ClassificationResult["folds"] {
  const accuracies = tallies.map(
    (tally) => rowsIn(tally.filter(({ actual, predicted }) => actual === predicted)) / rowsIn(tally),
  );
  return { accuracies, ...meanInterval(accuracies) };
}

function baselineHits(classCounts: ClassCounts, tally: Tally): number {
  const guess = commonest(classCounts);
  return rowsIn(tally.filter(({ actual }) => actual === guess));
}

/** A tie goes to the first class in sorted order. */
function commonest(classCounts: ClassCounts): ClassLabel {
  const totals = new Map<ClassLabel, number>();
  for (const [label, count] of classCounts)
    totals.set(toLabel(label), (totals.get(toLabel(label)) ?? 0) + count);
  return [...totals].sort(([a, m], [b, n]) => n - m || compareLabels(a, b))[0]![0];
}

function compareLabels(a: ClassLabel, b: ClassLabel): number {
  return typeof a === "string" && typeof b === "string"
    ? compareStrings(a, b)
    : compareDoubles(Number(a), Number(b));
}
