import type { Batch } from "../columnar/batch";
import type { Schema } from "../columnar/types";
import type { Lineage, QueryOrigin } from "../rdd/lineage/lineage";
import type { ScanInfo } from "../runs/query";
import type { Attribute, Expression } from "./expressions/expression";
import type { Arrangement } from "./physical/arrangement";

/** What a query needs of a source. */
export interface ScanRequest {
  /** The places of `output` in the source's schema. */
  readonly ordinals: readonly number[];
  readonly output: readonly Attribute[];
  /** Conditions on `output` that every wanted row meets. A source may use them to read less. */
  readonly filters: readonly Expression[];
  /** If above 0, files are read in enough partitions for each to have about so many of their bytes at most. */
  readonly maxPartitionBytes?: number;
}

export type Recipe = Omit<Lineage<Batch>, "id" | "name" | "storage" | "place">;

/** An opened leaf of a query: files, rows from the driver, a range, an RDD, or a cached query. */
export interface Source {
  readonly schema: Schema;
  /** What Spark would take its size to be, such as the bytes of its files. It decides what is broadcast. */
  readonly sizeInBytes: number;
  /** Set where the query itself says it, as for VALUES. */
  readonly rowCount?: number;
  /** Equal for sources that have the same rows in the same partitions, so that their shuffles can be shared. */
  readonly identity?: string;
  /** Spark's name for the operator that reads it. */
  readonly operator: string;
  /** The files that it reads, which a query must not overwrite. */
  readonly files: readonly string[];
  /** What is known of where its rows are, in terms of `output`, which has a column for each of the schema. */
  readonly arrangement?: Arrangement & { readonly output: readonly Attribute[] };
  /** How much of its files a scan reads. */
  scanInfo?(request: ScanRequest): ScanInfo;
  /** What follows the operator's name in a plan, and any lines below it. */
  describe(request: ScanRequest): string;
  /** Whether the scan gives only rows that meet this filter, so that no Filter need test it again. */
  enforces?(filter: Expression, request: ScanRequest): boolean;
  scan(request: ScanRequest, query: QueryOrigin): Promise<Recipe>;
}
