import { existsSync, statSync } from "node:fs";
import type { Schema } from "../../columnar/types";
import { cellAt } from "../../columnar/vector";
import type { FileTable } from "../../formats/open-table";
import { isWithin, nearestExisting } from "../../formats/resolve-files";
import type { Table } from "../../formats/table";
import { DEFAULT_UPLOAD_LIMIT_MB, isClusterPath } from "../../protocol/backend";
import type { FormatName, ReadOptions } from "../../protocol/read-options";
import type { Context } from "../../rdd/context";
import { formatBytes } from "../../runs/format";
import type { JsonObject } from "../../runs/json";
import { getOrCreate } from "../../runs/maps";
import { type FileSource, openFile, withParsedSchema } from "../../sql/sources/file-source";
import type { FileSyntax } from "../../sql/sources/file-syntax";
import type { QuerySyntax } from "../../sql/syntax";
import { refuseMisfits } from "./cluster-misfits";
import { type Cluster, findOnCluster, isMapped, onCluster, unglobbed } from "./cluster-paths";
import { type ClusterFiles, readOnCluster } from "./cluster-reading";
import type { Operations } from "./operations";
import type { Uploads } from "./uploads";
import type { Message } from "./wire/messages";

/** So many first rows of a file are uploaded, however large the rest of it is. */
const MOST_LIMITED_ROWS = 100_000;
const FORMAT_OF_ENDING = /\.(csv|json|parquet|txt)l?(\.\w{2,4})?\/?$/i;

/** Decides for each file whether it is uploaded or read by the cluster. */
export class Files {
  /** The paths that this session had Spark write. */
  readonly written: string[] = [];
  private readonly surveys = new WeakMap<FileSyntax, Promise<FileSource>>();
  private readonly relations = new WeakMap<FileSyntax, Promise<Message>>();
  private readonly uploaded = new Map<string, Promise<Message>>();

  constructor(
    private readonly cluster: Cluster,
    private readonly operations: Operations,
    private readonly uploads: Uploads,
    private readonly context: Context,
  ) {}

  relationOf(file: FileSyntax): Promise<Message> {
    return getOrCreate(this.relations, file, () =>
      this.isOutOfSight(file) ? this.readUnseen(file) : this.readSeen(file),
    );
  }

  /** Of files that only the cluster sees, it takes a job to count the rows. */
  async tableOf(file: FileSyntax): Promise<Table> {
    if (!this.isOutOfSight(file)) return (await this.survey(file)).table;
    const input = await this.relationOf(file);
    const schema = (await this.operations.schemaOf(input)).slice(
      0,
      file.rowPosition === undefined ? undefined : -1,
    );
    const { batches } = await this.operations.collect({
      project: { input, columns: [{ sql: { text: "count(*)" } }] },
    });
    const rows = Number(cellAt(batches[0]!.columns[0]!, 0));
    const columns = schema.map(({ name, type }) => ({ name, type }));
    const options = { ...(file.options as JsonObject), schema: columns };
    const info = {
      path: file.path,
      format: formatOf(file),
      files: 1,
      rows,
      columns,
      options,
      surveyBytes: 0,
    };
    return { schema, rowCount: rows, rowsOfFiles: [rows], info, warnings: [], firstText: [] };
  }

  /** The files of this machine that these queries read themselves. */
  async localPathsOf(queries: Iterable<QuerySyntax>): Promise<string[]> {
    const seen = [...queries].flatMap((query) =>
      query.kind === "file" && !this.isOutOfSight(query) ? query : [],
    );
    return (await Promise.all(seen.map((file) => this.survey(file)))).flatMap(({ files }) => files);
  }

  /** What the cluster calls the other inputs of these queries, which it alone sees. */
  unseenPathsOf(queries: Iterable<QuerySyntax>): string[] {
    return [...queries].flatMap((query) =>
      query.kind === "file" && this.isOutOfSight(query)
        ? (findOnCluster(query.path, this.cluster) ?? [])
        : [],
    );
  }

