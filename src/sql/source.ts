import type { Batch } from "../columnar/batch";
import type { Schema } from "../columnar/types";
import type { Lineage } from "../rdd/lineage/lineage";

/** An opened leaf of a query: a file, rows from the driver, or a cached query. */
export interface Source {
  readonly schema: Schema;
  /** Exact for files and rows, and an upper bound for a cached query. It only chooses the side to broadcast. */
  readonly rowCount: number;
  /** Spark's name for the operator that reads it. */
  readonly operator: string;
  /** What follows the columns on the operator's line of a plan, and any lines below it. */
  readonly description: string;
  /** Reads the columns at the given places of the schema. */
  scan(ordinals: readonly number[]): Promise<Omit<Lineage<Batch>, "id" | "name" | "storage" | "place">>;
}
