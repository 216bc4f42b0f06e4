import type { Schema } from "../../columnar/types";
import type { Cell } from "../../columnar/vector";
import type { Context } from "../../rdd/context";
import { computation } from "../../rdd/lineage/computation";
import { oneToOne } from "../../rdd/lineage/lineage";
import { eachPartition } from "../../rdd/operations/actions";
import { printColumns } from "../expressions/print";
import { scanRecords } from "../operators/scan";
import type { Source } from "../source";
import type { SourceSyntax } from "../syntax";
import { constantSource } from "./constant-source";
import { inferSchema, takeCensus, toColumns } from "./row-schema";

type RowsSyntax = SourceSyntax & { kind: "rows" };

/** What Spark takes the size of an RDD to be, so that only a hint broadcasts one. */
const UNKNOWN_SIZE = 2 ** 63;

/** Rows given by the program. */
export function localSource(syntax: RowsSyntax, context: Context): Source {
  const { schema, columns } = typedRows(syntax);
  // Rows with no columns still count.
  const counted = columns.length > 0 ? columns : [syntax.rows.map(() => null)];
  return constantSource(schema, counted, context.partitions);
}

export function typedRows({ rows, schema: given }: RowsSyntax): {
  schema: Schema;
  columns: (Cell | null)[][];
} {
  const schema = given ?? inferSchema([takeCensus(rows)]);
  return { schema, columns: toColumns(rows, { schema, isGiven: given !== undefined }, [...schema.keys()]) };
}

/** Without a schema, a job reads every record for the types: a guess from the first few could be wrong for the last. */
export async function rddSource({ rdd, schema: given }: SourceSyntax & { kind: "rdd" }): Promise<Source> {
  const schema =
    given ?? inferSchema(await eachPartition(rdd, "infer schema", [takeCensus], (censuses) => censuses));
  return {
    schema,
    files: [],
    sizeInBytes: UNKNOWN_SIZE,
    operator: "Scan ExistingRDD",
    describe: ({ output }) => printColumns(output),
    scan: ({ ordinals }) =>
      Promise.resolve({
        partitionCount: rdd.lineage.partitionCount,
        dependencies: [oneToOne(rdd.lineage)],
        compute: computation(scanRecords, { schema, isGiven: given !== undefined }, ordinals),
      }),
  };
}
