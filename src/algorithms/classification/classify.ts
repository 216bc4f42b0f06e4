/** The course of any classifier's run: load, split, train, predict, evaluate, and write what was asked for. */
import type { Answer } from "../../runs/events";
import { toJson } from "../../runs/json";
import type { Session } from "../../sql/api/session";
import type { Inputs } from "../algorithm";
import { writeOutput } from "../output";
import { saveModel } from "../saved-model";
import { sampleCuts } from "./draws";
import { checkClassCount, type ClassCounts, compareValues, type Fold } from "./evaluation";
import type { ExampleOperations, Prediction } from "./examples";
import { type LabelledInput, openTest, openTraining } from "./labelled-input";
import { loadExamples } from "./load";
import { describeTraining } from "./model";
import type { ClassifierParams } from "./parameters";
import { predictedRows } from "./predicted-rows";
import { type Additions, scoredAnswer } from "./scored-answer";
import { checkSplit, emptySide, splitParameter, splitsOf } from "./splits";

const TRAIN_FRACTION = 0.7;

export interface Dataset<Examples> {
  /** The training input, whose columns every input has. */
  readonly input: LabelledInput;
  /** The input that the test rows come from. */
  readonly tested: LabelledInput;
  /** The rows of each input, before any split. */
  readonly sets: readonly Examples[];
  /** Every test row's position is below this. */
  readonly testPositions: number;
}

export interface Learner<Examples> {
  /** The algorithm's name, which a saved model bears. */
  readonly name: string;
  /** Called for each fold. The classes are in sorted order. */
  train(examples: Examples, classCounts: ClassCounts): Promise<Trained<Examples>>;
  /** What the learner adds to the answer. Called once, when every fold has been predicted. */
  report?(): Additions;
}

interface Trained<Examples> {
  /** One prediction for each row, in any order. */
  predict(test: Examples): Promise<Prediction[]>;
  /** Further measures on the test rows, which are no part of the time to predict. */
  assess?(test: Examples): Promise<void>;
  /** What a saved model holds beside the columns and the classes. */
  model(): object | Promise<object>;
}

/** `prepare` does what all the folds share. */
export async function classify<Examples>(
  session: Session,
  operations: ExampleOperations<Examples>,
  inputs: Inputs,
  params: ClassifierParams,
  prepare: (dataset: Dataset<Examples>) => Promise<Learner<Examples>>,
): Promise<Answer> {
  checkSplit(inputs, params);
  const { dataset, skippedRows, learner } = await session.phase("load", async () => {
    const loaded = await load(session, operations, inputs, params);
    return { ...loaded, learner: await prepare(loaded.dataset) };
  });
  const { input, tested } = dataset;

  async function train(rows: Examples): Promise<{ classCounts: ClassCounts; trained: Trained<Examples> }> {
    const { sampleFraction, seed } = params;
    const sample = sampleFraction === 1 ? rows : operations.resample(rows, seed, sampleCuts(sampleFraction));
    const classCounts = (await operations.countLabels(sample)).sort(([a], [b]) => compareValues(a, b));
    if (classCounts.length === 0)
      throw emptySide("training", sampleFraction < 1 ? "sampleFraction" : splitParameter(params));
    checkClassCount(classCounts.length, input.label.name);
    return { classCounts, trained: await learner.train(sample, classCounts) };
  }

  const [data, test] = dataset.sets as [Examples, Examples?];
  const splits = test ? [{ train: data, test }] : splitsOf(operations, data, params, TRAIN_FRACTION);
  const folds: (Fold & { trained: Trained<Examples> })[] = [];
  for (const split of splits) {
    const { classCounts, trained } = await session.phase("train", () => train(split.train));
    const predictions = await session.phase("predict", () => trained.predict(split.test));
    if (predictions.length === 0) throw emptySide("test", splitParameter(params));
    await trained.assess?.(split.test);
    folds.push({ classCounts, trained, predictions });
  }

  const lone = folds.find(({ classCounts }) => classCounts.length === 1)?.classCounts[0];
  if (lone)
    session.warn(
      `Every training row has ${JSON.stringify(toJson(lone[0]))} in the column "${input.label.name}", so no other class can be predicted.`,
    );

  const answer = await session.phase("evaluate", () =>
    Promise.resolve(scoredAnswer(session, folds, input.label.name, skippedRows, learner.report?.())),
  );
  await saveModel(params, learner.name, () =>
    session.phase("save", async () => {
      // No fold's model is better than another's, so cross-validation saves one of all the rows.
      const everyRow = (): Examples => operations.holdOut(data, params.seed, 0, 0).train;
      const { classCounts, trained } = folds.length === 1 ? folds[0]! : await train(everyRow());
      return { ...describeTraining(input, classCounts), ...(await trained.model()) };
    }),
  );
  await writeOutput(session, params, () =>
    predictedRows(session, tested, input.label, folds, inputs.test ? "every row" : "predicted rows"),
  );
  return answer;
}

async function load<Examples>(
  session: Session,
  operations: ExampleOperations<Examples>,
  inputs: Inputs,
  params: ClassifierParams,
): Promise<{ dataset: Dataset<Examples>; skippedRows: number }> {
  const input = await openTraining(session, (inputs.data ?? inputs.train)!, params);
  const tested = inputs.test ? await openTest(session, inputs.test, input) : input;
  const sets: Examples[] = [];
  let skippedRows = 0;
  for (const each of new Set([input, tested])) {
    const { examples, skipped } = await loadExamples(session, operations, each, each === input);
    skippedRows += skipped;
    sets.push(examples);
  }
  return { dataset: { input, tested, sets, testPositions: tested.table.rowCount }, skippedRows };
}
