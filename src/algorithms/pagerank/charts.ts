import type { Chart, Point } from "../../runs/answers/chart";
import type { Node, Ranked } from "./graph";

const MOST_BARS = 50;
const MOST_POINTS = 1000;

export function topChart(top: readonly Ranked[], sources: readonly Node[] | undefined): Chart {
  return {
    kind: "bars",
    title: "Top ranks",
    caption: "A score is the share of its time that a random walker spends at the node.",
    measure: "Score",
    bars: top.slice(0, MOST_BARS).map(({ node, score }) => ({
      label: String(node),
      value: score,
      ...(sources && { group: sources.includes(node) ? "Source" : "Other node" }),
    })),
  };
}

export function convergenceChart(changes: readonly number[], tolerance: number | undefined): Chart {
  const stride = Math.ceil(changes.length / MOST_POINTS);
  const points = changes
    .map((change, i): Point => [i + 1, change])
    .filter((_, i) => i % stride === 0 || i === changes.length - 1);
  const limit = (level: number): Point[] => [
    [1, level],
    [changes.length, level],
  ];
  return {
    kind: "lines",
    title: "Convergence",
    caption: "How much each iteration changed all the scores together.",
    x: { label: "Iteration", whole: true },
    y: { label: "Change", log: changes.some((change) => change > 0) },
    series: [
      { name: "Change", points },
      ...(tolerance === undefined ? [] : [{ name: "Tolerance", points: limit(tolerance), reference: true }]),
    ],
  };
}
