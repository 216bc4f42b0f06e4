/** Turns the tallies into the figures of a result. */
import { compareStrings } from "../../columnar/ordering";
import type { ClassLabel } from "../../runs/answers/classification";
import { countOf, formatCount } from "../../runs/format";
import { toLabel } from "../classification/evaluation";
import { bestMatching } from "./matching";
import type { Tally } from "./points";

/** For each cluster, the label that it stands for, if any. */
export type ClusterLabels = readonly (ClassLabel | null)[];

export type Totals = {
  readonly sizes: readonly number[];
  readonly inertia: number;
  readonly assignmentsDigest: string;
};

export type Score = {
  readonly misclassified: number;
  readonly labelledRows: number;
  readonly clusterLabels: ClusterLabels;
};

export function totalsOf(tallies: readonly Tally[], clusters: number): Totals {
  const sizes = new Array<number>(clusters).fill(0);
  for (const { cluster, size } of tallies) sizes[cluster]! += size;
  const digest = tallies.reduce((sum, tally) => (sum + tally.digest) >>> 0, 0);
  return { sizes, inertia: inertiaOf(tallies), assignmentsDigest: digest.toString(16).padStart(8, "0") };
}

/** Sorted first, so that the sum is rounded in the same way whatever order the tallies came in. */
export function inertiaOf(tallies: readonly Tally[]): number {
  return new Float64Array(tallies.map(({ inertia }) => inertia)).sort().reduce((a, b) => a + b);
}

/** The one-to-one matching under which the most rows have their cluster's label. */
export function matchLabels(tallies: readonly Tally[], clusters: number): ClusterLabels {
  const labelled = tallies.filter(({ label }) => label !== null);
  const labels = [...new Set(labelled.map(({ label }) => toLabel(label)))].sort((a, b) =>
    compareStrings(String(a), String(b)),
  );
  const indexes = new Map(labels.map((label, index) => [label, index]));
  const counts = Array.from({ length: clusters }, () => labels.map(() => 0));
  for (const { cluster, label, size } of labelled) counts[cluster]![indexes.get(toLabel(label))!]! += size;
  // A pair with no row in common gains nothing, and would only mislead.
  return bestMatching(counts).map((index, cluster) => (counts[cluster]![index] ? labels[index]! : null));
}

/** Undefined if no row has a label. Labels compare as text, since another file may give its column another type. */
export function scoreOf(tallies: readonly Tally[], clusterLabels: ClusterLabels): Score | undefined {
  let [misclassified, labelledRows] = [0, 0];
  for (const { cluster, label, size } of tallies) {
    if (label === null) continue;
    const expected = clusterLabels[cluster];
    labelledRows += size;
    if (expected === null || String(expected) !== String(toLabel(label))) misclassified += size;
  }
  return labelledRows > 0 ? { misclassified, labelledRows, clusterLabels } : undefined;
}

export function headlineOf({ sizes, inertia }: Totals, score: Score | undefined): string {
  const rounded = inertia.toLocaleString("en-US", {
    maximumSignificantDigits: 6,
    notation: inertia >= 1e12 ? "scientific" : "standard",
  });
  const errors = score
    ? `, ${formatCount(score.misclassified)} / ${formatCount(score.labelledRows)} misclassified`
    : "";
  return `${countOf(sizes.length, "cluster")}, inertia ${rounded}${errors}`;
}
