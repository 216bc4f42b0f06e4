import type { Batch } from "../../columnar/batch";
import type { Context } from "../../rdd/context";
import { computation } from "../../rdd/lineage/computation";
import { type Lineage, oneToOne } from "../../rdd/lineage/lineage";
import { scanCached } from "../operators/scan";
import { toLineage } from "../physical/execution";
import { explain } from "../physical/explain";
import type { PhysicalPlan } from "../physical/physical-plan";
import { printColumns } from "../expressions/print";
import type { Source } from "../source";

/** A planned query whose batches stay on the executors. Every query that reads it shares one cached lineage. */
export function cachedSource(plan: PhysicalPlan, rowCount: number, context: Context): Source {
  let relation: Promise<Lineage<Batch>> | undefined;
  /** Lives as long as this source, and so keeps the cache from the cleaner. */
  let holder: { lineage: Lineage } | undefined;
  return {
    schema: plan.output,
    sizeInBytes: rowCount,
    files: [],
    operator: "InMemoryTableScan",
    describe: ({ output }) =>
      `${printColumns(output)}\n   +- InMemoryRelation\n         +- ${explain(plan).replaceAll("\n", "\n            ")}`,
    async scan({ ordinals }) {
      const parent = await (relation ??= toLineage(plan, context));
      parent.storage = "MEMORY_AND_DISK";
      if (!holder) context.cleaner.watch((holder = { lineage: parent }));
      return {
        partitionCount: parent.partitionCount,
        dependencies: [oneToOne(parent)],
        compute: computation(scanCached, ordinals),
      };
    },
  };
}
