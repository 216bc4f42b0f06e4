import { callSite } from "../../rdd/call-site";
import { ShufflescopeError } from "../../runs/problem";
import { sqlError } from "../errors";
import { cubeOf, rollupOf } from "../parser/grouping";
import { objectionTo, withHint } from "../parser/hints";
import { aliasNode, balanced } from "../parser/nodes";
import { checkedPartitions } from "../settings";
import { Namespace } from "../statements/namespace";
import type { ColumnSyntax, JoinSyntax, QuerySyntax } from "../syntax";
import { ABSENT_FROM_FRAMES, refuseMembers } from "./absent-members";
import {
  type ByName,
  byName,
  checkedName,
  Column,
  type ColumnOrName,
  type Columns,
  nameSyntax,
  operandSyntax,
  syntaxOf,
} from "./column";
import { checkCount, FrameActions } from "./frame-actions";
import { type Aggregates, Groups } from "./grouped-data";
import { type JoinType, joinTypeOf } from "./join-types";
import { type Filler, NaFunctions } from "./missing-values";
import { sampleOf, splitsOf } from "./sampling";
import { columnOf, unionByName } from "./schema-steps";
import { bind, expr } from "./sql-columns";
import { StatFunctions } from "./statistics";
import { DESCRIBED, SUMMARIZED, summarize } from "./summary";
import { refuseSurplus } from "./surplus-arguments";

export type GroupedData = Groups<DataFrame>;

/**
 * A table that is described now and computed later. As with Spark Connect, nothing is opened or checked until
 * a method that returns a promise needs it.
 */
export class DataFrame extends FrameActions {
  /** This frame's column, as against one of the same name on the other side of a join. */
  col(name: string): Column {
    return new Column(nameSyntax(checkedName(name), this.query));
  }

  select(...columns: Columns): DataFrame {
    return this.step({ kind: "select", columns: this.columnsOf(columns) });
  }

  /** Each column is an expression in SQL. */
  selectExpr(...expressions: (string | readonly string[])[]): DataFrame {
    return this.select(expressions.flat().map(expr));
  }

  /** Adds a column, or replaces the one of that name. */
  withColumn(name: string, column: Column): DataFrame {
    return this.withColumns({ [checkedName(name)]: column });
  }

  withColumns(columns: ByName<Column>): DataFrame {
    const named = byName("withColumns", columns).map(([name, column]) =>
      aliasNode(this.syntaxOf(column), name),
    );
    return this.step({ kind: "withColumns", columns: named });
  }

  /** Does nothing if there is no such column. Nor does `drop`. */
  withColumnRenamed(from: string, to: string): DataFrame {
    return this.withColumnsRenamed({ [checkedName(from)]: to });
  }

  withColumnsRenamed(renames: ByName<string>): DataFrame {
    const pairs = byName("withColumnsRenamed", renames);
    for (const [, name] of pairs) checkedName(name);
    return this.step({ kind: "withColumnsRenamed", renames: pairs });
  }

  drop(...columns: Columns): DataFrame {
    const unwanted = columns
      .flat()
      .map((column) => (typeof column === "string" ? columnOf({ name: column }) : syntaxOf(column)));
    return this.step({ kind: "drop", columns: unwanted });
  }

  /** Renames all the columns, in order. */
  toDF(...names: string[]): DataFrame {
    return names.length === 0 ? this : this.step({ kind: "toDF", names: names.flat().map(checkedName) });
  }

  /** Names the frame, so that `col("name.column")` says which side of a join is meant. */
  alias(name: string): DataFrame {
    return this.step({ kind: "alias", name: checkedName(name) });
  }

  as(name: string): DataFrame {
    return this.alias(name);
  }

  /** A string is a condition in SQL. */
  filter(condition: Column | string): DataFrame {
    return this.step({
      kind: "filter",
      condition: this.syntaxOf(typeof condition === "string" ? expr(condition) : condition),
    });
  }

