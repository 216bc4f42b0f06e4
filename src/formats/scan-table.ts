/** Reading an opened table: its format gives the stored columns, and each file's folders give the rest. */
import type { Batch } from "../columnar/batch";
import type { DataType } from "../columnar/types";
import { type Cell, constantVector } from "../columnar/vector";
import { type FileTable, formatNamed, type TableFile } from "./open-table";
import type { Part, Predicate, ReadCounters } from "./table";

export interface Scan {
  readonly partitions: number;
  /** Places in the table's schema. */
  readonly columns: readonly number[];
  /** The default is all of them. */
  readonly files?: readonly TableFile[];
  /** On stored columns only. Rows that fail them may be read all the same. */
  readonly predicates?: readonly Predicate[];
}

export interface ScanPart {
  readonly format: string;
  readonly part: Part;
  readonly storedColumns: readonly number[];
  /** The wanted partition columns, each with its place in a batch, in order of that place. */
  readonly constants: readonly { readonly at: number; readonly type: DataType }[];
  /** Their cells, by file. */
  readonly cells: ReadonlyMap<string, readonly (Cell | null)[]>;
}

export function planScan(
  table: FileTable,
  { partitions, columns, files = table.files, predicates = [] }: Scan,
): ScanPart[] {
  const { format, partitionColumns, schema } = table;
  const storedColumns = columns.filter((column) => !partitionColumns.includes(column));
  const constants = columns
    .map((column, at) => ({ at, type: schema[column]!.type, level: partitionColumns.indexOf(column) }))
    .filter(({ level }) => level !== -1);
  const cells = new Map(
    constants.length > 0
      ? files.map(({ path, partition }) => [path, constants.map(({ level }) => partition[level] ?? null)])
      : [],
  );
  const request = {
    partitions,
    columns: storedColumns,
    files: new Set(files.map(({ path }) => path)),
    predicates,
  };
  return formatNamed(format)
    .split(table.stored, request)
    .map((part) => ({ format, part, storedColumns, constants, cells }));
}

export function* readScanPart(
  { format, part, storedColumns, constants, cells }: ScanPart,
  counters: ReadCounters,
): Generator<Batch> {
  for (const batch of formatNamed(format).read(part, storedColumns, counters)) {
    const columns = [...batch.columns];
    constants.forEach(({ at, type }, i) =>
      columns.splice(at, 0, constantVector(type, cells.get(batch.file)![i] ?? null)),
    );
    yield { length: batch.length, columns };
  }
}

/** Every row and column, on the calling thread. */
export function readTable(
  table: FileTable,
  counters: ReadCounters = { filesRead: 0, inputBytes: 0, inputRecords: 0 },
): Generator<Batch> {
  return readScanPart(planScan(table, { partitions: 1, columns: [...table.schema.keys()] })[0]!, counters);
}
