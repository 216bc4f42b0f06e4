/** What an expression is resolved in. */

import type { Attribute, Expression, NewAttribute, Variable } from "../expressions/expression";
import type { LogicalPlan } from "../logical-plan";
import type { CallSyntax, ColumnSyntax, QuerySyntax, WindowSyntax } from "../syntax";
import type { Relation } from "./relation";

export type CallNode = ColumnSyntax & CallSyntax;
export type WindowNode = ColumnSyntax & { readonly kind: "over" } & WindowSyntax;
export type SubqueryNode = Extract<ColumnSyntax, { kind: "subquery" }>;

/** What all the parts of one query share. */
export interface Analysis {
  readonly newAttribute: NewAttribute;
  /** The session's number of partitions. */
  readonly partitions: number;
  /** When the query started, as a timestamp. */
  readonly now: bigint;
  /** The plans of the `subquery` expressions made so far. */
  readonly subqueries: Map<number, LogicalPlan>;
  /** Each use that the query has made of a DataFrame so far. */
  usesOf(frame: QuerySyntax): readonly Relation[];
  analyze(query: QuerySyntax, outer: Clause | undefined): Relation;
}

export interface Scope {
  readonly analysis: Analysis;
  /** The clause that this query is a subquery of. */
  readonly outer: Clause | undefined;
}

/** Finds a column by its bare name. */
export type Lookup = (name: string) => Expression | undefined;

/**
 * A name means the first of: a lambda's parameter, what `before` finds, a column of `input`, what `after` finds,
 * and a column of an outer query. Where a clause allows aggregates, windows or subqueries, it computes them
 * beneath itself, and gives what stands for each in the expression.
 */
export interface Clause extends Scope {
  readonly input: Relation;
  /** Completes "… is not allowed in". */
  readonly title: string;
  /** Spark's name for the error of an aggregate function here. */
  readonly misuse?: string;
  readonly variables?: readonly Variable[];
  readonly before?: Lookup;
  readonly after?: Lookup;
  /** Whether the columns that projections beneath `input` dropped can be named. */
  readonly seesBeneath?: boolean;
  readonly aggregate?: (call: CallNode, clause: Clause) => Expression;
  readonly window?: (over: WindowNode, clause: Clause) => Attribute;
  readonly subquery?: (subquery: SubqueryNode, values: readonly Expression[], clause: Clause) => Expression;
}