  where(condition: Column | string): DataFrame {
    return this.filter(condition);
  }

  /** `on` is a condition, or the names of columns that both sides have, which the result then has once. */
  join(
    other: DataFrame,
    on?: Column | string | readonly string[] | readonly Column[],
    how: JoinType = "inner",
  ): DataFrame {
    const keys: ColumnOrName[] = [on ?? []].flat();
    const join: JoinSyntax = { kind: "join", type: joinTypeOf(how) };
    const children = this.beside(other);
    if (keys.length === 0) return this.derive({ ...join, children });
    if (keys.every((key) => typeof key === "string")) return this.derive({ ...join, using: keys, children });
    return this.derive({ ...join, condition: balanced("and", this.columnsOf(keys)), children });
  }

  /** Every row with every row of the other. */
  crossJoin(other: DataFrame): DataFrame {
    return this.join(other, undefined, "cross");
  }

  /** "broadcast", "merge", "shuffle_hash" or "shuffle_replicate_nl" for a join; "repartition", "repartition_by_range" or "coalesce". */
  hint(name: string, ...parameters: (ColumnOrName | number)[]): DataFrame {
    const syntax = parameters.map((parameter) =>
      typeof parameter === "number" ? operandSyntax(parameter) : this.syntaxOf(parameter),
    );
    const hint = { name: checkedName(name).toUpperCase(), parameters: syntax };
    const objection = objectionTo(hint);
    if (objection) throw new ShufflescopeError(objection);
    return this.derive(withHint(this.query, hint));
  }

  groupBy(...columns: Columns): GroupedData {
    return this.grouped(columns);
  }

  /** Groups by all the columns, by all but the last, and so on down to none. */
  rollup(...columns: Columns): GroupedData {
    return this.grouped(columns, rollupOf);
  }

  /** Groups by every subset of the columns. */
  cube(...columns: Columns): GroupedData {
    return this.grouped(columns, cubeOf);
  }

  agg(...aggregates: Aggregates): DataFrame {
    return this.groupBy().agg(...aggregates);
  }

  /** Turns the `values` columns, or else all but `ids`, into rows of a name and a value. */
  unpivot(
    ids: readonly ColumnOrName[],
    values: readonly ColumnOrName[] | null,
    nameColumn: string,
    valueColumn: string,
  ): DataFrame {
    if (values?.length === 0)
      throw sqlError(
        "UNPIVOT_REQUIRES_VALUE_COLUMNS",
        "There is no column to unpivot. Pass null for all but the ids.",
      );
    return this.step({
      kind: "unpivot",
      ids: this.columnsOf([ids]),
      values: this.columnsOf([values ?? []]),
      nameColumn: checkedName(nameColumn),
      valueColumn: checkedName(valueColumn),
      keepsNulls: true,
    });
  }

  melt(...args: Parameters<DataFrame["unpivot"]>): DataFrame {
    return this.unpivot(...args);
  }

  /** Pairs the columns by position, and keeps repeated rows. */
  union(other: DataFrame): DataFrame {
    return this.combined("union", true, other);
  }
  unionAll(other: DataFrame): DataFrame {
    return this.union(other);
  }
  unionByName(other: DataFrame, allowMissingColumns = false): DataFrame {
    this.beside(other);
    if (typeof allowMissingColumns !== "boolean")
      throw new ShufflescopeError("The second argument of unionByName() is true or false.");
    return this.derive(unionByName(this, other, allowMissingColumns));
  }
  intersect(other: DataFrame): DataFrame {
    return this.combined("intersect", false, other);
  }
  intersectAll(other: DataFrame): DataFrame {
    return this.combined("intersect", true, other);
  }
  except(other: DataFrame): DataFrame {
    return this.combined("except", false, other);
  }
  exceptAll(other: DataFrame): DataFrame {
    return this.combined("except", true, other);
  }
  subtract(other: DataFrame): DataFrame {
    return this.except(other);
  }

