/** From counts to logarithms of probabilities, which add up where the probabilities' product would underflow. */
import type { Value } from "../../columnar/value";
import { sum } from "../../runs/statistics";
import { classCountsOf } from "../classification/model";
import { type BayesModel, classTotals } from "./model";

/** One logarithm for each class, in sorted order. */
export type Logs = readonly number[];

export type Weights = { readonly labels: readonly Value[]; readonly priors: Logs } & (
  | {
      readonly kind: "categorical";
      /** For each attribute, the likelihoods of each value that was seen, and those of any other. */
      readonly seen: readonly ReadonlyMap<Value, Logs>[];
      readonly unseen: readonly Logs[];
    }
  /** For each attribute, the likelihoods of one unit of it. */
  | { readonly kind: "multinomial"; readonly perUnit: readonly Logs[] }
);

export function weightsOf(model: BayesModel): Weights {
  const { alpha } = model;
  const smoothedLog = (count: number, total: number, outcomes: number): number =>
    count + alpha === 0 ? -Infinity : Math.log((count + alpha) / (total + alpha * outcomes));
  const labels = classCountsOf(model).map(([label]) => label);
  const rows = model.classes.map((each) => each.rows);
  const priors = rows.map((count) => smoothedLog(count, sum(rows), rows.length));

  if (model.kind === "multinomial") {
    const totals = classTotals(model.sums);
    const perUnit = model.sums.map((sums) =>
      sums.map((x, c) => smoothedLog(x, totals[c]!, model.sums.length)),
    );
    return { kind: model.kind, labels, priors, perUnit };
  }
  const tables = model.attributes.map(({ bins, values, counts }) => {
    const logs = (ofValue: readonly number[]): Logs =>
      rows.map((total, c) => smoothedLog(ofValue[c] ?? 0, total, bins?.count ?? values.length));
    return { seen: new Map(values.map((value, v) => [value, logs(counts[v]!)])), unseen: logs([]) };
  });
  return {
    kind: model.kind,
    labels,
    priors,
    seen: tables.map(({ seen }) => seen),
    unseen: tables.map(({ unseen }) => unseen),
  };
}
