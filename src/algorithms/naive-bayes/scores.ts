/** The arithmetic of Naive Bayes that runs on executors. */
import type { Value } from "../../columnar/value";
import type { Bins } from "./model";
import type { Logs, Weights } from "./weights";

/**
 * A score ties with the best, which is never positive, if it reaches the best times this. Equal products can
 * have sums of logarithms that differ in their last bits, and those bits depend on the order of the terms.
 */
export const TIE = 1 + 1e-12;

export function binOf(x: number, { min, max, count }: Bins): number {
  return count === 1 ? 0 : Math.floor(Math.min(Math.max(((x - min) * count) / (max - min), 0), count - 1));
}

/** No units of an impossible attribute are possible, where 0 times minus infinity would be NaN. */
export function timesUnits(perUnit: Logs, units: number): Logs {
  return perUnit.map((log) => (units > 0 ? units * log : 0));
}

export function addLogs(a: Logs, b: Logs): Logs {
  return a.map((log, c) => log + b[c]!);
}

export function scoresOf(features: readonly Value[], weights: Weights): Logs {
  // A list from a broadcast holds its numbers in boxes. So would a slice of it, with a new box for each sum.
  const scores: number[] = [];
  for (const prior of weights.priors) scores.push(prior);
  for (let i = 0; i < features.length; i++) {
    const logs =
      weights.kind === "categorical"
        ? (weights.seen[i]!.get(features[i]!) ?? weights.unseen[i]!)
        : timesUnits(weights.perUnit[i]!, features[i] as number);
    for (let c = 0; c < scores.length; c++) scores[c]! += logs[c]!;
  }
  return scores;
}

/** The index of the first class with the best score. */
export function bestClass(scores: Logs): number {
  let best = -Infinity;
  for (let c = 0; c < scores.length; c++) best = Math.max(best, scores[c]!);
  for (let c = 0; c < scores.length; c++) if (scores[c]! >= best * TIE) return c;
  return -1;
}
