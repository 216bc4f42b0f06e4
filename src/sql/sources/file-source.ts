import { basename, relative, sep } from "node:path";
import { type Field, type Schema, structType } from "../../columnar/types";
import { cellAt, vectorOf } from "../../columnar/vector";
import { type FileTable, openTable, type TableFile } from "../../formats/open-table";
import { isWithin } from "../../formats/resolve-files";
import { planScan } from "../../formats/scan-table";
import type { OpenOptions, Predicate } from "../../formats/table";
import type { ReadOptions } from "../../protocol/read-options";
import type { Context } from "../../rdd/context";
import { computation } from "../../rdd/lineage/computation";
import { serialize } from "../../rdd/shipping/codec";
import { ShufflescopeError } from "../../runs/problem";
import { compileExpressions } from "../expressions/evaluator";
import { type Attribute, conjunction, type Expression, referencesOf } from "../expressions/expression";
import { printExpression } from "../expressions/print";
import { scanFile } from "../operators/scan";
import { parseSchema, parseType } from "../parser/types";
import { checkedPartitions } from "../settings";
import type { ScanRequest, Source } from "../source";
import { nodesOf } from "../tree";
import type { FileSyntax } from "./file-syntax";
import { predicateOf, printPredicate } from "./pushed-filters";
import { surveying } from "./survey-progress";

export interface FileSource extends Source {
  readonly table: FileTable;
}

/** The filters of a scan, by what they save. */
interface Pruning {
  /** They read partition columns only, so they choose whole files and need no second test. */
  readonly partitionFilters: readonly Expression[];
  /** They choose row groups. */
  readonly predicates: readonly Predicate[];
}

const FORMAT_LABELS: Partial<Record<string, string>> = {
  csv: "CSV",
  json: "JSON",
  parquet: "Parquet",
  text: "Text",
};

/** Surveys the files on the executors, and reports how they were read. */
export async function openFile(syntax: FileSyntax, context: Context): Promise<FileSource> {
  const table = await openTable(
    syntax.path,
    withParsedSchema(syntax.options),
    surveying(syntax.path, context),
  );
  context.emit({ type: "inputOpened", input: table.info });
  for (const problem of table.warnings) context.emit({ type: "warning", problem });
  const width = table.schema.length;
  return {
    table,
    schema: [...table.schema, ...positionField(syntax, table)],
    sizeInBytes: table.sizeInBytes,
    files: [syntax.path, ...table.files.map(({ path }) => path)],
    identity: JSON.stringify([
      syntax.path,
      syntax.options,
      syntax.rowPosition,
      table.files.map(({ path }) => path),
    ]),
    operator: `FileScan ${table.format}`,
    describe: (request) => describeScan(table, request, syntax, context.folder),
    scanInfo: (request) => ({
      format: table.format,
      path: locationOf(syntax.path, context.folder),
      columnsRead: request.ordinals.filter((i) => i < width && !table.partitionColumns.includes(i)).length,
      columns: width - table.partitionColumns.length,
      partitionColumns: table.partitionColumns.map((ordinal) => table.schema[ordinal]!.name),
      hasPartitionFilter: pruningOf(table, request).partitionFilters.length > 0,
    }),
    enforces: (filter, request) =>
      pruningOf(table, { ...request, filters: [filter] }).partitionFilters.length > 0,
    scan: (request) =>
      new Promise((resolve) => {
        const { partitionFilters, predicates } = pruningOf(table, request);
        const parts = planScan(table, {
          partitions: Math.max(context.partitions, partitionsBySize(table, request)),
          columns: request.ordinals.filter((ordinal) => ordinal < width),
          files: filesMeeting(partitionFilters, table, request),
          predicates,
        });
        resolve({
          partitionCount: parts.length,
          dependencies: [],
          compute: computation(scanFile, request.ordinals.indexOf(width)),
          splits: parts.map((part) => serialize(part)),
        });
      }),
  };
}

export function withParsedSchema({ schema, ...options }: ReadOptions): OpenOptions {
  if (schema === undefined) return options;
  const fields = typeof schema === "string" ? parseSchema(schema) : schema.map(parsedField);
  // As in Spark, NOT NULL is not trusted of a file.
  return { ...options, schema: fields.map((field) => ({ ...field, nullable: true })) };
}

