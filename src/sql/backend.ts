import type { Batch } from "../columnar/batch";
import type { Schema } from "../columnar/types";
import type { Table } from "../formats/table";
import type { TableLayout } from "../formats/write/part-files";
import type { SaveMode } from "../formats/write/save-modes";
import type { Context } from "../rdd/context";
import { type Place, ShufflescopeError } from "../runs/problem";
import type { SqlSettings } from "./settings";
import type { FileSyntax } from "./sources/file-syntax";
import type { QuerySyntax, SourceSyntax } from "./syntax";

export interface WriteRequest {
  /** Absolute, or one that only a cluster knows. */
  readonly path: string;
  readonly mode: SaveMode;
  /** Throws if the files cannot hold these columns. */
  readonly layoutFor: (schema: Schema) => TableLayout;
}

/** What computes a session's queries: the local engine, or a real Spark. The API only builds syntax, and hands it here. */
export interface Backend {
  readonly context: Context;
  settings: SqlSettings;
  /** Only a real Spark has this: the settings of its own that the program has given. It also parses SQL text itself. */
  readonly sparkSettings?: Map<string, string>;

  /** Reads what a leaf stands for now, so that later changes to it do not show. */
  open(source: SourceSyntax): Promise<unknown>;
  /** How the files are read. */
  tableOf(file: FileSyntax): Promise<Table>;

  schemaOf(query: QuerySyntax): Promise<Schema>;
  /** Whether its rows come in one order whatever is done with them next, as they do until a shuffle. */
  keepsOrder(query: QuerySyntax): Promise<boolean>;
  explain(query: QuerySyntax, extended?: boolean): Promise<string>;
  /** Records the plan in the run, and gives its text. Nothing runs. */
  recordPlan(query: QuerySyntax): Promise<string>;

  collect(
    query: QuerySyntax,
    place: Place | undefined,
  ): Promise<{ schema: Schema; plan: string; batches: Batch[] }>;
  write(query: QuerySyntax, request: WriteRequest, place: Place | undefined): Promise<void>;
  /** A leaf with the query's rows, which the executors keep once they are computed. */
  checkpoint(query: QuerySyntax, place: Place | undefined): Promise<QuerySyntax>;

  /** From now on, every query that holds this one reads its rows from the executors' memory. */
  cache(query: QuerySyntax): void;
  isCached(query: QuerySyntax): boolean;
  uncache(query: QuerySyntax): void;
  /** Frees what the session holds outside this process. */
  close?(): Promise<void>;
}

export function noRddsOnSpark(what: string, place?: Place): ShufflescopeError {
  return new ShufflescopeError(
    `${what} belongs to the RDD API, which Spark Connect does not have. Use DataFrames or SQL, or set backend to local.`,
    place,
  );
}

export function noUdfsOnSpark(place?: Place): ShufflescopeError {
  return new ShufflescopeError(
    "A JavaScript UDF cannot run on Spark. Write it with built-in functions, or set backend to local.",
    place,
  );
}
