import type { MessageInput } from "./messages";
import type { Hashing } from "./tokens";

/** The bias is the weight of this feature, which every message has, with the value 1. */
export const BIAS = -1;

/** `features` is sorted, so the bias comes first. A feature's place in it is its slot. */
export interface LinearModel {
  readonly features: Float64Array;
  readonly weights: Float64Array;
}

/** One model is an ensemble of one. */
export interface Filter {
  readonly members: readonly LinearModel[];
  readonly combine: "mean" | "vote";
}

export interface Scored {
  readonly position: number;
  readonly label: string | null;
  /** Above 0 is spam. */
  readonly score: number;
}

export interface LabelCount {
  readonly label: string | null;
  readonly count: number;
  readonly firstPosition: number;
}

/** For each slot, a sum over the messages that have the feature, and their number. */
export interface FeatureSums {
  readonly sums: Float64Array;
  readonly counts: Float64Array;
}

/** The messages whose draw for this seed and epoch, modulo `of`, is `index`. */
interface Batch {
  readonly seed: number;
  readonly epoch: number;
  readonly index: number;
  readonly of: number;
}

export interface Step {
  readonly rate: number;
  readonly regularization: number;
}

/** Cached training messages. Weights go to them, and only sums by feature come back. */
export interface TrainingSet {
  /** Those that occur, sorted. Weights and sums are in this order. */
  readonly features: Float64Array;
  /** Sums (label - predicted chance) × value. */
  gradient(weights: Float64Array, batch: Batch): Promise<FeatureSums>;
  /** The mean log loss. */
  loss(weights: Float64Array): Promise<number>;
  /** Sums the values in one class. */
  totals(label: "spam" | "ham"): Promise<Float64Array>;
  /** Each partition makes one pass of SGD, and the models are averaged. No DataFrame can do that. */
  descend?(weights: Float64Array, step: Step, seed: number, epoch: number): Promise<Float64Array>;
  release(): void;
}

interface TokenCount {
  readonly feature: number;
  /** A word, or the bytes of a 4-gram in hexadecimal capitals. */
  readonly token: string;
  readonly count: number;
}

/** The distributed steps, written once for each API. `Messages` is an RDD or a DataFrame. */
export interface SpamOperations<Messages> {
  /** Turns the rows into features, and caches them. */
  load(input: MessageInput): Messages;
  countLabels(messages: Messages): Promise<LabelCount[]>;
  /** The position of the first message with a value below 0. */
  firstNegative(messages: Messages): Promise<number | undefined>;
  /** The test rows are those whose draw is from `low` up to, but not including, `high`. */
  holdOut(messages: Messages, seed: number, low: number, high: number): { train: Messages; test: Messages };
  /** The positions from `start` up to, but not including, `end`. */
  slice(messages: Messages, start: number, end: number): Messages;
  /** Each copy gets a position of its own. */
  resample(messages: Messages, seed: number, cuts: readonly number[]): Messages;
  /** With `dealing`, the messages are first dealt at random into that many partitions, or as many as they have. */
  prepare(messages: Messages, dealing?: { seed: number; partitions?: number }): Promise<TrainingSet>;
  score(messages: Messages, filter: Filter): Promise<Scored[]>;
  /** In how many texts each token occurs that is hashed to one of the features. */
  countTokens(input: MessageInput, hashing: Hashing, features: readonly number[]): Promise<TokenCount[]>;
}
