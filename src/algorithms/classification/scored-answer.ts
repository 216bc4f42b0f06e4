/** Turns a classifier's scores into the run's answer: headline, charts and warnings. */
import type { Chart, Point } from "../../runs/answers/chart";
import type { ClassificationResult } from "../../runs/answers/classification";
import type { Answer } from "../../runs/events";
import { countOf, formatCount, formatPercent } from "../../runs/format";
import type { JsonObject } from "../../runs/json";
import type { Session } from "../../sql/api/session";
import { evaluate, type Fold, toLabel } from "./evaluation";

/** What goes into an answer beside the scores. */
export interface Additions {
  readonly fields: JsonObject;
  readonly charts?: readonly Chart[];
}

export function scoredAnswer(
  session: Session,
  folds: readonly Fold[],
  labelColumn: string,
  skippedRows: number,
  additions?: Additions,
): Answer {
  const result = evaluate(folds, labelColumn, skippedRows);
  const learnt = new Set(folds.flatMap(({ classCounts }) => classCounts.map(([label]) => toLabel(label))));
  const unseen = result.labels.filter((label) => !learnt.has(label));
  if (unseen.length > 0) {
    session.warn(
      `The test rows have ${countOf(unseen.length, "class", "classes")} that no training row has: ${someOf(unseen)}`,
    );
  }
  const charts = [...foldCharts(result), ...(additions?.charts ?? [])];
  return {
    result: { ...result, ...additions?.fields },
    headline: `${formatCount(result.correct)} / ${formatCount(result.total)} correct (${formatPercent(result.accuracy)})`,
    ...(charts.length > 0 && { charts }),
  };
}

/** The first few, to end a sentence. */
export function someOf(values: readonly unknown[]): string {
  const some = values.slice(0, 5).map((value) => JSON.stringify(value));
  return `${some.join(", ")}${values.length > some.length ? ", …" : "."}`;
}

export function foldCharts({ folds, baseline }: ClassificationResult): Chart[] {
  if (!folds) return [];
  const { accuracies, mean, low, high } = folds;
  const level = (y: number): Point[] => [
    [1, y],
    [accuracies.length, y],
  ];
  return [
    {
      kind: "lines",
      title: "Accuracy by fold",
      caption: `The mean is ${formatPercent(mean)}, with a 95% interval from ${formatPercent(low)} to ${formatPercent(high)}.`,
      x: { label: "Fold", whole: true },
      y: { label: "Accuracy" },
      series: [
        { name: "Accuracy", points: accuracies.map((accuracy, i) => [i + 1, accuracy]) },
        { name: "Mean", points: level(mean), reference: true },
        { name: "Commonest class", points: level(baseline.accuracy), reference: true },
      ],
    },
  ];
}
