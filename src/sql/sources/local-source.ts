import { BATCH_ROWS } from "../../columnar/batch";
import type { Context } from "../../rdd/context";
import { computation } from "../../rdd/lineage/computation";
import { oneToOne } from "../../rdd/lineage/lineage";
import { eachPartition } from "../../rdd/operations/actions";
import type { Dataset } from "../../rdd/operations/dataset";
import { slices } from "../../rdd/operations/sources";
import { serialize } from "../../rdd/shipping/codec";
import { scanLocal, scanRecords } from "../operators/scan";
import { printColumns } from "../expressions/print";
import type { Source } from "../source";
import { inferSchema, takeCensus, toBatch } from "./row-schema";

/** Rows given by the program. */
export function localSource(rows: readonly unknown[], context: Context): Source {
  const schema = inferSchema([takeCensus(rows)]);
  const partitionCount = Math.max(1, Math.min(context.partitions, rows.length));
  return {
    schema,
    files: [],
    sizeInBytes: rows.length,
    operator: "LocalTableScan",
    describe: ({ output }) => printColumns(output),
    scan: ({ ordinals }) => {
      const fields = ordinals.map((ordinal) => schema[ordinal]!);
      const splits = slices(rows, partitionCount).map((slice) =>
        serialize(slices(slice, Math.ceil(slice.length / BATCH_ROWS)).map((chunk) => toBatch(chunk, fields))),
      );
      return Promise.resolve({ partitionCount, dependencies: [], compute: computation(scanLocal), splits });
    },
  };
}

/** A job reads every record for the types: a guess from the first few could be wrong for the last. */
export async function rddSource(data: Dataset<unknown>): Promise<Source> {
  const parts = await eachPartition(data, "infer schema", takeCensus, (censuses) => censuses);
  const schema = inferSchema(parts);
  return {
    schema,
    files: [],
    sizeInBytes: parts.reduce((sum, { rows }) => sum + rows, 0),
    operator: "Scan ExistingRDD",
    describe: ({ output }) => printColumns(output),
    scan: ({ ordinals }) =>
      Promise.resolve({
        partitionCount: data.lineage.partitionCount,
        dependencies: [oneToOne(data.lineage)],
        compute: computation(
          scanRecords,
          ordinals.map((ordinal) => schema[ordinal]!),
        ),
      }),
  };
}
