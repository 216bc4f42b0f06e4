import type { DataFrame } from "../../sql/api/data-frame";
import { featureName } from "../classification/labelled-input";
import type { Loaded } from "./load";
import type { Clusters } from "./points";

const OWN_COLUMNS = ["position", "cluster", "distance"];

/** The rows to write. The data's columns keep their names, with `_` after one that is taken. */
export function assignmentsOf({ input, points }: Loaded, clusters: Clusters): DataFrame {
  const { features, label } = input;
  const sources = [...OWN_COLUMNS, ...features.map((_, i) => featureName(i)), ...(label ? ["label"] : [])];
  const taken = new Set<string>();
  const names = [...OWN_COLUMNS, ...features, ...(label ? [label.name] : [])].map((wanted) => {
    let name = wanted;
    while (taken.has(name.toLowerCase())) name += "_";
    taken.add(name.toLowerCase());
    return name;
  });
  return points
    .assignments(clusters)
    .select(...sources)
    .toDF(...names);
}
