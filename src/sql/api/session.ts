import { resolve } from "node:path";
import type { Accumulator } from "../../rdd/accumulator";
import type { Broadcast } from "../../rdd/broadcast";
import { callSite } from "../../rdd/call-site";
import type { Context } from "../../rdd/context";
import { parallelize, textFile } from "../../rdd/operations/sources";
import { Rdd } from "../../rdd/rdd";
import { DRIVER_ONLY } from "../../rdd/shipping/pack";
import { type Place, ShufflescopeError } from "../../runs/problem";
import { type Backend, noRddsOnSpark } from "../backend";
import { rangeNode } from "../parser/tables";
import { QueryEngine } from "../query-engine";
import { referencedFile } from "../sources/file-syntax";
import { isRecord } from "../sources/value-types";
import { checkedRules, RuntimeConfig } from "../statements/configuration";
import { execute } from "../statements/execute";
import { Namespace } from "../statements/namespace";
import type { ColumnSyntax } from "../syntax";
import { ABSENT_FROM_SESSIONS, refuseMembers } from "./absent-members";
import { Catalog } from "./catalog";
import { checkedName, type Operand, operandSyntax } from "./column";
import { DataFrame } from "./data-frame";
import "./rdd-to-frame";
import { DataFrameReader } from "./reader";
import { recordsFrame, type SchemaOrNames } from "./records";
import { bind } from "./sql-columns";
import { UdfRegistration } from "./user-functions";

export interface QueryOptions {
  /** Optimizer rules to switch off, by name. */
  readonly excludedRules?: readonly string[];
}

type SqlArguments = Readonly<Record<string, Operand>> | readonly Operand[];

/** The one way in: RDDs, DataFrames and broadcasts all start here. */
export class Session {
  /** @internal */
  static readonly [DRIVER_ONLY] =
    "Only the driver can use the session: read or broadcast what the function needs first.";

  readonly conf: RuntimeConfig;
  readonly catalog: Catalog;
  readonly udf: UdfRegistration;
  private readonly queries: Backend;
  private readonly namespace: Namespace;

  /** @internal */
  constructor(
    private readonly context: Context,
    { excludedRules = [] }: QueryOptions = {},
    backendFor = (rules: readonly string[]): Backend => new QueryEngine(context, rules),
  ) {
    this.queries = backendFor(checkedRules(excludedRules));
    this.namespace = new Namespace(this.queries, (file) => referencedFile(file, context.folder));
    this.conf = new RuntimeConfig(this.queries);
    this.catalog = new Catalog(this.namespace);
    this.udf = new UdfRegistration(this.namespace);
  }

  /** A new reader each time, as in Spark, so that no option carries over. */
  get read(): DataFrameReader {
    return new DataFrameReader(this.queries);
  }

  /** One statement. `args` are the values of its `:name` markers, or of its `?` markers in order; they are never read as SQL. */
  sql(text: string, args: SqlArguments = {}): DataFrame {
    if (typeof text !== "string") throw new ShufflescopeError("sql() takes the text of a statement.");
    if (!Array.isArray(args) && !isRecord(args))
      throw new ShufflescopeError(
        "The parameters of sql() go in an array, for ?, or in an object, for :name.",
      );
    return this.statement(text, callSite(), args);
  }

  /** @internal As `sql`, for a statement whose first character stands at `place`. A place with no column stands for all of it. */
  statement(text: string, place?: Place, args: SqlArguments = {}): DataFrame {
    const given = new Map<string, Operand>(Object.entries(args));
    // Only a marker that is used has its value typed. A view that is parsed again gets the same constant.
    const constants = new Map<string, ColumnSyntax>();
    const parameter = (marker: string | number): ColumnSyntax | undefined => {
      const key = String(marker);
      if (given.has(key) && !constants.has(key))
        constants.set(key, bind(operandSyntax(given.get(key) as Operand), this.namespace.scope()));
      return constants.get(key);
    };
    return new DataFrame(
      this.queries,
      execute({ text, origin: place, parameter }, this.namespace, this.conf),
    );
  }

  /** A temporary view. */
  table(name: string): DataFrame {
    const view = this.namespace.requireView(checkedName(name));
    return new DataFrame(this.queries, view).alias(name);
  }

