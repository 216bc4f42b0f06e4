import type { Value } from "../../columnar/value";
import type { LabelledRows } from "./labelled-input";

export interface Example {
  readonly position: number;
  readonly label: Value;
  /** All numbers once encoded. */
  readonly features: readonly Value[];
}

/** One number that a row is turned into. */
export type Dimension = { readonly feature: number } & (
  | { readonly kind: "number" }
  /** The code of the feature's value. */
  | { readonly kind: "ordinal"; readonly codes: readonly (readonly [category: string, code: number])[] }
  /** 1 if the feature has this value, and else 0. */
  | { readonly kind: "indicator"; readonly category: string }
);

/** `(x - offset) / divisor`. */
export interface Scaling {
  readonly offset: number;
  readonly divisor: number;
}

export interface Extent {
  readonly min: number;
  readonly max: number;
  readonly mean: number;
}

export interface Prediction {
  readonly position: number;
  readonly actual: Value;
  readonly predicted: Value;
}

/**
 * The distributed steps that prepare labelled rows, written once for each API. `Examples` is an RDD or a
 * DataFrame; only small summaries of it reach the driver.
 */
export interface ExampleOperations<Examples> {
  /** Without the rows that lack a value. */
  load(rows: LabelledRows): Examples;
  cache(examples: Examples): Examples;
  count(examples: Examples): Promise<number>;
  /** Only for a model that is its training rows, when it is saved. */
  collect(examples: Examples, width: number): Promise<Example[]>;
  /**
   * The test rows are those whose draw is from `low` up to, but not including, `high`. The training rows are
   * shuffled, by taking their draws for their positions: in a sorted file, ties would all fall the same way.
   */
  holdOut(examples: Examples, seed: number, low: number, high: number): { train: Examples; test: Examples };
  resample(examples: Examples, seed: number, cuts: readonly number[]): Examples;
  countLabels(examples: Examples): Promise<[label: Value, count: number][]>;
  /** The distinct values of the given text features. */
  categories(examples: Examples, features: readonly number[]): Promise<[feature: number, value: string][]>;
  encode(examples: Examples, dimensions: readonly Dimension[]): Examples;
  extents(examples: Examples, width: number): Promise<Extent[]>;
  /** The mean squared distance of each feature from its mean. */
  variances(examples: Examples, means: readonly number[]): Promise<number[]>;
  scale(examples: Examples, scalings: readonly Scaling[]): Examples;
}