  distinct(): DataFrame {
    return this.step({ kind: "distinct" });
  }

  /** Keeps one of the rows that agree in these columns, or in all. */
  dropDuplicates(...columns: (string | readonly string[])[]): DataFrame {
    if (columns.length === 0) return this.distinct();
    return this.step({
      kind: "distinct",
      columns: columns.flat().map((name) => columnOf({ name: checkedName(name) })),
    });
  }

  orderBy(...columns: Columns): DataFrame {
    return this.step({ kind: "sort", orders: this.keysOf("orderBy", columns), global: true });
  }

  sort(...columns: Columns): DataFrame {
    return this.orderBy(...columns);
  }

  sortWithinPartitions(...columns: Columns): DataFrame {
    return this.step({ kind: "sort", orders: this.keysOf("sortWithinPartitions", columns), global: false });
  }

  limit(count: number): DataFrame {
    return this.step({ kind: "limit", count: operandSyntax(count) });
  }

  offset(count: number): DataFrame {
    return this.step({ kind: "limit", offset: operandSyntax(count) });
  }

  /** Without a seed, the rows follow from the session's. */
  sample(fraction: number, seed?: number): DataFrame;
  sample(withReplacement: boolean, fraction: number, seed?: number): DataFrame;
  sample(...args: (number | boolean | undefined)[]): DataFrame {
    const all = (typeof args[0] === "boolean" ? args : [false, ...args]) as [boolean, number, number?];
    return this.derive(sampleOf(this, ...all));
  }

  /** Parts that share no row and together hold all, with sizes in about these proportions. */
  randomSplit<const Weights extends readonly number[]>(
    weights: Weights,
    seed?: number,
  ): { -readonly [Part in keyof Weights]: DataFrame } {
    return splitsOf(this, weights, seed).map((part) => this.derive(part)) as never;
  }

  /** By the hash of the columns, or else in turns. */
  repartition(partitions: number | ColumnOrName, ...columns: Columns): DataFrame {
    return this.repartitioned("repartition", partitions, columns);
  }

  repartitionByRange(partitions: number | ColumnOrName, ...columns: Columns): DataFrame {
    return this.repartitioned("repartitionByRange", partitions, columns);
  }

  /** Fewer partitions, with no shuffle. */
  coalesce(partitions: number): DataFrame {
    return this.step({ kind: "coalesce", partitions: checkCount("coalesce", partitions, 1) });
  }

  get na(): NaFunctions<DataFrame> {
    return new NaFunctions(this, (query) => new DataFrame(this.engine, query));
  }

  dropna(...args: Parameters<NaFunctions<DataFrame>["drop"]>): DataFrame {
    return this.na.drop(...args);
  }

  fillna(value: Filler | Readonly<Record<string, Filler>>, subset?: readonly string[]): DataFrame {
    return this.na.fill(value, subset);
  }

  get stat(): StatFunctions<DataFrame> {
    return new StatFunctions<DataFrame>(this);
  }

  /** The count, mean, standard deviation, least and greatest of the numeric and string columns, as text. */
  describe(...columns: (string | readonly string[])[]): DataFrame {
    return this.derive(
      summarize(this, DESCRIBED, columns.length > 0 ? columns.flat().map(checkedName) : undefined),
    );
  }

  /** As `describe`, with the quartiles; or the statistics named, such as "count_distinct" and "90%". */
  summary(...statistics: string[]): DataFrame {
    return this.derive(
      summarize(this, statistics.length > 0 ? statistics.flat().map(checkedName) : SUMMARIZED),
    );
  }

  /** Lets a function of your own stand in a chain of methods. */
  transform<T, Args extends unknown[]>(step: (frame: DataFrame, ...args: Args) => T, ...args: Args): T {
    if (typeof step !== "function")
      throw new ShufflescopeError("transform() takes a function of a DataFrame.");
    return step(this, ...args);
  }

