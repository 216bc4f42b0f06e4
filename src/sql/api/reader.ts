import { refuseClusterPath } from "../../formats/resolve-files";
import type { Table } from "../../formats/table";
import type { FormatName, ReadOptions } from "../../protocol/read-options";
import { callSite } from "../../rdd/call-site";
import type { Backend } from "../backend";
import { fileSyntax } from "../sources/file-syntax";
import { entriesOf, type GivenOptions } from "../sources/spark-options";
import { ABSENT_FROM_READERS, refuseMembers } from "./absent-members";
import { DataFrame } from "./data-frame";

export interface FileOptions extends ReadOptions {
  /** Adds a last column of this name with each row's position in the input, from 0, whatever the partitioning. */
  readonly rowPosition?: string;
}

export type CsvOptions = FileOptions;

/** `session.read`. A path is a file, a folder or a glob. What the options leave out is detected. */
export class DataFrameReader {
  private given: GivenOptions = [];

  /** @internal */
  constructor(private readonly engine: Backend) {}

  /** The format for `load`. */
  format(name: FormatName | (string & {})): this {
    return this.option("format", name);
  }

  /** The columns, as in `"id BIGINT, name STRING"` or as `frame.schema()` gives them. */
  schema(schema: NonNullable<ReadOptions["schema"]>): this {
    return this.option("schema", schema);
  }

  /** As in Spark, the name may be in any letter case, and the value may be text, such as "true". */
  option(name: keyof FileOptions | (string & {}), value: FileOptions[keyof FileOptions]): this {
    return this.options({ [name]: value });
  }

  options(options: FileOptions | Readonly<Record<string, FileOptions[keyof FileOptions]>>): this {
    this.given = [...this.given, ...entriesOf(options)];
    return this;
  }

  /** Reads in the format that was named, or else in the one that the content shows. */
  load(path?: string, options: FileOptions = {}): DataFrame {
    return this.read(undefined, path, options);
  }

  /** Delimited text. */
  csv(path: string, options: FileOptions = {}): DataFrame {
    return this.read("csv", path, options);
  }

  /** JSON Lines, or an array of records. */
  json(path: string, options: FileOptions = {}): DataFrame {
    return this.read("json", path, options);
  }

  parquet(path: string, options: FileOptions = {}): DataFrame {
    return this.read("parquet", path, options);
  }

  /** A row for each line, in the column `value`. */
  text(path: string, options: FileOptions = {}): DataFrame {
    return this.read("text", path, options);
  }

  /** A graph with an edge on each line. */
  edges(path: string, options: FileOptions = {}): DataFrame {
    return this.read("edges", path, options);
  }

  /** A graph with a node and its neighbours on each line. */
  adjacency(path: string, options: FileOptions = {}): DataFrame {
    return this.read("adjacency", path, options);
  }

  /** Lines of a label and its features. */
  sparse(path: string, options: FileOptions = {}): DataFrame {
    return this.read("sparse", path, options);
  }

  private read(format: FormatName | undefined, path: string | undefined, options: FileOptions): DataFrame {
    const given: GivenOptions = [...this.given, ["format", format], ["path", path], ...entriesOf(options)];
    const syntax = fileSyntax(given, this.engine.context.folder);
    if (!this.engine.sparkSettings) refuseClusterPath(syntax.path);
    return new DataFrame(this.engine, { ...syntax, place: callSite() });
  }
}

refuseMembers(DataFrameReader.prototype, "DataFrameReader", ABSENT_FROM_READERS);

/** @internal How the file behind a frame fresh from `session.read` was read, for messages that name a line of it. */
export function tableOf({ engine, query }: DataFrame): Promise<Table> {
  if (query.kind !== "file") throw new Error("Only a frame that reads a file has a table.");
  return engine.tableOf(query);
}
