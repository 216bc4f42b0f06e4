/** What a query computes, with no word on how. The analyzer builds these plans and the optimizer rewrites them. */
import type { Place } from "../runs/problem";
import type { Attribute, Expression, NewAttribute, Projection, SortOrder } from "./expressions/expression";
import type { Source } from "./source";

export type Direction = Omit<SortOrder, "attribute">;

/** A call of an aggregate function, a window function or a generator. Its arguments have the types that it takes. */
export interface FunctionCall {
  readonly name: string;
  readonly arguments: readonly Expression[];
  /** Of `WITHIN GROUP (ORDER BY …)`, whose keys are the last arguments. */
  readonly directions?: readonly Direction[];
}

export interface AggregateCall extends FunctionCall {
  readonly output: Attribute;
  /** The optimizer leaves the distinct calls of one aggregate reading the same plain columns, and with no filter. */
  readonly distinct?: boolean;
  /** Only the rows where this is true count. */
  readonly filter?: Expression;
  readonly ignoreNulls?: boolean;
}

/** A number of rows from the current one, negative before it. `-Infinity` and `Infinity` are unbounded. */
type RowBound = number;

/**
 * As a `RowBound`, where 0 stands for the current row with its ties. Or else the value of the one sort key at the
 * bound, as an expression over the current row, such as `price - 10`. Its type may be wider than the key's.
 */
export type RangeBound = number | Expression;

export type Frame =
  | { readonly unit: "rows"; readonly start: RowBound; readonly end: RowBound }
  | { readonly unit: "range"; readonly start: RangeBound; readonly end: RangeBound };

/** A window function, or an aggregate function over a frame. Functions such as `rank` and `lag` ignore the frame. */
export interface WindowCall extends FunctionCall {
  readonly output: Attribute;
  readonly frame: Frame;
  readonly ignoreNulls?: boolean;
}

export interface WindowSpec {
  readonly partitionBy: readonly Attribute[];
  readonly orderBy: readonly SortOrder[];
}

/** Keeps the rows of each window whose rank, by the named function, is at most `limit`. */
export interface GroupLimit extends WindowSpec {
  readonly name: string;
  readonly limit: number;
}

/** For each input row, the `kept` columns beside each row that the generator makes of it. */
export interface Generation {
  readonly generator: FunctionCall;
  /** Whether a row of which the generator makes nothing stays, with nulls. */
  readonly outer: boolean;
  readonly kept: readonly Attribute[];
  readonly generated: readonly Attribute[];
}

/** Keeps the rows whose draw from [0, 1) is in [lower, upper), or each `upper - lower` times on average. */
export interface SampleSpec {
  readonly lower: number;
  readonly upper: number;
  readonly withReplacement: boolean;
  readonly seed: number;
}

/**
 * "existence" gives every left row, with the column `exists` to say whether it has a match. "single" is a left
 * join for a scalar subquery: a second match is the error SCALAR_SUBQUERY_TOO_MANY_ROWS.
 */
export type JoinType =
  "inner" | "cross" | "left" | "right" | "full" | "semi" | "anti" | "existence" | "single";

export interface JoinSpec {
  readonly type: JoinType;
  readonly condition?: Expression;
  readonly exists?: Attribute;
}

/** Spark's join hints. */
export type JoinStrategy = "broadcast" | "merge" | "shuffle_hash" | "shuffle_replicate_nl";

type Repartitioning =
  | { readonly by: "turns" }
  | { readonly by: "hash"; readonly keys: readonly Expression[] }
  | { readonly by: "range"; readonly orders: readonly SortOrder[] };

type Unary = { readonly children: readonly [LogicalPlan] };

interface Placed {
  /** The line that asked for the step. The analyzer sets it once, and a rule hands it on to what replaces the step. */
  place?: Place;
}

export type LogicalPlan = Placed & Step;

