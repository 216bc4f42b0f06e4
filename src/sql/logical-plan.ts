/** What a query computes, with no word on how. The analyzer builds these plans and the optimizer rewrites them. */
import type { Attribute, Expression, Projection, SortOrder } from "./expressions/expression";
import type { Source } from "./source";

export interface AggregateCall {
  readonly output: Attribute;
  readonly name: string;
  readonly argument: Expression;
}

export interface WindowCall {
  readonly output: Attribute;
  readonly name: string;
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

type Unary = { readonly children: readonly [LogicalPlan] };

export type LogicalPlan =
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
  | (Unary & { readonly kind: "broadcastHint" })
  | { readonly kind: "crossJoin"; readonly children: readonly [LogicalPlan, LogicalPlan] };

export function outputOf(plan: LogicalPlan): readonly Attribute[] {
  switch (plan.kind) {
    case "scan":
      return plan.output;
    case "project":
      return plan.projections.map(({ output }) => output);
    case "aggregate":
      return [...plan.keys, ...plan.calls.map(({ output }) => output)];
    case "window":
      return [...outputOf(plan.children[0]), ...plan.calls.map(({ output }) => output)];
    case "filter":
    case "windowGroupLimit":
    case "broadcastHint":
    case "crossJoin":
      return plan.children.flatMap(outputOf);
  }
}

export function project(child: LogicalPlan, projections: readonly Projection[]): LogicalPlan {
  return { kind: "project", projections, children: [child] };
}

export function filter(child: LogicalPlan, condition: Expression): LogicalPlan {
  return { kind: "filter", condition, children: [child] };
}

export function columnsOfWindow({ partitionBy, orderBy }: WindowSpec): Attribute[] {
  return [...partitionBy, ...orderBy.map(({ attribute }) => attribute)];
}