function parsedField({ name, type }: { name: string; type: string }): Field {
  return { name, type: parseType(type), nullable: true };
}

function positionField({ path, rowPosition }: FileSyntax, { rowCount }: FileTable): Schema {
  if (rowPosition === undefined) return [];
  if (rowCount <= 2 ** 31) return [{ name: rowPosition, type: "int", nullable: false }];
  const cause = "Row positions are INTs, and this input has more rows than an INT can count.";
  throw new ShufflescopeError(cause, { file: path });
}

function partitionsBySize({ sizeInBytes }: FileTable, { maxPartitionBytes = -1 }: ScanRequest): number {
  return maxPartitionBytes > 0 ? checkedPartitions(Math.ceil(sizeInBytes / maxPartitionBytes)) : 1;
}

function ordinalOf({ id }: Attribute, { ordinals, output }: ScanRequest): number {
  return ordinals[output.findIndex((column) => column.id === id)]!;
}

function pruningOf(table: FileTable, request: ScanRequest): Pruning {
  // Rows are numbered as they are read, so none may be skipped.
  if (request.ordinals.includes(table.schema.length)) return { partitionFilters: [], predicates: [] };
  const isPartition = (column: Attribute): boolean =>
    table.partitionColumns.includes(ordinalOf(column, request));
  const partitionFilters = request.filters.filter((filter) => {
    const columns = referencesOf([filter]);
    // A user's function belongs on the executors.
    return (
      columns.length > 0 && columns.every(isPartition) && nodesOf(filter).every(({ kind }) => kind !== "udf")
    );
  });
  const predicates = (table.format === "parquet" ? request.filters : []).flatMap(
    (filter) =>
      predicateOf(filter, (column) => (isPartition(column) ? undefined : ordinalOf(column, request))) ?? [],
  );
  return { partitionFilters, predicates };
}

function filesMeeting(
  filters: readonly Expression[],
  table: FileTable,
  request: ScanRequest,
): readonly TableFile[] {
  const { files, partitionColumns } = table;
  if (filters.length === 0) return files;
  const levelOf = (column: Attribute): number => partitionColumns.indexOf(ordinalOf(column, request));
  const input = request.output.filter((column) => levelOf(column) !== -1);
  const columns = input.map((column) => {
    const level = levelOf(column);
    return vectorOf(
      column.type,
      files.map(({ partition }) => partition[level] ?? null),
    );
  });
  const verdicts = compileExpressions([conjunction(filters)], input, 0)[0]!({
    length: files.length,
    columns,
  });
  return files.filter((_, file) => cellAt(verdicts, file) === 1);
}

/** Relative, so that a plan reads the same on every machine. */
function locationOf(path: string, folder: string): string {
  return (isWithin(path, folder) && relative(folder, path).replaceAll(sep, "/")) || basename(path);
}

function describeScan(
  table: FileTable,
  request: ScanRequest,
  { path, options }: FileSyntax,
  folder: string,
): string {
  const { partitionFilters, predicates } = pruningOf(table, request);
  const list = (items: readonly string[]): string => `[${items.join(", ")}]`;
  const stored = request.ordinals.filter((ordinal) => !table.partitionColumns.includes(ordinal));
  const dataFilters = request.filters.filter((filter) => !partitionFilters.includes(filter));
  const details = [
    `DataFilters: ${list(dataFilters.map(printExpression))}`,
    `Format: ${FORMAT_LABELS[table.format] ?? table.format}`,
    `Location: ${locationOf(path, folder)}`,
    ...(options.limit === undefined ? [] : [`Limit: ${options.limit}`]),
    `PartitionFilters: ${list(partitionFilters.map(printExpression))}`,
    `PushedFilters: ${list(predicates.map((predicate) => printPredicate(predicate, table.schema)))}`,
    `ReadSchema: ${structType(stored.flatMap((ordinal) => table.schema[ordinal] ?? []))}`,
  ];
  return `[${request.output.map(printExpression).join()}] ${details.join(", ")}`;
}