type Step =
  /** `ordinals` are the places of `output` in the source's schema. */
  | {
      readonly kind: "scan";
      readonly children: readonly [];
      readonly source: Source;
      readonly output: readonly Attribute[];
      readonly ordinals: readonly number[];
    }
  | (Unary & { readonly kind: "project"; readonly projections: readonly Projection[] })
  | (Unary & { readonly kind: "filter"; readonly condition: Expression })
  | (Unary & {
      readonly kind: "aggregate";
      readonly keys: readonly Attribute[];
      readonly calls: readonly AggregateCall[];
    })
  | (Unary & { readonly kind: "window"; readonly calls: readonly WindowCall[] } & WindowSpec)
  | (Unary & { readonly kind: "windowGroupLimit" } & GroupLimit)
  | (Unary & { readonly kind: "generate" } & Generation)
  /** Each input row once for each of `rows`, which give the values of `output`. */
  | (Unary & {
      readonly kind: "expand";
      readonly rows: readonly (readonly Expression[])[];
      readonly output: readonly Attribute[];
    })
  /** Not `global`: within each partition. */
  | (Unary & { readonly kind: "sort"; readonly orders: readonly SortOrder[]; readonly global: boolean })
  /** The `count` rows after the first `offset`. `count` may be `Infinity`. */
  | (Unary & { readonly kind: "limit"; readonly count: number; readonly offset: number })
  /** The first rows of each partition. */
  | (Unary & { readonly kind: "localLimit"; readonly count: number })
  | (Unary & { readonly kind: "sample" } & SampleSpec)
  /** Without `partitions`, as many as any other shuffle. */
  | (Unary & { readonly kind: "repartition"; readonly partitions?: number } & Repartitioning)
  | (Unary & { readonly kind: "coalesce"; readonly partitions: number })
  /** Holds for the nearest join above it. */
  | (Unary & { readonly kind: "hint"; readonly strategy: JoinStrategy })
  | ({ readonly kind: "join"; readonly children: readonly [LogicalPlan, LogicalPlan] } & JoinSpec)
  /** The children have the types of `output`, column by column, under ids of their own. */
  | {
      readonly kind: "union";
      readonly children: readonly LogicalPlan[];
      readonly output: readonly Attribute[];
    };

export type PlanOf<Kind extends LogicalPlan["kind"]> = Extract<LogicalPlan, { kind: Kind }>;

const outputs = new WeakMap<LogicalPlan, readonly Attribute[]>();

export function outputOf(plan: LogicalPlan): readonly Attribute[] {
  if (!outputs.has(plan)) outputs.set(plan, columnsOf(plan));
  return outputs.get(plan)!;
}

function columnsOf(plan: LogicalPlan): readonly Attribute[] {
  switch (plan.kind) {
    case "scan":
    case "expand":
    case "union":
      return plan.output;
    case "project":
      return plan.projections.map(({ output }) => output);
    case "aggregate":
      return [...plan.keys, ...plan.calls.map(({ output }) => output)];
    case "window":
      return [...outputOf(plan.children[0]), ...plan.calls.map(({ output }) => output)];
    case "generate":
      return [...plan.kept, ...plan.generated];
    case "join":
      return joinOutput(plan, outputOf(plan.children[0]), outputOf(plan.children[1]));
    case "filter":
    case "windowGroupLimit":
    case "sort":
    case "limit":
    case "localLimit":
    case "sample":
    case "repartition":
    case "coalesce":
    case "hint":
      return outputOf(plan.children[0]);
  }
}

function joinOutput(
  { type, exists }: JoinSpec,
  left: readonly Attribute[],
  right: readonly Attribute[],
): readonly Attribute[] {
  if (type === "semi" || type === "anti") return left;
  if (type === "existence") return [...left, exists!];
  const padded = (columns: readonly Attribute[], isPadded: boolean): readonly Attribute[] =>
    isPadded ? columns.map((column) => ({ ...column, nullable: true })) : columns;
  return [
    ...padded(left, type === "right" || type === "full"),
    ...padded(right, type === "left" || type === "single" || type === "full"),
  ];
}

export function scanOf(source: Source, newAttribute: NewAttribute): LogicalPlan {
  const output = source.schema.map((field) => newAttribute(field));
  return { kind: "scan", source, output, ordinals: [...output.keys()], children: [] };
}

export function project(child: LogicalPlan, projections: readonly Projection[], place?: Place): LogicalPlan {
  return { kind: "project", projections, children: [child], place };
}

export function filter(child: LogicalPlan, condition: Expression, place?: Place): LogicalPlan {
  return { kind: "filter", condition, children: [child], place };
}

export function join(left: LogicalPlan, right: LogicalPlan, spec: JoinSpec & Placed): LogicalPlan {
  return {
    kind: "join",
    type: spec.type,
    condition: spec.condition,
    exists: spec.exists,
    children: [left, right],
    place: spec.place,
  };
}

export function columnsOfWindow({ partitionBy, orderBy }: WindowSpec): Attribute[] {
  return [...partitionBy, ...orderBy.map(({ attribute }) => attribute)];
}
