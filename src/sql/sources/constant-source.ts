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
  const rowCount = columns[0]?.length ?? 0;
  const partitionCount = Math.max(1, Math.min(partitions, rowCount));
  /** By partition, and then by batch. */
  const cut = <T>(cells: readonly T[]): T[][][] =>
    slices(cells, partitionCount).map((slice) => slices(slice, Math.ceil(slice.length / BATCH_ROWS)));
  return {
    schema,
    sizeInBytes: rowCount * rowSize(schema),
    rowCount,
    operator: "LocalTableScan",
    files: [],
    describe: ({ output }) => (rowCount === 0 ? "<empty>, " : "") + printColumns(output),
    scan: ({ ordinals }) => {
      const scanned = ordinals.map((ordinal) =>
        cut(columns[ordinal] ?? []).map((chunks) =>
          chunks.map((cells) => vectorOf(schema[ordinal]!.type, cells)),
        ),
      );
      const splits = cut(columns[0] ?? []).map((chunks, partition) =>
        serialize(
          chunks.map(({ length }, i): Batch => ({
            length,
            columns: scanned.map((each) => each[partition]![i]!),
          })),
        ),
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
