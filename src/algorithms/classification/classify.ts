/** The course of any classifier's run: load, split, train, predict, evaluate. */
import type { Answer } from "../../runs/events";
import { countOf, formatCount, formatPercent } from "../../runs/format";
import { ShufflescopeError } from "../../runs/problem";
import type { Session } from "../../sql/api/session";
import { type Inputs, ParameterError } from "../algorithm";
import { cutAt, sampleCuts } from "./draws";
import { checkClassCount, evaluate, type Fold, toLabel, trainingRows } from "./evaluation";
import type { ExampleOperations, Prediction } from "./examples";
import { type LabelledInput, mayBeMissing, openTest, openTraining } from "./labelled-input";
import type { ClassifierParams } from "./parameters";

const TRAIN_FRACTION = 0.7;

export interface Dataset<Examples> {
  /** The training input, whose columns every input has. */
  readonly input: LabelledInput;
  /** The rows of each input, before any split. */
  readonly sets: readonly Examples[];
  /** Every test row's position is below this. */
  readonly testPositions: number;
}

/** Learns from a training set of that many rows, and gives the function that predicts. */
export type Learner<Examples> = (
  train: Examples,
  rows: number,
) => Promise<(test: Examples) => Promise<Prediction[]>>;

/** `prepare` does what all the folds share. */
export async function classify<Examples>(
  session: Session,
  operations: ExampleOperations<Examples>,
  inputs: Inputs,
  params: ClassifierParams,
  prepare: (dataset: Dataset<Examples>) => Promise<Learner<Examples>>,
): Promise<Answer> {
  checkSplit(inputs, params);
  const { dataset, skippedRows, learn } = await session.phase("load", async () => {
    const loaded = await load(session, operations, inputs, params);
    return { ...loaded, learn: await prepare(loaded.dataset) };
  });
  const labelColumn = dataset.input.label.name;

  const folds: Fold[] = [];
  for (const split of splitsOf(operations, dataset, params)) {
    const { sampleFraction, seed } = params;
    const train =
      sampleFraction === 1 ? split.train : operations.resample(split.train, seed, sampleCuts(sampleFraction));
    const { classCounts, predict } = await session.phase("train", async () => {
      const classCounts = await operations.countLabels(train);
      if (classCounts.length === 0)
        throw emptySide("training", sampleFraction < 1 ? "sampleFraction" : splitParameter(params));
      checkClassCount(classCounts.length, labelColumn);
      return { classCounts, predict: await learn(train, trainingRows(classCounts)) };
    });
    const predictions = await session.phase("predict", () => predict(split.test));
    if (predictions.length === 0) throw emptySide("test", splitParameter(params));
    folds.push({ classCounts, predictions });
  }

  const result = await session.phase("evaluate", () =>
    Promise.resolve(evaluate(folds, labelColumn, skippedRows)),
  );
  const learnt = new Set(folds.flatMap(({ classCounts }) => classCounts.map(([label]) => toLabel(label))));
  const unseen = result.labels.filter((label) => !learnt.has(label));
  if (unseen.length > 0) {
    const some = unseen
      .slice(0, 5)
      .map((label) => JSON.stringify(label))
      .join(", ");
    session.warn(
      `The test rows have ${countOf(unseen.length, "class", "classes")} that no training row has: ${some}${unseen.length > 5 ? ", …" : "."}`,
    );
  }
  const headline = `${formatCount(result.correct)} / ${formatCount(result.total)} correct (${formatPercent(result.accuracy)})`;
  return { result, headline };
}

async function load<Examples>(
  session: Session,
  operations: ExampleOperations<Examples>,
  inputs: Inputs,
  params: ClassifierParams,
): Promise<{ dataset: Dataset<Examples>; skippedRows: number }> {
  const input = await openTraining(session, (inputs.data ?? inputs.train)!, params);
  const opened = inputs.test ? [input, await openTest(session, inputs.test, input)] : [input];
  const sets: Examples[] = [];
  let skippedRows = 0;
  for (const each of opened) {
    const mustCount = [each.label, ...each.features].some(mayBeMissing);
    // A test set with nothing to count and no categories to gather is read only once.
    const isReused = each === input || mustCount || input.features.some(({ type }) => type === "string");
    const examples = isReused ? operations.cache(operations.load(each)) : operations.load(each);
    const { rowCount, info } = each.table;
    const usable = mustCount ? await operations.count(examples) : rowCount;
    if (usable === 0) {
      throw new ShufflescopeError(
        "Every row lacks a feature or the label. Choose fuller columns with the features parameter.",
        { file: info.path },
      );
    }
    if (usable < rowCount) {
      session.warn(
        `Left out ${formatCount(rowCount - usable)} of ${countOf(rowCount, "row")} for a missing feature or label.`,
        { file: info.path },
      );
    }
    skippedRows += rowCount - usable;
    sets.push(examples);
  }
  return { dataset: { input, sets, testPositions: opened.at(-1)!.table.rowCount }, skippedRows };
}

function splitsOf<Examples>(
  operations: ExampleOperations<Examples>,
  { sets }: Dataset<Examples>,
  { folds, trainFraction = TRAIN_FRACTION, seed }: ClassifierParams,
): { train: Examples; test: Examples }[] {
  const [data, test] = sets as [Examples, Examples?];
  if (test) return [{ train: data, test }];
  if (folds === undefined) return [operations.holdOut(data, seed, cutAt(trainFraction), cutAt(1))];
  return Array.from({ length: folds }, (_, i) =>
    operations.holdOut(data, seed, cutAt(i / folds), cutAt((i + 1) / folds)),
  );
}

/** A parameter that would have no effect is a mistake, and is not passed over. */
function checkSplit(inputs: Inputs, params: ClassifierParams): void {
  if (params.folds !== undefined && params.trainFraction !== undefined) {
    throw new ParameterError(
      "folds",
      "folds and trainFraction are two ways to split the data. Give only one.",
    );
  }
  if (inputs.test && (params.folds ?? params.trainFraction) !== undefined) {
    const name = splitParameter(params);
    throw new ParameterError(
      name,
      `${name} splits the one input "data", and has no meaning with "train" and "test".`,
    );
  }
}

function splitParameter({ folds }: ClassifierParams): string {
  return folds === undefined ? "trainFraction" : "folds";
}

function emptySide(side: string, parameter: string): ParameterError {
  return new ParameterError(
    parameter,
    `With this ${parameter} and seed there are no ${side} rows. Change them, or use more data.`,
  );
}
