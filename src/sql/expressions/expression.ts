/** Expressions after analysis: every name is resolved and every type is known. They are plain data, but for a user's function. */
import type { DataType, Field } from "../../columnar/types";
import type { Value } from "../../columnar/value";
import type { Cell } from "../../columnar/vector";
import { nodesOf, transformUp } from "../tree";

interface Typed {
  readonly type: DataType;
  readonly nullable: boolean;
  readonly children: readonly Expression[];
  /** What it is called in the name of a column, where that is not its own text. Only for calls and literals. */
  readonly title?: string;
}

/** A column of some plan's output. The id tells it from other columns of the same name. */
export interface Attribute extends Typed, Field {
  readonly kind: "attribute";
  readonly id: number;
}

export interface Literal extends Typed {
  readonly kind: "literal";
  readonly value: Cell | null;
}

/** An entry of the table of scalar functions, operators and casts included. */
export interface Call extends Typed {
  readonly kind: "call";
  readonly name: string;
}

/** An argument of a higher-order function. The one child is the body, whose type it has. */
export interface Lambda extends Typed {
  readonly kind: "lambda";
  readonly parameters: readonly Variable[];
}

/** A parameter of a lambda. No attribute has the same id. */
export interface Variable extends Typed, Field {
  readonly kind: "variable";
  readonly id: number;
}

export interface UserFunction {
  readonly name: string;
  readonly returnType: DataType;
  /** The same arguments may give another result. */
  readonly isVolatile?: boolean;
  /** Sees nulls too. */
  readonly run: (...args: Value[]) => unknown;
}

export interface UserCall extends Typed {
  readonly kind: "udf";
  readonly udf: UserFunction;
}

/**
 * The value of a scalar subquery that reads no column of the query around it. Its plan stands beside the query's
 * own, under this id, and runs first; a literal has taken its place before anything is evaluated.
 */
interface SubqueryValue extends Typed {
  readonly kind: "subquery";
  readonly id: number;
}

export type Expression = Attribute | Literal | Call | Lambda | Variable | UserCall | SubqueryValue;

/** One column of a projection. It is the attribute twice over when the column only passes through. */
export interface Projection {
  readonly output: Attribute;
  readonly expression: Expression;
}

export interface SortOrder {
  readonly attribute: Attribute;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export function attribute(id: number, { name, type, nullable }: Field): Attribute {
  return { kind: "attribute", id, name, type, nullable, children: [] };
}

/** Makes a column with an id that no other in the session has. */
export type NewAttribute = (field: Field) => Attribute;

export function define(name: string, expression: Expression, newAttribute: NewAttribute): Projection {
  return { output: newAttribute({ ...expression, name }), expression };
}

export function literal(value: Cell | null, type: DataType): Literal {
  return { kind: "literal", value, type, nullable: value === null, children: [] };
}

export function passThrough(column: Attribute): Projection {
  return { output: column, expression: column };
}

export function isPassThrough({ output, expression }: Projection): boolean {
  return expression.kind === "attribute" && expression.id === output.id;
}

/** The attributes that the expressions read, once for each use. */
export function referencesOf(expressions: readonly Expression[]): Attribute[] {
  return expressions.flatMap((expression) => nodesOf(expression)).filter((node) => node.kind === "attribute");
}

export function idsOf(attributes: readonly Attribute[]): Set<number> {
  return new Set(attributes.map(({ id }) => id));
}

export function uniqueColumns(attributes: readonly Attribute[]): Attribute[] {
  const seen = new Set<number>();
  return attributes.filter(({ id }) => !seen.has(id) && seen.add(id));
}

/** Rewrites expressions over a projection's output into expressions over its input. */
export function inlining(projections: readonly Projection[]): (expression: Expression) => Expression {
  const definitions = new Map(projections.map(({ output, expression }) => [output.id, expression]));
  return (expression) =>
    transformUp(expression, (node) =>
      node.kind === "attribute" ? (definitions.get(node.id) ?? node) : node,
    );
}

/** The parts of `a AND b AND …`, in order. */
export function conjunctsOf(condition: Expression): Expression[] {
  const isAnd = (node: Expression): boolean => node.kind === "call" && node.name === "and";
  return nodesOf(condition, (node) => (isAnd(node) ? node.children : [])).filter((node) => !isAnd(node));
}

export function conjunction(conditions: readonly Expression[]): Expression {
  return conditions.reduce((left, right) => ({
    kind: "call",
    name: "and",
    type: "boolean",
    nullable: left.nullable || right.nullable,
    children: [left, right],
  }));
}
