import type { Batch } from "../columnar/batch";
import type { Schema } from "../columnar/types";
import type { Lineage } from "../rdd/lineage/lineage";
import type { Attribute, Expression } from "./expressions/expression";

/** What a query needs of a source. */
export interface ScanRequest {
  /** The places of `output` in the source's schema. */
  readonly ordinals: readonly number[];
  readonly output: readonly Attribute[];
  /** Conditions on `output` that every wanted row meets. A source may use them to read less. */
  readonly filters: readonly Expression[];
}

export type Recipe = Omit<Lineage<Batch>, "id" | "name" | "storage" | "place">;

/** An opened leaf of a query: files, rows from the driver, a range, an RDD, or a cached query. */
export interface Source {
  readonly schema: Schema;
  /** What Spark would take its size to be, such as the bytes of its files. It decides what is broadcast. */
  readonly sizeInBytes: number;
  /** Set where the query itself says it, as for VALUES. */
  readonly rowCount?: number;
  /** Spark's name for the operator that reads it. */
  readonly operator: string;
  /** The files that it reads, which a query must not overwrite. */
  readonly files: readonly string[];
  /** Set where all the rows are known to be in one partition. */
  readonly isSinglePartition?: boolean;
  /** Set where the first column only rises or only falls, through each partition and from one to the next. */
  readonly order?: { readonly descending: boolean; readonly partitions: number };
  /** What follows the operator's name in a plan, and any lines below it. */
  describe(request: ScanRequest): string;
  /** Whether the scan gives only rows that meet this filter, so that no Filter need test it again. */
  enforces?(filter: Expression, request: ScanRequest): boolean;
  scan(request: ScanRequest): Promise<Recipe>;
}
