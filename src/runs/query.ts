/** What a run records of a query. It is stored, so it only ever gains optional fields. */
import type { Ending } from "./ending";
import type { Place } from "./problem";

export interface QueryInfo {
  readonly id: number;
  readonly phase?: string;
  /** What real Spark calls it, such as `count at notebook.py:12`. */
  readonly description?: string;
  /** When and how real Spark ended it. */
  readonly ended?: { readonly time: number; readonly ending: Ending };
  /** The physical plan, laid out as by Spark's `explain`. */
  readonly plan: string;
  /** The same plan as a graph: parents before their children, so the root is first. */
  readonly nodes?: readonly PlanNode[];
  /** The optimizer rules that changed the plan, in order. */
  readonly rules: readonly string[];
  /** The logical plan as analyzed, under the rule "", and then after each change that a rule made. */
  readonly steps?: readonly PlanStep[];
}

export interface PlanStep {
  readonly rule: string;
  /** Absent once the query's steps have taken too much room. */
  readonly plan?: string;
}

/** A physical operator. Spark's wrappers are not nodes, and a reused exchange is a child of each of its users. */
export interface PlanNode {
  /** Unique in its query. */
  readonly id: number;
  /** As Spark names it: `HashAggregate`, `Exchange`, `Scan parquet`. */
  readonly name: string;
  /** Its line of the plan's text. */
  readonly detail: string;
  /** Its inputs, and then the subqueries that it uses. */
  readonly childIds: readonly number[];
  readonly place?: Place;
  /** The operators of the run's stages that compute it, and whose metrics are its own. */
  readonly operatorIds?: readonly number[];
  /** The stages that compute it, where the operators are not known. */
  readonly stageIds?: readonly number[];
  /** What an `Exchange` writes, and what a `BroadcastExchange` makes. */
  readonly shuffleId?: number;
  readonly broadcastId?: number;
  /** The `WholeStageCodegen` that holds it. */
  readonly codegenId?: number;
  /** Real Spark's own totals. A local run's come from its tasks. */
  readonly metrics?: readonly PlanMetric[];
  readonly scan?: ScanInfo;
}

export interface PlanMetric {
  /** As Spark names it: `number of output rows`. */
  readonly name: string;
  readonly value: number;
  readonly unit: "count" | "bytes" | "ms";
}

/** What a scan of files reads, of what there is. A field is absent if it is not known. */
export interface ScanInfo {
  readonly format: string;
  readonly path?: string;
  /** Of the columns that the files hold, so without `partitionColumns`. */
  readonly columnsRead?: number;
  readonly columns?: number;
  /** The columns that the table's folders are named by. */
  readonly partitionColumns?: readonly string[];
  readonly hasPartitionFilter?: boolean;
}
