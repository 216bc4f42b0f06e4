import type { Axis, Chart, Point } from "../../runs/answers/chart";
import { countOf, formatCount, formatPercent } from "../../runs/format";
import type { ClusterLabels } from "./evaluation";
import type { Loaded } from "./load";
import { searchOf } from "./nearest";
import { type Clusters, type Coordinates, PURPOSES } from "./points";
import { principalComponents } from "./principal-components";

const MOST_POINTS = 1000;
/** A sample of very wide rows is smaller, so that it stays within this many numbers. */
const MOST_NUMBERS = 200_000;
const MOST_SERIES = 100;

interface Plane {
  readonly x: Axis;
  readonly y: Axis;
  place(point: Coordinates, cluster: number): Point;
}

/** A seeded sample of the points, by cluster, with the centres. */
export async function clustersChart(
  { input, points, rows }: Loaded,
  clusters: Clusters,
  sizes: readonly number[],
  labels: ClusterLabels | undefined,
): Promise<Chart> {
  const width = input.features.length;
  const sample = await points.sample(Math.min(MOST_POINTS, Math.ceil(MOST_NUMBERS / width)), PURPOSES.chart);
  const nearest = searchOf(clusters)(new Float64Array(sample.flat())).clusters;
  const plane = planeOf(input.features, sample);
  const shown = [...sizes.keys()].sort((a, b) => sizes[b]! - sizes[a]!).slice(0, MOST_SERIES);
  const series = shown
    .sort((a, b) => a - b)
    .map((cluster) => {
      const label = labels?.[cluster] ?? null;
      return {
        name: `Cluster ${cluster}${label === null ? "" : ` (${label})`}`,
        points: sample.filter((_, i) => nearest[i] === cluster).map((point) => plane.place(point, cluster)),
        center: plane.place(clusters.centers[cluster]!, cluster),
      };
    });
  const which = sample.length < rows ? `A sample of ${formatCount(sample.length)} of the` : "The";
  const only = shown.length < sizes.length ? `, for the ${MOST_SERIES} largest clusters` : "";
  const caption = `${which} ${countOf(rows, "point")}, with the centre of each cluster${only}.`;
  return { kind: "scatter", title: "Clusters", caption, x: plane.x, y: plane.y, series };
}

function planeOf(features: readonly string[], sample: readonly Coordinates[]): Plane {
  const x = { label: features[0]! };
  if (features.length === 1)
    return { x, y: { label: "Cluster", whole: true }, place: (point, cluster) => [point[0]!, cluster] };
  if (features.length === 2)
    return { x, y: { label: features[1]! }, place: (point) => [point[0]!, point[1]!] };
  const [first, second] = principalComponents(sample);
  return {
    x: { label: `Principal component 1 (${formatPercent(first.share)} of variance)` },
    y: { label: `Principal component 2 (${formatPercent(second.share)})` },
    place: (point) => [first.project(point), second.project(point)],
  };
}

/** The first iteration is left out: every point moves in it, which would flatten the rest. */
export function movesCharts(moves: readonly number[]): Chart[] {
  if (moves.length < 2) return [];
  const points = moves.map((moved, i): Point => [i + 1, moved]).slice(1);
  return [
    {
      kind: "lines",
      title: "Moves per iteration",
      caption: "How many points changed cluster, after the first iteration gave each one.",
      x: { label: "Iteration", whole: true },
      y: { label: "Points moved", whole: true },
      series: [{ name: "Points moved", points }],
    },
  ];
}
