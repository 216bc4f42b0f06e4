import { type Batch, BATCH_ROWS } from "../../columnar/batch";
import type { Schema } from "../../columnar/types";
import { type Cell, vectorOf } from "../../columnar/vector";
import { computation } from "../../rdd/lineage/computation";
import { slices } from "../../rdd/operations/sources";
import { serialize } from "../../rdd/shipping/codec";
import { printColumns } from "../expressions/print";
import { scanLocal } from "../operators/scan";
import { SINGLE_PARTITION } from "../physical/arrangement";
import { rowSize } from "../row-size";
import type { Source } from "../source";

/** Rows that stand in the query itself, given column by column. */
export function constantSource(
  schema: Schema,
  columns: readonly (readonly (Cell | null)[])[],
  partitions: number,
): Source {
  const rows = [...Array(columns[0]?.length ?? 0).keys()];
  const partitionCount = Math.max(1, Math.min(partitions, rows.length));
  return {
    schema,
    sizeInBytes: rows.length * rowSize(schema),
    rowCount: rows.length,
    operator: "LocalTableScan",
    files: [],
    describe: ({ output }) => (rows.length === 0 ? "<empty>, " : "") + printColumns(output),
    scan: ({ ordinals }) => {
      const batchOf = (chunk: readonly number[]): Batch => ({
        length: chunk.length,
        columns: ordinals.map((ordinal) =>
          vectorOf(
            schema[ordinal]!.type,
            chunk.map((row) => columns[ordinal]![row] ?? null),
          ),
        ),
      });
      const splits = slices(rows, partitionCount).map((slice) =>
        serialize(slices(slice, Math.ceil(slice.length / BATCH_ROWS)).map(batchOf)),
      );
      return Promise.resolve({ partitionCount, dependencies: [], compute: computation(scanLocal), splits });
    },
  };
}

/** What a SELECT with no FROM reads. */
export const ONE_ROW: Source = {
  ...constantSource([], [[null]], 1),
  operator: "Scan OneRowRelation",
  arrangement: { output: [], partitionings: [SINGLE_PARTITION], ordering: [] },
};
