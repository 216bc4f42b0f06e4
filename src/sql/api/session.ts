import { resolve } from "node:path";
import type { Accumulator } from "../../rdd/accumulator";
import type { Broadcast } from "../../rdd/broadcast";
import type { Context } from "../../rdd/context";
import { parallelize, textFile } from "../../rdd/operations/sources";
import { Rdd } from "../../rdd/rdd";
import { DRIVER_ONLY } from "../../rdd/shipping/pack";
import { type Place, ShufflescopeError } from "../../runs/problem";
import { suggest } from "../../runs/suggestion";
import { asRow } from "../sources/row-schema";
import { RULE_NAMES } from "../optimizer/optimizer";
import { QueryEngine } from "../query-engine";
import { DataFrame } from "./data-frame";
import { DataFrameReader } from "./reader";

export interface QueryOptions {
  /** Optimizer rules to switch off, by name. */
  readonly excludedRules?: readonly string[];
}

/** The one way in: RDDs, DataFrames and broadcasts all start here. */
export class Session {
  /** @internal */
  static readonly [DRIVER_ONLY] =
    "Only the driver can use the session: read or broadcast what the function needs first.";

  readonly read: DataFrameReader;
  private readonly queries: QueryEngine;

  /** @internal */
  constructor(
    private readonly context: Context,
    { excludedRules = [] }: QueryOptions = {},
  ) {
    const unknown = excludedRules.find((name) => !RULE_NAMES.includes(name));
    if (unknown !== undefined) {
      throw new ShufflescopeError(`There is no optimizer rule "${unknown}". ${suggest(unknown, RULE_NAMES)}`);
    }
    this.queries = new QueryEngine(context, excludedRules);
    this.read = new DataFrameReader(this.queries, context.folder);
  }

  parallelize<K, V>(items: Iterable<[K, V]>, numPartitions?: number): Rdd<[K, V]>;
  parallelize<T>(items: Iterable<T>, numPartitions?: number): Rdd<T>;
  parallelize<T>(items: Iterable<T>, numPartitions?: number): Rdd<T> {
    return Rdd.of(parallelize(this.context, items, numPartitions));
  }

  /** The lines of a file, a folder or a glob. The encoding is UTF-8 unless the file marks another or one is given. */
  textFile(path: string, numPartitions?: number, options: { readonly encoding?: string } = {}): Rdd<string> {
    return Rdd.of(
      textFile(this.context, resolve(this.context.folder, path), numPartitions, options.encoding),
    );
  }

  /** A DataFrame of objects, arrays or lone values. Column types follow from the values; `names` renames the columns. */
  createDataFrame<T>(records: Iterable<T> | Rdd<T>, names: readonly string[] = []): DataFrame {
    if (records instanceof Rdd) return records.toDF(...names);
    const rows = Array.from(records, (record) => ({ ...asRow(record) }));
    const frame = new DataFrame(this.queries, { kind: "rows", rows, children: [] });
    return names.length > 0 ? frame.toDF(...names) : frame;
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
    return this.context.accumulator(
      initial,
      merge ?? ((total, term) => (total as number) + (term as number)),
      merge ? undefined : typeof initial,
    );
  }

  /** Ends an executor's thread, with its cached partitions and its shuffle output, to show how they are recovered. */
  loseExecutor(id = 0): Promise<void> {
    return this.context.loseExecutor(id);
  }

  /** Sends a value to each executor once. Functions read it as `.value`; `name` labels it in the DAG. */
  broadcast<T>(value: T, name?: string): Broadcast<T> {
    return this.context.broadcast(value, name);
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
  stop(): Promise<void> {
    return this.context.stop();
  }
}
