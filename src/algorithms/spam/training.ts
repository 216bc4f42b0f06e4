/** The driver's side of training. It holds the weights, and never a message. */
import type { Session } from "../../sql/api/session";
import { ParameterError } from "../algorithm";
import type { FeatureSums, LinearModel, Step, TrainingSet } from "./operations";
import type { SpamParams } from "./parameters";

/** A batch's step is at most this many times a single message's, so one learning rate suits data of any size. */
export const LONGEST_STRIDE = 16;

/** Where training stands after an epoch. */
export type Epoch = {
  readonly epoch: number;
  readonly loss: number;
  readonly weightCount: number;
  readonly bias: number;
  readonly rate: number;
};

export interface Trained extends LinearModel {
  readonly epochs: readonly Epoch[];
}

export async function trainLogistic(
  session: Session,
  set: TrainingSet,
  params: SpamParams,
): Promise<Trained> {
  const { learningRate, decay, regularization, seed } = params;
  let weights: Float64Array = new Float64Array(set.features.length);
  const epochs: Epoch[] = [];
  for (let epoch = 1; epoch <= params.epochs; epoch++) {
    const step = { rate: learningRate * decay ** (epoch - 1), regularization };
    const loss = await session.phase(`iteration ${epoch}`, async () => {
      weights = await (params.training === "minibatch"
        ? descendInBatches(set, weights, step, epoch, params)
        : set.descend!(weights, step, seed, epoch));
      return weights.every(Number.isFinite) ? set.loss(weights) : NaN;
    });
    if (!Number.isFinite(loss)) {
      throw new ParameterError(
        "learningRate",
        `Training diverged in epoch ${epoch}: the scores overflowed. Lower learningRate from ${learningRate}, or scale the feature values down.`,
      );
    }
    epochs.push({ epoch, loss, weightCount: countWeights(weights), bias: weights[0]!, rate: step.rate });
  }
  return { features: set.features, weights, epochs };
}

async function descendInBatches(
  set: TrainingSet,
  start: Float64Array,
  step: Step,
  epoch: number,
  { batches, seed }: SpamParams,
): Promise<Float64Array> {
  let weights = start;
  for (let index = 0; index < batches; index++)
    weights = moved(weights, await set.gradient(weights, { seed, epoch, index, of: batches }), step);
  return weights;
}

/**
 * A weight moves by its mean gradient over the n messages that have its feature, times √n. With the mean alone,
 * a feature seen once would learn as fast as one seen often; with the sum, a common one would overshoot.
 */
function moved(
  start: Float64Array,
  { sums, counts }: FeatureSums,
  { rate, regularization }: Step,
): Float64Array {
  const weights = start.slice();
  for (let slot = 0; slot < weights.length; slot++) {
    const count = counts[slot]!;
    if (count === 0) continue;
    const stride = Math.min(Math.sqrt(count), LONGEST_STRIDE);
    weights[slot]! += rate * stride * (sums[slot]! / count - regularization * weights[slot]!);
  }
  return weights;
}

/** With two classes, multinomial Naive Bayes is linear too: a weight is the log of a ratio of likelihoods. */
export async function trainNaiveBayes(set: TrainingSet, { alpha }: SpamParams): Promise<Trained> {
  const logChances = (totals: Float64Array): Float64Array => {
    const all = totals.subarray(1).reduce((sum, total) => sum + total + alpha, 0);
    // The total of the bias is the number of messages, which gives the prior.
    return totals.map((total, slot) =>
      slot === 0 ? Math.log(total) : Math.log(total + alpha) - Math.log(all),
    );
  };
  const [spam, ham] = [logChances(await set.totals("spam")), logChances(await set.totals("ham"))];
  const weights = spam.map((chance, slot) => chance - ham[slot]!);
  if (!weights.every(Number.isFinite))
    throw new ParameterError("model", "The totals of naive-bayes overflowed. Scale the feature values down.");
  return { features: set.features, weights, epochs: [] };
}

/** Those that are not 0, without the bias. */
export function countWeights(weights: Float64Array): number {
  return weights.subarray(1).reduce((count, weight) => (weight === 0 ? count : count + 1), 0);
}
