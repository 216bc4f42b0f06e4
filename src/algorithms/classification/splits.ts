/** Divides one input into training and test rows, once or for each fold. */
import { type Inputs, ParameterError } from "../algorithm";
import { cutAt } from "./draws";
import type { ExampleOperations } from "./examples";
import type { ClassifierParams } from "./parameters";

export function splitsOf<Examples>(
  operations: Pick<ExampleOperations<Examples>, "holdOut">,
  data: Examples,
  { folds, trainFraction, seed }: ClassifierParams,
  usualFraction: number,
): { train: Examples; test: Examples }[] {
  if (folds === undefined)
    return [operations.holdOut(data, seed, cutAt(trainFraction ?? usualFraction), cutAt(1))];
  return Array.from({ length: folds }, (_, i) =>
    operations.holdOut(data, seed, cutAt(i / folds), cutAt((i + 1) / folds)),
  );
}

/** A parameter that would have no effect is a mistake, and is not passed over. */
export function checkSplit(inputs: Inputs, params: ClassifierParams): void {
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

export function splitParameter({ folds }: ClassifierParams): string {
  return folds === undefined ? "trainFraction" : "folds";
}

export function emptySide(side: string, parameter: string): ParameterError {
  return new ParameterError(
    parameter,
    `With this ${parameter} and seed there are no ${side} rows. Change them, or use more data.`,
  );
}
