import type { Chart, Point } from "../../runs/answers/chart";
import type { TopWeights } from "./strongest";
import type { Epoch } from "./training";

export function rocCharts(curve: readonly Point[]): Chart[] {
  if (curve.length === 0) return [];
  const diagonal: Point[] = [
    [0, 0],
    [1, 1],
  ];
  return [
    {
      kind: "lines",
      title: "ROC curve",
      caption: "Each point is one threshold on the score. The nearer the top left corner, the better.",
      x: { label: "Share of ham taken for spam", range: [0, 1] },
      y: { label: "Share of spam caught", range: [0, 1] },
      series: [
        { name: "Filter", points: curve },
        { name: "Chance", points: diagonal, reference: true },
      ],
    },
  ];
}

export function learningCharts(epochs: readonly Epoch[]): Chart[] {
  if (epochs.length === 0) return [];
  const points = [[0, Math.LN2] as const, ...epochs.map(({ epoch, loss }): Point => [epoch, loss])];
  return [
    {
      kind: "lines",
      title: "Learning curve",
      caption: "The mean log loss of the training rows. With no weights, at epoch 0, it is ln 2.",
      x: { label: "Epoch", whole: true },
      y: { label: "Log loss", log: points.every(([, loss]) => loss > 0) },
      series: [{ name: "Training loss", points }],
    },
  ];
}

export function weightCharts({ spam, ham }: TopWeights): Chart[] {
  const bars = [...spam, ...[...ham].reverse()].map(({ feature, text, weight }) => ({
    label: text?.replaceAll(" ", "␣") ?? `feature ${feature}`,
    value: weight,
    group: weight > 0 ? "spam" : "ham",
  }));
  if (bars.length === 0) return [];
  const caption = "A weight above 0 speaks for spam, and one below 0 for ham.";
  return [{ kind: "bars", title: "Strongest features", caption, measure: "Weight", bars }];
}
