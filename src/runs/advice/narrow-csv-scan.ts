/** CSV keeps a row's values together, so a query for a few columns still reads every byte of the others. */
import { countOf, formatBytes, formatCount } from "../format";
import type { Facts } from "./facts";
import { type Finding, LEAST_RECORDS } from "./finding";
import { metricOf, type PlanOperator, tableOf } from "./plan-operators";

const MOST_SHARE = 1 / 2;
const LEAST_UNUSED = 2;
/** A log does not say how many columns a file has. Rows this long for each column that is read must have others. */
const WIDE_BYTES = 100;

export function* narrowCsvScan({ planOperators }: Facts): Generator<Finding> {
  const scans = planOperators.filter(({ node, stage }) => stage && node.scan?.format === "csv");
  const large = scans.filter(({ rows = 0 }) => rows >= LEAST_RECORDS);
  // A run that also needs most of the file's columns, as to convert it, would gain little.
  const needed = new Set(large.filter((scan) => !isNarrow(scan)).map(({ node }) => node.scan!.path));
  for (const scan of large) {
    const { node, stage, rows } = scan;
    const { columnsRead = 0, columns, path } = node.scan!;
    if (needed.has(path)) continue;
    const used = columns
      ? `${formatCount(columnsRead)} of their ${formatCount(columns)} columns`
      : countOf(columnsRead, "column");
    yield {
      title: `${tableOf(node)} is read as CSV for a few columns`,
      evidence: `It read ${formatBytes(bytesOf(scan))} for ${formatCount(rows!)} rows, and used ${used}.`,
      fix: "If the file is read more than once, convert it to Parquet, of which a query reads only the columns that it uses.",
      stage: stage!,
      place: node.place,
    };
  }
}

function isNarrow(scan: PlanOperator): boolean {
  const { columnsRead, columns } = scan.node.scan!;
  if (columnsRead === undefined) return false;
  if (columns !== undefined)
    return Math.max(1, columnsRead) <= Math.min(MOST_SHARE * columns, columns - LEAST_UNUSED);
  // One column of text can be as long as it likes.
  const hasText = /ReadSchema: .*:string/.test(scan.node.detail);
  return bytesOf(scan) / scan.rows! >= WIDE_BYTES * (hasText ? 10 : 1) * Math.max(1, columnsRead);
}

function bytesOf({ node, stage }: PlanOperator): number {
  return (
    stage?.operatorMetrics.get(node.operatorIds?.[0] ?? -1)?.readBytes ??
    metricOf(node, "size of files read") ??
    0
  );
}