  /** One BIGINT column, `id`, up to but not including the end: `range(end)` or `range(start, end)`. */
  range(
    first: number | bigint,
    second?: number | bigint,
    step: number | bigint = 1,
    numPartitions?: number,
  ): DataFrame {
    const [start, end] = second === undefined ? [0, first] : [first, second];
    return new DataFrame(
      this.queries,
      rangeNode(asBigint(start), asBigint(end), asBigint(step), numPartitions),
    );
  }

  parallelize<K, V>(items: Iterable<[K, V]>, numPartitions?: number): Rdd<[K, V]>;
  parallelize<T>(items: Iterable<T>, numPartitions?: number): Rdd<T>;
  parallelize<T>(items: Iterable<T>, numPartitions?: number): Rdd<T> {
    return Rdd.of(parallelize(this.local("parallelize()"), items, numPartitions));
  }

  /** The lines of a file, a folder or a glob. The encoding is UTF-8 unless the file marks another or one is given. */
  textFile(path: string, numPartitions?: number, options: { readonly encoding?: string } = {}): Rdd<string> {
    return Rdd.of(
      textFile(this.local("textFile()"), resolve(this.context.folder, path), numPartitions, options.encoding),
    );
  }

  /** A DataFrame of objects, arrays or lone values. `schema` is such as "id INT, tags ARRAY<STRING>", or only the names. */
  createDataFrame<T>(records: Iterable<T> | Rdd<T>, schema: SchemaOrNames = []): DataFrame {
    return recordsFrame(this.queries, records, schema);
  }

  /** A total that tasks add to. Terms are numbers, unless `merge` says how two of another type combine. */
  accumulator(initial?: number): Accumulator<number>;
  accumulator<T>(initial: T, merge: (total: T, term: T) => T): Accumulator<T>;
  accumulator(initial: unknown = 0, merge?: (total: unknown, term: unknown) => unknown): unknown {
    if (!merge && typeof initial !== "number" && typeof initial !== "bigint") {
      throw new ShufflescopeError(
        "An accumulator of anything but numbers needs a function that merges two values.",
      );
    }
    return this.local("accumulator()").accumulator(
      initial,
      merge ?? ((total, term) => (total as number) + (term as number)),
      merge ? undefined : typeof initial,
    );
  }

  /** Ends an executor's thread, with its cached partitions and its shuffle output, to show how they are recovered. */
  loseExecutor(id = 0): Promise<void> {
    return this.local("loseExecutor()").loseExecutor(id);
  }

  /** Sends a value to each executor once. Functions read it as `.value`; `name` labels it in the DAG. */
  broadcast<T>(value: T, name?: string): Broadcast<T> {
    return this.local("session.broadcast()").broadcast(value, name);
  }

  /** Names a part of the work, such as "load" or "predict": its jobs carry the name, and its time is reported. */
  async phase<T>(name: string, work: () => Promise<T>): Promise<T> {
    const { context } = this;
    context.phases.push(name);
    context.emit({ type: "phaseStarted", name });
    try {
      return await work();
    } finally {
      context.emit({ type: "phaseEnded", name });
      context.phases.splice(context.phases.lastIndexOf(name), 1);
    }
  }

  /** Records something that the reader of the run should know. */
  warn(message: string, place?: Place): void {
    this.context.warn({ message, place });
  }

  /** Cancels what is running, and frees the session's caches, broadcasts and temporary files. */
  async stop(): Promise<void> {
    await Promise.all([this.context.stop(), this.queries.close?.()]);
  }

  /** For what only the local engine has. */
  private local(what: string): Context {
    if (this.queries.sparkSettings) throw noRddsOnSpark(what, callSite());
    return this.context;
  }
}

refuseMembers(Session.prototype, "session", ABSENT_FROM_SESSIONS);

function asBigint(value: number | bigint): bigint {
  if (typeof value === "bigint" ? BigInt.asIntN(64, value) === value : Number.isSafeInteger(value))
    return BigInt(value);
  throw new ShufflescopeError(
    `range() takes whole numbers that fit in a BIGINT, and was given ${String(value)}.`,
  );
}
