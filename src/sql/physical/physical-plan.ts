/** How a query is computed: a tree of the operators that Spark would choose. Each becomes one lineage. */
import type { Attribute, Expression, Projection, SortOrder } from "../expressions/expression";
import type { AggregateCall, GroupLimit, WindowCall, WindowSpec } from "../logical-plan";
import type { Source } from "../source";

/** Partial runs before a shuffle, on each partition's own rows; Final runs after it. */
export type Mode = "Partial" | "Final";

export type Operator =
  | { readonly kind: "Scan"; readonly source: Source; readonly ordinals: readonly number[] }
  | { readonly kind: "Project"; readonly projections: readonly Projection[] }
  | { readonly kind: "Filter"; readonly condition: Expression }
  | {
      readonly kind: "HashAggregate";
      readonly mode: Mode;
      readonly keys: readonly Attribute[];
      readonly calls: readonly AggregateCall[];
    }
  /** With no keys, every row goes to one partition. */
  | { readonly kind: "Exchange"; readonly keys: readonly Attribute[]; readonly partitions: number }
  | { readonly kind: "Sort"; readonly orders: readonly SortOrder[] }
  | ({ readonly kind: "Window"; readonly calls: readonly WindowCall[] } & WindowSpec)
  | ({ readonly kind: "WindowGroupLimit"; readonly mode: Mode } & GroupLimit)
  | { readonly kind: "BroadcastExchange" }
  /** `build` is the child that is broadcast. */
  | { readonly kind: "BroadcastNestedLoopJoin"; readonly build: 0 | 1 };

export type PhysicalPlan = Operator & {
  readonly children: readonly PhysicalPlan[];
  readonly output: readonly Attribute[];
  /** Rows that agree on these columns are in the same partition. Empty for one partition; undefined if unknown. */
  readonly clusteredBy: readonly Attribute[] | undefined;
  /** The order within each partition, as far as it is known. */
  readonly sortedBy: readonly SortOrder[];
};
