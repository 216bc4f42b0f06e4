/** A table is split into folders so that a query can skip them, and a query that wants few of its rows opens them all. */
import { countOf, formatCount } from "../format";
import type { Facts } from "./facts";
import { type Finding, LEAST_RECORDS } from "./finding";
import { metricOf, type PlanOperator, tableOf } from "./plan-operators";

/** A query that uses most of the rows has to read them, however the table is laid out. */
const MOST_KEPT = 0.5;

export function* wholeTableScan({ planOperators }: Facts): Generator<Finding> {
  for (const operator of planOperators) {
    const { node, stage, rows = 0 } = operator;
    if (!stage || node.scan?.hasPartitionFilter !== false || rows < LEAST_RECORDS) continue;
    // Real Spark does not name the partition columns, and has this metric only for a table that has some.
    const { partitionColumns = [] } = node.scan;
    const folders = metricOf(node, "number of partitions read");
    if (partitionColumns.length === 0 && (folders ?? 0) < 2) continue;
    const kept = rowsKept(operator, rows);
    if (kept > MOST_KEPT * rows) continue;
    const columns = partitionColumns.length > 0 ? partitionColumns.join(", ") : "its partition columns";
    yield {
      title: `The partitioned table ${tableOf(node)} is scanned whole`,
      evidence:
        `No filter is on ${columns}, so ${folders ? `all ${formatCount(folders)} partitions were` : "every folder was"} ` +
        `read: ${formatCount(rows)} rows, of which the query kept ${countOf(kept, "row")}.`,
      fix: `Add a condition on ${columns}, so that whole folders are skipped; or partition the table by the column that it is filtered on.`,
      stage,
      place: node.place,
    };
  }
}

/** What is left of a scan's rows after the filters and broadcast joins that follow it in its stage. */
function rowsKept({ parent, stage }: PlanOperator, scanned: number): number {
  let kept = scanned;
  for (let step = parent; step && step.stage === stage; step = step.parent) {
    if (!/^(?:Filter|Project|ColumnarToRow|BroadcastHashJoin)$/.test(step.node.name)) break;
    kept = Math.min(kept, step.rows ?? kept);
  }
  return kept;
}
