import type { Batch } from "../../columnar/batch";
import type { Schema } from "../../columnar/types";
import { callSite } from "../../rdd/call-site";
import { computation } from "../../rdd/lineage/computation";
import type { Lineage } from "../../rdd/lineage/lineage";
import { slices } from "../../rdd/operations/sources";
import { Rdd } from "../../rdd/rdd";
import { DRIVER_ONLY } from "../../rdd/shipping/pack";
import { type Place, ShufflescopeError } from "../../runs/problem";
import type { ColumnSyntax, QuerySyntax, Row } from "../analysis/syntax";
import { outputOf } from "../logical-plan";
import { collectBatches } from "../operators/exchange";
import { batchesToRows, rowMaker } from "../operators/rows";
import { explain } from "../physical/explain";
import { QueryEngine } from "../query-engine";
import { type Column, type ColumnOrName, syntaxOf } from "./column";
import { count } from "./functions";

/**
 * A table that is described now and computed later. As with Spark Connect, nothing is opened or checked until
 * a method that returns a promise needs it.
 */
export class DataFrame {
  /** @internal */
  static readonly [DRIVER_ONLY] =
    "A DataFrame cannot be used inside a function: join it, or broadcast its rows.";

  /** @internal */
  constructor(
    /** @internal */ readonly engine: QueryEngine,
    /** @internal */ readonly query: QuerySyntax,
  ) {}

  select(...columns: ColumnOrName[]): DataFrame {
    return this.derive({ kind: "select", columns: columns.map(syntaxOf), children: [this.query] });
  }

  /** Adds a column, or replaces the one of that name. */
  withColumn(name: string, column: Column): DataFrame {
    return this.derive({ kind: "withColumn", name, column: syntaxOf(column), children: [this.query] });
  }

  /** Renames all the columns, in order. */
  toDF(...names: string[]): DataFrame {
    return this.derive({ kind: "rename", names, children: [this.query] });
  }

  filter(condition: Column): DataFrame {
    return this.derive({ kind: "filter", condition: syntaxOf(condition), children: [this.query] });
  }

  /** Every row with every row of the other. The side with a broadcast hint, or else the smaller, is broadcast. */
  crossJoin(other: DataFrame): DataFrame {
    return this.derive({ kind: "crossJoin", children: [this.query, other.query] });
  }

  hint(name: "broadcast"): DataFrame {
    if (name.toLowerCase() !== "broadcast")
      throw new ShufflescopeError(`The hint "${name}" is not supported.`);
    return this.derive({ kind: "broadcast", children: [this.query] });
  }

  groupBy(...columns: ColumnOrName[]): GroupedData {
    return new GroupedData(this, columns.map(syntaxOf));
  }

  agg(...columns: Column[]): DataFrame {
    return this.groupBy().agg(...columns);
  }

  /** The same rows, kept on the executors once computed. Use the frame that this returns. */
  cache(): DataFrame {
    return this.query.kind === "cached"
      ? this
      : this.derive({ kind: "cached", query: this.query, children: [] });
  }

  async schema(): Promise<Schema> {
    return outputOf(await this.engine.analyze(this.query)).map(({ name, type, nullable }) => ({
      name,
      type,
      nullable,
    }));
  }

  /** The physical plan, as text. It runs no job. */
  async explain(): Promise<string> {
    return `== Physical Plan ==\n${explain((await this.engine.plan(this.query)).physical)}`;
  }

  async collect(): Promise<Row[]> {
    const place = callSite();
    const { names, lineage } = await this.compile(place);
    const { jobs, limits } = this.engine.context;
    return jobs.run(
      { name: "collect", output: lineage, place, run: computation(collectBatches, limits.results) },
      (parts) => parts.flat().flatMap(rowMaker(names)),
    );
  }

  async count(): Promise<number> {
    const [row] = await this.groupBy().count().collect();
    return Number(row!.count);
  }

  /** The same rows, in the same order, as an RDD with the session's number of partitions. */
  get rdd(): Rdd<Row> {
    const { context } = this.engine;
    const partitionCount = context.partitions;
    const lineage = context.lineage({
      name: "ColumnarToRow",
      partitionCount,
      dependencies: [],
      compute: computation(batchesToRows, []),
    });
    context.jobs.prepareWith(lineage, async () => {
      const { names, lineage: parent } = await this.compile(lineage.place);
      const groups = slices(
        [...Array(parent.partitionCount).keys()],
        Math.min(parent.partitionCount, partitionCount),
      );
      lineage.dependencies = [{ kind: "narrow", parent, parentsOf: (partition) => groups[partition] ?? [] }];
      lineage.compute = computation(batchesToRows, names);
    });
    return new Rdd(context, lineage);
  }

  private derive(query: QuerySyntax): DataFrame {
    return new DataFrame(this.engine, query);
  }

  private async compile(place: Place | undefined): Promise<{ names: string[]; lineage: Lineage<Batch> }> {
    const planned = await this.engine.plan(this.query);
    const names = planned.physical.output.map(({ name }) => name);
    const repeated = names.find((name, i) => names.indexOf(name) !== i);
    if (repeated !== undefined) {
      throw new ShufflescopeError(
        `A row cannot hold two columns named "${repeated}". Rename one with alias() or toDF().`,
      );
    }
    return { names, lineage: await this.engine.compile(planned, place) };
  }
}

export class GroupedData {
  /** @internal */
  constructor(
    private readonly frame: DataFrame,
    private readonly keys: readonly ColumnSyntax[],
  ) {}

  /** A row for each group: the keys, then the given aggregates. */
  agg(...columns: Column[]): DataFrame {
    const { engine, query } = this.frame;
    return new DataFrame(engine, {
      kind: "aggregate",
      groupBy: this.keys,
      columns: columns.map(syntaxOf),
      children: [query],
    });
  }

  count(): DataFrame {
    return this.agg(count("*").alias("count"));
  }
}

declare module "../../rdd/rdd" {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- merging needs the same type parameters
  interface Rdd<T> {
    /** A DataFrame of the records: objects, arrays or lone values. `names` renames its columns, in order. */
    toDF(...names: string[]): DataFrame;
  }
}

// Added from here, as in PySpark, because RDDs know nothing of DataFrames.
Rdd.prototype.toDF = function (this: Rdd<unknown>, ...names: string[]): DataFrame {
  const frame = new DataFrame(QueryEngine.of(this.context), { kind: "rdd", rdd: this, children: [] });
  return names.length > 0 ? frame.toDF(...names) : frame;
};
