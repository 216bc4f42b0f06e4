import type { Batch } from "../../columnar/batch";
import type { Context } from "../../rdd/context";
import { computation } from "../../rdd/lineage/computation";
import { type Lineage, oneToOne } from "../../rdd/lineage/lineage";
import { printColumns } from "../expressions/print";
import { scanCached } from "../operators/scan";
import { toLineage } from "../physical/execution";
import { explain } from "../physical/explain";
import type { PhysicalPlan } from "../physical/physical-plan";
import type { PlannedSource } from "../physical/plan-graph";
import type { Source } from "../source";

export interface CachedSource extends PlannedSource {
  /** Frees the batches. A lineage that still reads them computes them again. */
  release(): void;
}

/** A planned query whose batches stay on the executors. Every query that reads it shares one cached lineage. */
export function cachedSource(
  facts: Pick<Source, "schema" | "sizeInBytes" | "files">,
  plan: PhysicalPlan,
  context: Context,
): CachedSource {
  let relation: Promise<Lineage<Batch>> | undefined;
  /** Lives as long as this source, and so keeps the cache from the cleaner. */
  let holder: { lineage: Lineage } | undefined;
  return {
    ...facts,
    operator: "InMemoryTableScan",
    arrangement: plan,
    cachedPlan: plan,
    describe: ({ output }) =>
      `${printColumns(output)}\n   +- InMemoryRelation\n         +- ${explain(plan).replaceAll("\n", "\n            ")}`,
    async scan({ ordinals }, query) {
      const parent = await (relation ??= toLineage(plan, context, query));
      if (!holder) {
        parent.storage = "MEMORY_AND_DISK";
        context.cleaner.watch((holder = { lineage: parent }));
      }
      return {
        partitionCount: parent.partitionCount,
        dependencies: [oneToOne(parent)],
        compute: computation(scanCached, ordinals),
      };
    },
    release() {
      const lineage = holder?.lineage;
      if (!lineage) return;
      lineage.storage = undefined;
      void context.cleaner.uncache((other) => other !== lineage.id);
    },
  };
}
