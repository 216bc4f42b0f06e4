import type { Field } from "../../columnar/types";
import type { Value } from "../../columnar/value";
import type { ExampleOperations, Prediction } from "../classification/examples";
import type { Bins } from "./model";
import type { Weights } from "./weights";

/** The value of a text column, a number taken as a category, or the number of a bin. */
export type Category = string | number;

interface Triple {
  readonly attribute: number;
  readonly value: Category;
  readonly label: Value;
  readonly rows: number;
}

interface Total {
  readonly attribute: number;
  readonly label: Value;
  readonly sum: number;
}

/** The distributed steps of Naive Bayes, written once for each API. An attribute is the index of a feature. */
export interface Version<Examples> {
  readonly operations: ExampleOperations<Examples>;
  /** Those of the given attributes that have at most `limit` distinct values. */
  withFewValues(examples: Examples, attributes: readonly number[], limit: number): Promise<number[]>;
  /** Replaces each value that has bins by the number of its bin. */
  discretize(examples: Examples, bins: readonly (Bins | null)[]): Examples;
  countTriples(examples: Examples, features: readonly Field[]): Promise<Triple[]>;
  sumByClass(examples: Examples, features: readonly Field[]): Promise<Total[]>;
  scoreByBroadcast(examples: Examples, features: readonly Field[], weights: Weights): Promise<Prediction[]>;
  scoreByJoin(examples: Examples, features: readonly Field[], weights: Weights): Promise<Prediction[]>;
}
