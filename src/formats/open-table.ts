import type { Field } from "../columnar/types";
import type { Cell } from "../columnar/vector";
import { ShufflescopeError } from "../runs/problem";
import { inputFile } from "./input-file";
import { isParquet } from "./parquet/footer";
import { PARQUET } from "./parquet/format";
import { discoverPartitions, isSameName } from "./partitions/discovery";
import { listFiles } from "./resolve-files";
import type { Format, OpenOptions, Parallel, Table } from "./table";
import { detectTextFormat, TEXT_FORMATS } from "./text-formats";

export interface TableFile {
  readonly path: string;
  readonly size: number;
  /** What its folders say, for each partition column. */
  readonly partition: readonly (Cell | null)[];
}

/** The table of some format, with the columns of its partition folders. */
export interface FileTable extends Table {
  readonly format: string;
  /** What the files hold by themselves. Each of its columns has the same place in the whole schema. */
  readonly stored: Table;
  /** The places of the partition columns in the schema, outermost folder first. */
  readonly partitionColumns: readonly number[];
  readonly files: readonly TableFile[];
  readonly sizeInBytes: number;
}

export function formatNamed(name: string): Format {
  const format = [PARQUET, ...TEXT_FORMATS].find((format) => format.name === name);
  if (!format) throw new ShufflescopeError(`There is no format "${name}".`);
  return format;
}

/** Opens a file, a folder or a glob, in the format that the options name or else the one that its content shows. */
export async function openTable(path: string, options: OpenOptions, parallel: Parallel): Promise<FileTable> {
  const listed = listFiles(path, options.basePath);
  const { fields, cells } = discoverPartitions(listed, options);
  const files = listed.map(({ path }, i) => ({ path, size: inputFile(path).size, partition: cells[i]! }));
  const paths = files.map((file) => file.path);
  const format = options.format ? formatNamed(options.format) : detectFormat(files, options);
  const stored = await format.open({ path, files: paths }, withoutColumns(options, fields), parallel);

  // As in Spark, a folder's value takes the place of a stored column of the same name.
  const schema = [...stored.schema];
  const partitionColumns = fields.map((field) => {
    const twin = schema.findIndex(({ name }) => isSameName(name, field.name));
    const place = twin === -1 ? schema.length : twin;
    schema[place] = field;
    return place;
  });
  const firstText = schema.map(({ type }, column) => {
    const level = partitionColumns.indexOf(column);
    if (level === -1) return stored.firstText[column];
    const file = type === "string" ? files.find(({ partition }) => partition[level] !== null) : undefined;
    return file && { value: file.partition[level] as string, place: { file: file.path } };
  });
  return {
    schema,
    rowCount: stored.rowCount,
    rowsOfFiles: stored.rowsOfFiles,
    info: { ...stored.info, columns: schema.map(({ name, type }) => ({ name, type })) },
    warnings: stored.warnings,
    firstText,
    format: format.name,
    stored,
    partitionColumns,
    files,
    sizeInBytes: files.reduce((sum, { size }) => sum + size, 0),
  };
}

function detectFormat(files: readonly TableFile[], options: OpenOptions): Format {
  const first = files.find(({ size }) => size > 0);
  return first && isParquet(first.path)
    ? PARQUET
    : detectTextFormat(
        files.map(({ path }) => path),
        options,
      );
}

function withoutColumns(options: OpenOptions, columns: readonly Field[]): OpenOptions {
  if (columns.length === 0) return options;
  const isStored = (name: string): boolean => !columns.some((column) => isSameName(column.name, name));
  const schema = options.schema?.filter(({ name }) => isStored(name));
  if (schema?.length === 0)
    throw new ShufflescopeError(
      "The schema has only partition columns. Add one from the files, or use the types option.",
    );
  const types =
    options.types && Object.fromEntries(Object.entries(options.types).filter(([name]) => isStored(name)));
  return { ...options, ...(schema && { schema }), ...(types && { types }) };
}