  /** An error in the step will name the line that made it. */
  private derive(query: QuerySyntax): DataFrame {
    return new DataFrame(this.engine, { ...query, place: callSite() });
  }

  private step(step: Step): DataFrame {
    return this.derive({ ...step, children: [this.query] });
  }

  private syntaxOf(column: ColumnOrName): ColumnSyntax {
    return typeof column === "string"
      ? syntaxOf(column)
      : bind(syntaxOf(column), Namespace.of(this.engine).scope());
  }

  private columnsOf(columns: Columns): ColumnSyntax[] {
    return columns.flat().map((column) => this.syntaxOf(column));
  }

  private keysOf(method: string, columns: Columns): ColumnSyntax[] {
    if (columns.flat().length === 0) throw new ShufflescopeError(`${method}() needs at least one column.`);
    return this.columnsOf(columns);
  }

  private beside(other: DataFrame): [QuerySyntax, QuerySyntax] {
    if (!(other instanceof DataFrame) || other.engine !== this.engine)
      throw new ShufflescopeError("The other side must be a DataFrame of the same session.");
    return [this.query, other.query];
  }

  private combined(operation: "union" | "intersect" | "except", all: boolean, other: DataFrame): DataFrame {
    return this.derive({ kind: "setOperation", operation, all, children: this.beside(other) });
  }

  /**
   * The same rows, kept on the executors, in a frame whose plan starts afresh: in a loop, plans would otherwise grow.
   * Unless `eager`, the rows are computed by the first action on them.
   */
  async localCheckpoint(eager = true): Promise<DataFrame> {
    const frame = new DataFrame(this.engine, await this.engine.checkpoint(this.query, callSite()));
    if (eager) await frame.count();
    return frame;
  }

  private grouped(columns: Columns, setsOf?: typeof rollupOf): GroupedData {
    const { engine, query } = this;
    const keys = this.columnsOf(columns);
    return new Groups({
      ...{ engine, query, keys, groupingSets: setsOf?.(keys.map((_, i) => [i])) },
      groupPlace: callSite(),
      syntaxOf: (column) => this.syntaxOf(column),
      toFrame: (result) => new DataFrame(engine, result),
    });
  }

  private repartitioned(method: string, first: number | ColumnOrName, rest: Columns): DataFrame {
    const partitions =
      typeof first === "number" ? checkedPartitions(checkCount(method, first, 1)) : undefined;
    const columns = typeof first === "number" ? rest : [first, ...rest];
    const byRange = method === "repartitionByRange";
    return this.step({
      kind: "repartition",
      partitions,
      by: byRange ? this.keysOf(method, columns) : this.columnsOf(columns),
      byRange,
    });
  }
}

refuseMembers(DataFrame.prototype, "DataFrame", ABSENT_FROM_FRAMES);
refuseSurplus(DataFrame.prototype, [
  ["union unionAll intersect intersectAll except exceptAll subtract", "Call it once for each frame."],
  ["filter where", "Combine conditions with and() or or()."],
  ["distinct", "To compare some columns only, use dropDuplicates()."],
  ["count", "For the values of one column, use agg(count(name))."],
  ["crossJoin", "For a condition, use join()."],
  ["collect first", "For some of the rows, use take()."],
  ["limit offset withColumn withColumnRenamed coalesce"],
]);

/** A node with one input, less that input. */
type Step<Node = QuerySyntax> = Node extends { readonly children: readonly [QuerySyntax] }
  ? Omit<Node, "children">
  : never;

/** Asks that this side of a join be sent whole to every executor. */
export function broadcast(frame: DataFrame): DataFrame {
  if (!(frame instanceof DataFrame))
    throw new ShufflescopeError("broadcast() takes a DataFrame. For a value, use session.broadcast().");
  return frame.hint("broadcast");
}