  private survey(file: FileSyntax): Promise<FileSource> {
    return getOrCreate(this.surveys, file, () => openFile(file, this.context));
  }

  /** A path of the cluster, or one of ours whose files are only there: a copy here of what Spark has written may be old. */
  private isOutOfSight({ path }: FileSyntax): boolean {
    if (isClusterPath(path)) return true;
    const isMissing = !existsSync(path) && !/[*?[{]/.test(path);
    return isMapped(path, this.cluster.settings)
      ? isMissing || this.wasWritten(path)
      : isMissing && this.wasWritten(path);
  }

  private wasWritten(path: string): boolean {
    return this.written.some((target) => !isClusterPath(target) && isWithin(path, target));
  }

  private async readSeen(file: FileSyntax): Promise<Message> {
    const { table, schema, identity } = await this.survey(file);
    const limit = (this.cluster.settings.uploadLimitMb ?? DEFAULT_UPLOAD_LIMIT_MB) * 2 ** 20;
    const isFew = file.options.limit !== undefined && table.rowCount <= MOST_LIMITED_ROWS && limit > 0;
    // What Spark wrote need not come back here, and its scan then prunes columns and folders.
    const isSparks = table.format === "parquet" && this.wasWritten(file.path);
    if (isSparks || (table.sizeInBytes > limit && !isFew)) {
      const need = `Its ${formatBytes(table.sizeInBytes)} are more than the ${formatBytes(limit)} that are uploaded`;
      refuseMisfits(table);
      return this.read(surveyed(file, table, (path) => onCluster(path, this.cluster, need)));
    }
    const key = JSON.stringify([
      identity,
      table.files.map(({ path, size }) => [size, statSync(path).mtimeMs]),
    ]);
    if (!this.uploaded.has(key)) this.uploaded.set(key, this.uploads.table(table, schema));
    return this.uploaded.get(key)!;
  }

  private readUnseen(file: FileSyntax): Promise<Message> {
    const { path, options, rowPosition } = file;
    const basePath = options.basePath && findOnCluster(options.basePath, this.cluster);
    const paths = [isClusterPath(path) ? path : unglobbed(findOnCluster(path, this.cluster)!)];
    const schema: Schema | undefined = withParsedSchema(options).schema;
    if (formatOf(file) === "csv" && options.header === undefined && !this.wasWritten(path)) {
      const message = `${path} is taken to have a header, since only the cluster can see it. Set header to say.`;
      this.context.warn({ message, place: file.place });
    }
    return this.read({
      format: formatOf(file),
      paths,
      options: { ...options, basePath },
      schema,
      rowPosition,
    });
  }

  private read(files: ClusterFiles): Promise<Message> {
    const { operations } = this;
    return readOnCluster(
      files,
      (relation) => operations.schemaOf(relation),
      (relation) => operations.keep(relation, false),
    );
  }
}

/** With the schema and the options that our reader found. A glob of ours is not one of Spark's, so its files are listed. */
function surveyed(file: FileSyntax, table: FileTable, there: (path: string) => string): ClusterFiles {
  const { path, rowPosition } = file;
  const { schema, info, partitionColumns } = table;
  const isGlob = !existsSync(path);
  const basePath =
    file.options.basePath ?? (isGlob && partitionColumns.length > 0 ? nearestExisting(path) : undefined);
  const found = { header: false, ...info.options } as ReadOptions;
  return {
    format: table.format as FormatName,
    paths: (isGlob ? table.files.map((each) => each.path) : [path]).map((each) => unglobbed(there(each))),
    options: { ...found, mode: info.badRows ? found.mode : undefined, basePath: basePath && there(basePath) },
    schema,
    partitionNames: partitionColumns.map((column) => schema[column]!.name),
    rowPosition,
  };
}

/** What cannot be looked into goes by its name, and else is Parquet, as in Spark. */
function formatOf({ path, options }: FileSyntax): FormatName {
  const ending = FORMAT_OF_ENDING.exec(path)?.[1]?.toLowerCase() ?? "parquet";
  return options.format ?? (ending === "txt" ? "text" : (ending as FormatName));
}
