import type { DataFrame } from "../../sql/api/data-frame";
import { col } from "../../sql/api/functions";
import type { Loaded } from "./load";
import type { Clusters } from "./points";

/** The table that `output` writes: the input's own columns, with each row's number before and its cluster after. */
export function assignmentsOf({ input: { source, table }, points }: Loaded, clusters: Clusters): DataFrame {
  const taken = new Set(table.schema.map(({ name }) => name.toLowerCase()));
  const free = (name: string): string => (taken.has(name) ? free(`${name}_`) : name);
  // A row that was left out stays, with nulls.
  return source
    .join(points.assignments(clusters), "position", "left")
    .orderBy("position")
    .select(
      col("position").plus(1).alias(free("row")),
      ...table.schema.map(({ name }, i) => col(`c${i}`).alias(name)),
      col("cluster").alias(free("cluster")),
      col("distance").alias(free("distance")),
    );
}
