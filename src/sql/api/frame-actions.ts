import type { Batch } from "../../columnar/batch";
import { concatenate } from "../../columnar/concatenate";
import type { DataType, Schema } from "../../columnar/types";
import { type Value, valueAt } from "../../columnar/value";
import { cellAt, type Vector } from "../../columnar/vector";
import { callSite } from "../../rdd/call-site";
import type { Rdd } from "../../rdd/rdd";
import { DRIVER_ONLY } from "../../rdd/shipping/pack";
import { ShufflescopeError } from "../../runs/problem";
import { distinctNames, type Row, rowMaker } from "../operators/rows";
import { callNode, STAR } from "../parser/nodes";
import type { Backend } from "../backend";
import { Namespace } from "../statements/namespace";
import type { QuerySyntax } from "../syntax";
import { checkedName, operandSyntax } from "./column";
import { rddOf } from "./frame-rdd";
import { schemaText, tableText } from "./layout";
import { DataFrameWriter } from "./writer";

/** The methods of a DataFrame that give something other than a DataFrame. */
export class FrameActions {
  /** @internal */
  static readonly [DRIVER_ONLY] =
    "A DataFrame cannot be used inside a function: join it, or broadcast its rows.";

  /** @internal */
  constructor(
    /** @internal */ readonly engine: Backend,
    /** @internal */ readonly query: QuerySyntax,
  ) {}

  schema(): Promise<Schema> {
    return this.engine.schemaOf(this.query);
  }

  async columns(): Promise<string[]> {
    return (await this.schema()).map(({ name }) => name);
  }

  async dtypes(): Promise<[name: string, type: DataType][]> {
    return (await this.schema()).map(({ name, type }) => [name, type]);
  }

  /** Prints the columns as a tree, down to so many levels. */
  async printSchema(levels = Infinity): Promise<void> {
    console.log(schemaText(await this.schema(), levels > 0 ? levels : Infinity));
  }

  /** The physical plan as text, after the logical ones if `extended`. It does not run the query. */
  explain(extended: boolean | "simple" | "extended" = false): Promise<string> {
    if (typeof extended !== "boolean" && !["simple", "extended"].includes(extended))
      throw new ShufflescopeError(
        `explain("${extended}") is not supported. The modes are "simple" and "extended".`,
      );
    return this.engine.explain(this.query, extended === true || extended === "extended");
  }

  collect(): Promise<Row[]> {
    return this.rowsOf(this.query);
  }

  /** @internal Rows as arrays, so that names can repeat, and the physical plan that gave them. */
  async collectTable(): Promise<{ schema: Schema; rows: Value[][]; plan: string }> {
    const { schema, plan, batches } = await this.engine.collect(this.query, callSite() ?? this.query.place);
    return { schema, rows: arraysOf(batches, valueAt), plan };
  }

  async count(): Promise<number> {
    const counting: QuerySyntax = {
      kind: "select",
      columns: [callNode("count", [STAR])],
      children: [this.query],
    };
    const { batches } = await this.engine.collect(counting, callSite());
    return Number(arraysOf(batches, cellAt)[0]![0]);
  }

  take(count: number): Promise<Row[]> {
    return this.rowsOf(this.limited(count));
  }

  /** Undefined if there are no rows. */
  async first(): Promise<Row | undefined> {
    return (await this.take(1))[0];
  }

  head(): Promise<Row | undefined>;
  head(count: number): Promise<Row[]>;
  head(count?: number): Promise<Row[] | Row | undefined> {
    return count === undefined ? this.first() : this.take(count);
  }

  async isEmpty(): Promise<boolean> {
    const { batches } = await this.engine.collect(
      { kind: "select", columns: [], children: [this.limited(1)] },
      callSite(),
    );
    return batches.every(({ length }) => length === 0);
  }

  /** Prints the first rows. `truncate` is the longest cell, where `true` is 20 and `false` is no limit. */
  async show(rows = 20, truncate: boolean | number = true, vertical = false): Promise<void> {
    checkCount("show", rows, 0);
    const { schema, batches } = await this.engine.collect(
      this.limited(Math.min(rows + 1, 2 ** 31 - 1)),
      callSite(),
    );
    console.log(
      tableText(schema, arraysOf(batches, cellAt), {
        rows,
        truncate: truncate === true ? 20 : Number(truncate),
        vertical,
      }),
    );
  }

  get write(): DataFrameWriter {
    return new DataFrameWriter(this.engine, this.query);
  }

  /** Lets SQL read this frame by name. */
  createTempView(name: string): void {
    Namespace.of(this.engine).define({ name: checkedName(name), query: this.query }, false);
  }

  createOrReplaceTempView(name: string): void {
    Namespace.of(this.engine).define({ name: checkedName(name), query: this.query }, true);
  }

  /** Keeps the rows on the executors once they are computed, for this frame and for all that are made from it. */
  cache(): this {
    Namespace.of(this.engine).cache(this.query);
    return this;
  }

  /** The same as `cache()`: rows stay in memory, and spill to disk. */
  persist(level: "MEMORY_AND_DISK" = "MEMORY_AND_DISK"): this {
    if ((level as string) !== "MEMORY_AND_DISK")
      throw new ShufflescopeError(
        `The storage level ${level} is not supported for a DataFrame, only MEMORY_AND_DISK.`,
      );
    return this.cache();
  }

  unpersist(): this {
    Namespace.of(this.engine).uncache(this.query);
    return this;
  }

  get isCached(): boolean {
    return Namespace.of(this.engine).isCached(this.query);
  }

  /** The same rows, in the same order, as an RDD. */
  get rdd(): Rdd<Row> {
    return rddOf(this);
  }

  /** @internal What `console.log(frame)` prints, in place of the engine's insides. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return "DataFrame (await its show() or collect() to see rows)";
  }

  private limited(count: number): QuerySyntax {
    return { kind: "limit", count: operandSyntax(checkCount("take", count, 0)), children: [this.query] };
  }

  private async rowsOf(query: QuerySyntax): Promise<Row[]> {
    const { schema, batches } = await this.engine.collect(query, callSite());
    return concatenate(batches.map(rowMaker(distinctNames(schema))));
  }
}

/** @internal */
export function checkCount(method: string, count: number, least: number): number {
  if (Number.isInteger(count) && count >= least) return count;
  throw new ShufflescopeError(
    `${method}() takes a whole number, at least ${least}, and was given ${String(count)}.`,
  );
}

/** @internal */
export function arraysOf<T>(batches: readonly Batch[], read: (vector: Vector, row: number) => T): T[][] {
  return batches.flatMap(({ length, columns }) =>
    Array.from({ length }, (_, row) => columns.map((vector) => read(vector, row))),
  );
}
