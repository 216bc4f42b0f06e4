import type { Broadcast } from "../../rdd/broadcast";
import type { Context } from "../../rdd/context";
import { parallelize, type Rdd } from "../../rdd/rdd";
import { DRIVER_ONLY } from "../../rdd/shipping/pack";
import { type Place, ShufflescopeError } from "../../runs/problem";
import { suggest } from "../../runs/suggestion";
import type { Row } from "../analysis/syntax";
import { RULE_NAMES } from "../optimizer/optimizer";
import { QueryEngine } from "../query-engine";
import { DataFrame } from "./data-frame";
import { DataFrameReader } from "./reader";

export interface QueryOptions {
  /** What relative paths start from. The default is the working directory. */
  readonly folder?: string;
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
    { folder = process.cwd(), excludedRules = [] }: QueryOptions = {},
  ) {
    const unknown = excludedRules.find((name) => !RULE_NAMES.includes(name));
    if (unknown !== undefined) {
      throw new ShufflescopeError(`There is no optimizer rule "${unknown}". ${suggest(unknown, RULE_NAMES)}`);
    }
    this.queries = new QueryEngine(context, excludedRules);
    this.read = new DataFrameReader(this.queries, folder);
  }

  parallelize<T>(items: Iterable<T>, numPartitions?: number): Rdd<T> {
    return parallelize(this.context, items, numPartitions);
  }

  /** A DataFrame of plain objects. Column types follow from the values. */
  createDataFrame(rows: Iterable<Row>): DataFrame {
    return new DataFrame(this.queries, {
      kind: "rows",
      rows: Array.from(rows, (row) => ({ ...row })),
      children: [],
    });
  }

  /** Sends a value to each executor once. Functions read it as `.value`; `name` labels it in the DAG. */
  broadcast<T>(value: T, name?: string): Broadcast<T> {
    return this.context.broadcast(value, name);
  }

  /** Names a part of the work, such as "load" or "predict": its jobs carry the name, and its time is reported. */
  async phase<T>(name: string, work: () => Promise<T>): Promise<T> {
    const { context } = this;
    const outer = context.phase;
    context.phase = name;
    context.emit({ type: "phaseStarted", name });
    try {
      return await work();
    } finally {
      context.emit({ type: "phaseEnded", name });
      context.phase = outer;
    }
  }

  /** Records something that the reader of the run should know. */
  warn(message: string, place?: Place): void {
    this.context.emit({ type: "warning", problem: { message, place } });
  }

  /** Cancels what is running, and frees the session's caches, broadcasts and temporary files. */
  stop(): Promise<void> {
    return this.context.stop();
  }
}
