/** The features that speak most for spam and for ham. */
import { compareStrings } from "../../columnar/ordering";
import type { MessageInput } from "./messages";
import type { LinearModel, SpamOperations } from "./operations";
import { distinct, slotFinder } from "./sparse-vectors";
import { readableToken } from "./tokens";

type TopWeight = { readonly feature: number; readonly text?: string; readonly weight: number };
export type TopWeights = { readonly spam: readonly TopWeight[]; readonly ham: readonly TopWeight[] };

/** The model whose score is the mean of theirs. */
export function meanModel(models: readonly LinearModel[]): LinearModel {
  if (models.length === 1) return models[0]!;
  const features = distinct(models).sort();
  const find = slotFinder(features);
  const sums = new Float64Array(features.length);
  for (const model of models)
    model.features.forEach((feature, i) => (sums[find(feature)]! += model.weights[i]!));
  return { features, weights: sums.map((sum) => sum / models.length) };
}

/** A hashed feature is named after the token that it stands for in most rows of the input. */
export async function topWeights<Messages>(
  operations: SpamOperations<Messages>,
  input: MessageInput,
  model: LinearModel,
  top: number,
): Promise<TopWeights> {
  const [spam, ham] = [strongest(model, 1, top), strongest(model, -1, top)];
  const features = [...spam, ...ham].map(({ feature }) => feature);
  const { hashing } = input;
  if (!hashing || features.length === 0) return { spam, ham };
  const tokens = await operations.countTokens(input, hashing, features);
  tokens.sort((a, b) => b.count - a.count || compareStrings(a.token, b.token));
  const named = ({ feature, weight }: TopWeight): TopWeight => {
    const { token } = tokens.find((candidate) => candidate.feature === feature)!;
    return { feature, text: readableToken(token, hashing), weight };
  };
  return { spam: spam.map(named), ham: ham.map(named) };
}

/** A tie goes to the lower feature. */
function strongest({ features, weights }: LinearModel, sign: number, top: number): TopWeight[] {
  const best: TopWeight[] = [];
  for (let slot = 1; slot < weights.length && top > 0; slot++) {
    const weight = weights[slot]!;
    if (sign * weight <= sign * (best[top - 1]?.weight ?? 0)) continue;
    const place = best.findIndex((other) => sign * other.weight < sign * weight);
    best.splice(place === -1 ? best.length : place, 0, { feature: features[slot]!, weight });
    best.splice(top);
  }
  return best;
}
