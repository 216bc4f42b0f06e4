/** How a query is computed: a tree of the operators that Spark would choose. Each becomes one lineage. */
import type { Place } from "../../runs/problem";
import type { SortKey } from "../expressions/comparator";
import type { Attribute, Expression, Projection } from "../expressions/expression";
import type { Generation, GroupLimit, JoinSpec, SampleSpec, WindowCall, WindowSpec } from "../logical-plan";
import type { AggregateStep } from "../operators/aggregate";
import type { Side } from "../operators/joiner";
import type { ScanRequest, Source } from "../source";
import type { Arrangement, Partitioning } from "./arrangement";

/** Why there is a shuffle, in Spark's words: an operator needs it, or the program asked for it. */
export type ShuffleOrigin = "ENSURE_REQUIREMENTS" | "REPARTITION_BY_COL" | "REPARTITION_BY_NUM";

/** The `count` rows after the first `offset`. */
export interface Slice {
  readonly count: number;
  readonly offset: number;
}

/** Rows match where the keys of the two sides are equal and not null, and the `condition` is true. */
export interface EquiJoin extends JoinSpec {
  readonly keys: readonly [readonly Expression[], readonly Expression[]];
}

/** `build` is the side that is held while the other streams past it. */
export type JoinOperator = { readonly build: Side } & (
  | ({ readonly kind: "BroadcastHashJoin"; readonly isNullAware: boolean } & EquiJoin)
  | ({ readonly kind: "ShuffledHashJoin" | "SortMergeJoin" } & EquiJoin)
  | ({ readonly kind: "BroadcastNestedLoopJoin" | "CartesianProduct" } & JoinSpec)
);

/** The two that hash are one operator here. They have Spark's names, since on a cluster the second is the slower. */
export type AggregateKind = "HashAggregate" | "ObjectHashAggregate" | "SortAggregate";

export type Operator =
  | { readonly kind: "Scan"; readonly source: Source; readonly request: ScanRequest }
  /** `mostRows` are all that a limit above it will take of a partition. */
  | { readonly kind: "Project"; readonly projections: readonly Projection[]; readonly mostRows?: number }
  | { readonly kind: "Filter"; readonly condition: Expression }
  | {
      readonly kind: AggregateKind;
      readonly keys: readonly Attribute[];
      readonly steps: readonly AggregateStep[];
    }
  | { readonly kind: "Exchange"; readonly partitioning: Partitioning; readonly origin: ShuffleOrigin }
  /** With `keys`, what is broadcast is a hash table. */
  | {
      readonly kind: "BroadcastExchange";
      readonly keys?: readonly Expression[];
      readonly isNullAware?: boolean;
    }
  | { readonly kind: "ReusedExchange"; readonly original: PhysicalPlan }
  | { readonly kind: "Sort"; readonly keys: readonly SortKey[]; readonly global: boolean }
  | { readonly kind: "Window"; readonly spec: WindowSpec; readonly calls: readonly WindowCall[] }
  /** Partial runs before a shuffle, on each partition's own rows; Final runs after it. */
  | { readonly kind: "WindowGroupLimit"; readonly spec: GroupLimit; readonly mode: "Partial" | "Final" }
  | { readonly kind: "Generate"; readonly generation: Generation }
  | { readonly kind: "Expand"; readonly rows: readonly (readonly Expression[])[] }
  /** If `isAligned`, the children are partitioned alike, and are put together partition by partition. */
  | { readonly kind: "Union"; readonly isAligned: boolean }
  | { readonly kind: "Sample"; readonly spec: SampleSpec }
  | { readonly kind: "Coalesce"; readonly partitions: number }
  | ({ readonly kind: "LocalLimit" | "GlobalLimit" } & Slice)
  | ({ readonly kind: "CollectLimit" } & Slice)
  | ({
      readonly kind: "TakeOrderedAndProject";
      readonly keys: readonly SortKey[];
      readonly projections: readonly Projection[];
    } & Slice)
  | JoinOperator;

export type OperatorOf<Kind extends Operator["kind"]> = Operator & { readonly kind: Kind };

export interface PhysicalPlan extends Arrangement {
  readonly operator: Operator;
  readonly children: readonly PhysicalPlan[];
  readonly output: readonly Attribute[];
  /** The plans of the scalar subqueries in the operator's expressions. Equal subqueries have the same plan. */
  readonly subqueries?: ReadonlyMap<number, PhysicalPlan>;
  /** The line that asked for it. Absent where the planner added it. */
  readonly place?: Place;
  /** On a query's root: the hints that could not be followed. */
  readonly warnings?: readonly string[];
}

/** An operator over one input, whose columns, partitions and order it keeps but for `changes`. */
export function above(
  child: PhysicalPlan,
  operator: Operator,
  changes: Partial<Pick<PhysicalPlan, "output" | keyof Arrangement>> = {},
): PhysicalPlan {
  const { output, partitionings, ordering } = child;
  return { operator, children: [child], output, partitionings, ordering, ...changes };
}

export function originalOf(plan: PhysicalPlan): PhysicalPlan {
  return plan.operator.kind === "ReusedExchange" ? plan.operator.original : plan;
}

/** Rewrites each expression of an operator, wherever it is: but for these two fields, operators are plain data. */
export function mapOperatorExpressions<T>(
  operator: Operator,
  rewrite: (expression: Expression) => T,
): T extends Expression ? Operator : object {
  const map = (value: unknown, field?: string): unknown => {
    if (typeof value !== "object" || value === null || field === "source" || field === "original")
      return value;
    if (Array.isArray(value)) return value.map((element) => map(element));
    if ("nullable" in value) return rewrite(value as Expression);
    return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, map(part, name)]));
  };
  return map(operator) as Operator;
}
