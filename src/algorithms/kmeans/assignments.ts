import type { DataFrame } from "../../sql/api/data-frame";
import { outputColumns } from "../output";
import type { Loaded } from "./load";
import type { Clusters } from "./points";

/** The table that `output` writes: the input's own columns, with each row's number before and its cluster after. */
export function assignmentsOf({ input: { source, table }, points }: Loaded, clusters: Clusters): DataFrame {
  // A row that was left out stays, with nulls.
  return source
    .join(points.assignments(clusters), "position", "left")
    .orderBy("position")
    .select(...outputColumns(table, ["cluster", "distance"]));
}
