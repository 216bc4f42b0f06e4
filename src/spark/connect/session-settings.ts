/** The settings that make a Spark session plan and answer as the local engine does. */
import type { Backend } from "../../sql/backend";
import { sparkSettings } from "../../sql/statements/configuration";

const OWN = {
  "spark.connect.progress.reportInterval": "250ms",
  // `${name}` in a statement stays as it is.
  "spark.sql.variable.substitute": "false",
  // With pruning, a row that has too many fields would pass for a good one.
  "spark.sql.csv.parser.columnPruning.enabled": "false",
  "spark.sql.parquet.inferTimestampNTZ.enabled": "false",
  "spark.sql.parquet.outputTimestampType": "TIMESTAMP_MICROS",
  // A union has the partitions of all its inputs, on which an upload relies.
  "spark.sql.unionOutputPartitioning": "false",
};

export function sessionSettings({
  settings,
  context,
  sparkSettings: given = new Map(),
}: Backend): Map<string, string> {
  const excludedRules = settings.excludedRules.map(
    (rule) => `org.apache.spark.sql.catalyst.optimizer.${rule}`,
  );
  const all = new Map<string, string>([
    ...Object.entries(OWN),
    // Rows and ranges are then cut into the same partitions as here, and so give the same samples.
    ["spark.sql.leafNodeDefaultParallelism", String(context.partitions)],
    ...Object.entries(sparkSettings({ ...settings, excludedRules })),
    ...given,
  ]);
  // Spark has no "no limit" for it, so its own default stands.
  if (settings.maxPartitionBytes <= 0) all.delete("spark.sql.files.maxPartitionBytes");
  return all;
}
