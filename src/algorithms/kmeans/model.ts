/** A saved clustering, and its use on new rows. */
import * as z from "zod";
import type { ModelKind } from "../algorithm";
import { writeOutput } from "../output";
import { assignmentsOf } from "./assignments";
import { clustersChart } from "./charts";
import { headlineOf, scoreOf, totalsOf } from "./evaluation";
import { openToAssign } from "./input";
import { LARGEST_VALUE, load } from "./load";

/** A mean can be rounded to just above the largest of its terms. */
const coordinate = z
  .number()
  .min(-2 * LARGEST_VALUE)
  .max(2 * LARGEST_VALUE);

const schema = z
  .strictObject({
    features: z.array(z.string()).min(1).readonly(),
    distance: z.enum(["euclidean", "manhattan"]),
    centers: z.array(z.array(coordinate).readonly()).min(1).readonly(),
    label: z
      .strictObject({
        column: z.string(),
        ofClusters: z.array(z.union([z.string(), z.number(), z.boolean(), z.null()])).readonly(),
      })
      .optional(),
  })
  .superRefine(({ features, centers, label }, context) => {
    const refuse = (message: string, ...path: (string | number)[]): void =>
      context.addIssue({ code: "custom", message, path });
    const names = label ? [...features, label.column] : features;
    if (new Set(names).size < names.length) refuse("A column is named twice.", "features");
    const odd = centers.findIndex((center) => center.length !== features.length);
    if (odd >= 0) refuse("A centre needs one number for each feature.", "centers", odd);
    if (label && label.ofClusters.length !== centers.length)
      refuse("It needs one entry for each centre.", "label", "ofClusters");
  });

export type Model = z.infer<typeof schema>;

export const KMEANS_MODEL: ModelKind<Model> = {
  schema,
  async apply(session, { features, distance, centers, label }, data, params) {
    const trainedLabel = label && {
      column: label.column,
      isText: label.ofClusters.some((value) => typeof value === "string"),
    };
    const loaded = await session.phase("load", async () =>
      load(session, await openToAssign(session, data, features, trainedLabel), params),
    );
    const clusters = { centers, metric: distance };
    const tallies = await session.phase("predict", () => loaded.points.tally(clusters));
    const totals = totalsOf(tallies, centers.length);
    const score = label && scoreOf(tallies, label.ofClusters);
    const chart = await session.phase("evaluate", () =>
      clustersChart(loaded, clusters, totals.sizes, label?.ofClusters),
    );
    await writeOutput(session, params, () => assignmentsOf(loaded, clusters));
    const { rows, skippedRows } = loaded;
    return {
      result: { ...totals, ...score, rows, skippedRows },
      headline: headlineOf(totals, score),
      charts: [chart],
    };
  },
};
