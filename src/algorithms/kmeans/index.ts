import type { Answer } from "../../runs/events";
import { countOf, formatCount } from "../../runs/format";
import type { Session } from "../../sql/api/session";
import type { Algorithm, Inputs } from "../algorithm";
import { writeOutput } from "../output";
import {
  boolean,
  choice,
  column,
  columns,
  COMMON_PARAMETERS,
  integer,
  MODEL_PARAMETERS,
  outputParameters,
  type ValuesOf,
} from "../parameters";
import { saveModel } from "../saved-model";
import { assignmentsOf } from "./assignments";
import { clustersChart, movesCharts } from "./charts";
import { headlineOf, matchLabels, scoreOf, totalsOf } from "./evaluation";
import { INITS } from "./init";
import { openToCluster } from "./input";
import { type Course, iterate } from "./lloyd";
import { load } from "./load";
import { KMEANS_MODEL, type Model } from "./model";

const PARAMETERS = {
  k: integer({
    description: "How many clusters to find.",
    min: 1,
    max: 10_000,
    required: true,
    prominent: true,
  }),
  strategy: choice(["broadcast", "cartesian"], {
    description: "Sends the centres to the points, or shuffles every pair of them. The answer is the same.",
    neutral: true,
    prominent: true,
  }),
  init: choice(["kmeans++", "kmeans-parallel", "random", "extremes"], {
    description: "How the first centres are chosen.",
    prominent: true,
  }),
  distance: choice(["euclidean", "manhattan"], {
    description: "Squared differences, with means as centres, or absolute differences, with medians.",
  }),
  maxIterations: integer({
    description: "Stops here, even if points still change cluster.",
    min: 1,
    max: 5000,
    default: 100,
  }),
  features: columns({ description: "The columns to cluster by. All those of numbers unless given." }),
  label: column({
    description: "A column of known classes to score the clusters by. It has no part in finding them.",
    prominent: true,
  }),
  randomFeatures: boolean({
    description:
      "Measures distances on a random half of the features at first, and adds the rest one by one.",
    default: false,
  }),
  epsilon: integer({
    description: "A feature is added when fewer points than this have moved twice running.",
    min: 1,
    default: 5,
    when: { randomFeatures: true },
  }),
  checkInterval: integer({
    description: "Every iteration whose number is a multiple of this uses all the features.",
    min: 1,
    default: 10,
    when: { randomFeatures: true },
  }),
  ...outputParameters("each row's cluster"),
  ...MODEL_PARAMETERS,
  ...COMMON_PARAMETERS,
};

export const kmeans: Algorithm<typeof PARAMETERS> = {
  name: "kmeans",
  title: "k-means",
  description: "Divides the rows into k clusters, each of the rows that are nearest to its centre.",
  inputForms: [["data"]],
  parameters: PARAMETERS,
  model: KMEANS_MODEL,
  run,
};

async function run(session: Session, inputs: Inputs, params: ValuesOf<typeof PARAMETERS>): Promise<Answer> {
  const { k, distance: metric, seed } = params;
  const loaded = await session.phase("load", async () =>
    load(session, await openToCluster(session, inputs.data!, params), params),
  );
  const { input, points, rows, skippedRows } = loaded;
  const initialCenters = await session.phase("init", () => INITS[params.init](points, { k, metric, seed }));
  const course = await iterate(
    session,
    points.lloyd(params.strategy),
    { centers: initialCenters, metric },
    params,
  );
  const { centers, converged, moves, featuresUsed } = course;

  const clusters = { centers, metric };
  const { totals, score, chart } = await session.phase("evaluate", async () => {
    const tallies = await points.tally(clusters);
    const totals = totalsOf(tallies, centers.length);
    const score = scoreOf(tallies, matchLabels(tallies, centers.length));
    return {
      totals,
      score,
      chart: await clustersChart(loaded, clusters, totals.sizes, score?.clusterLabels),
    };
  });
  for (const warning of warningsOf(k, course, totals.sizes)) session.warn(warning);

  const { features } = input;
  await writeOutput(session, params, () => assignmentsOf(loaded, clusters));
  await saveModel<Model>(params, kmeans.name, () => ({
    features,
    distance: metric,
    centers,
    label: score && { column: input.label!.name, ofClusters: score.clusterLabels },
  }));
  return {
    result: {
      features,
      centers,
      ...totals,
      ...score,
      iterations: moves.length,
      converged,
      moves,
      ...(params.randomFeatures && { featuresUsed }),
      initialCenters,
      rows,
      skippedRows,
    },
    headline: headlineOf(totals, score),
    charts: [chart, ...movesCharts(moves)],
  };
}

function* warningsOf(k: number, { converged, moves }: Course, sizes: readonly number[]): Generator<string> {
  if (sizes.length < k) {
    const [points, clusters] = [countOf(sizes.length, "distinct point"), countOf(sizes.length, "cluster")];
    yield `k is ${formatCount(k)}, but the data has only ${points}, so it makes ${clusters}.`;
  }
  const empty = sizes.filter((size) => size === 0).length;
  if (empty > 0)
    yield `${formatCount(empty)} of ${countOf(sizes.length, "cluster")} ended with no points. Try another init or a smaller k.`;
  if (!converged)
    yield `The clusters had not settled after ${countOf(moves.length, "iteration")}. Raise maxIterations.`;
}
