import type { Batch } from "../../columnar/batch";
import type { Context } from "../../rdd/context";
import { computation } from "../../rdd/lineage/computation";
import { type Lineage, oneToOne } from "../../rdd/lineage/lineage";
import { printColumns } from "../expressions/print";
import { scanCached } from "../operators/scan";
import type { PhysicalPlan } from "../physical/physical-plan";
import type { Source } from "../source";

/**
 * A query's cached batches, without its plan: that would hold on to every earlier checkpoint of a loop. The lineage
 * stays, so a lost partition is computed again. The batches are freed once nothing holds this source.
 */
export function checkpointSource(
  facts: Pick<Source, "schema" | "sizeInBytes" | "files">,
  { output, partitionings, ordering }: PhysicalPlan,
  lineage: Lineage<Batch>,
  context: Context,
): Source {
  lineage.storage = "MEMORY_AND_DISK";
  const holder = { lineage };
  context.cleaner.watch(holder);
  return {
    ...facts,
    operator: "Scan ExistingRDD",
    arrangement: { output, partitionings, ordering },
    describe: (request) => printColumns(request.output),
    scan: ({ ordinals }) =>
      Promise.resolve({
        partitionCount: holder.lineage.partitionCount,
        dependencies: [oneToOne(holder.lineage)],
        compute: computation(scanCached, ordinals),
      }),
  };
}
