import type { DataType } from "../../columnar/types";
import type { InputFile } from "../input-file";
import type { Part, SplitRequest } from "../table";
import type { ColumnChunk } from "./footer";
import { type FileColumn, leavesOf } from "./layout";
import type { ParquetFile, ParquetTable } from "./open-parquet";
import { extentOf, mayMatch } from "./pruning";

/** What is to be read of one row group. */
export interface Slice {
  readonly file: InputFile;
  readonly countsFile: boolean;
  readonly rowCount: number;
  /** For each wanted column; undefined where the file lacks it. */
  readonly columns: readonly (FileColumn | undefined)[];
  /** By the index of each of their leaves. */
  readonly chunks: ReadonlyMap<number, ColumnChunk>;
}

export interface ParquetPart extends Part {
  readonly types: readonly DataType[];
  readonly slices: readonly Slice[];
}

/** Whole row groups, each to the part in whose share of the rows its middle falls. */
export function splitParquet(table: ParquetTable, request: SplitRequest): ParquetPart[] {
  const slices = table.files
    .filter(({ file }) => request.files.has(file.path))
    .flatMap((file) => slicesOf(file, table, request));
  const total = slices.reduce((sum, { rowCount }) => sum + rowCount, 0);
  const types = request.columns.map((column) => table.schema[column]!.type);
  let [next, row] = [0, 0];
  return Array.from({ length: request.partitions }, (_, part) => {
    const [first, firstRow, end] = [next, row, ((part + 1) * total) / request.partitions];
    while (next < slices.length && row + slices[next]!.rowCount / 2 <= end) row += slices[next++]!.rowCount;
    return { firstRow, types, slices: slices.slice(first, next) };
  });
}

function slicesOf(stored: ParquetFile, { schema }: ParquetTable, request: SplitRequest): Slice[] {
  const columnAt = (ordinal: number): FileColumn | undefined => stored.columns[stored.places[ordinal]!];
  const columns = request.columns.map(columnAt);
  const leaves = columns.flatMap((column) => (column ? leavesOf(column.node) : []));
  const slices: Slice[] = [];
  let left = stored.rowCount;
  for (const group of stored.rowGroups) {
    const rowCount = Math.min(left, group.rowCount);
    left -= rowCount;
    if (
      rowCount === 0 ||
      !mayMatch(request.predicates, (ordinal) => extentOf(columnAt(ordinal), schema[ordinal]!.type, group))
    )
      continue;
    const chunks = new Map(leaves.map(({ index }) => [index, group.chunks[index]!]));
    slices.push({ file: stored.file, countsFile: slices.length === 0, rowCount, columns, chunks });
  }
  return slices;
}
