/** Resolves one column's syntax: looks up its names, checks its types and adds the casts that they imply. */
import type { DataType } from "../../columnar/types";
import type { Value } from "../../columnar/value";
import { ShufflescopeError } from "../../runs/problem";
import { suggest } from "../../runs/suggestion";
import { type Attribute, type Expression, literal } from "../expressions/expression";
import { printCall, printLiteral } from "../expressions/print";
import { AGGREGATE_FUNCTIONS } from "../functions/aggregates";
import { cast } from "../functions/cast";
import { RANKING_FUNCTIONS } from "../functions/ranking";
import { SCALAR_FUNCTIONS } from "../functions/scalar";
import { fold } from "../tree";
import type { ColumnSyntax } from "./syntax";

export type AggregateSyntax = ColumnSyntax & { kind: "call" };
export type WindowSyntax = ColumnSyntax & { kind: "over" };

/** Where a clause allows aggregates or windows, it computes them elsewhere and gives the column that holds each. */
export interface Extractors {
  readonly aggregate?: (call: AggregateSyntax) => Expression;
  readonly window?: (call: WindowSyntax) => Expression;
}

export function isAggregate(syntax: ColumnSyntax): syntax is AggregateSyntax {
  return syntax.kind === "call" && AGGREGATE_FUNCTIONS.has(syntax.name);
}

export function resolve(
  syntax: ColumnSyntax,
  columns: readonly Attribute[],
  extract: Extractors = {},
): Expression {
  const misplaced = (node: ColumnSyntax, advice: string): never => {
    throw new ShufflescopeError(`${nameOf(node)} is not allowed here. ${advice}`);
  };
  return fold<ColumnSyntax, Expression>(
    syntax,
    (node, args) => {
      switch (node.kind) {
        case "name":
          return lookUp(node.name, columns);
        case "literal":
          return literal(
            typeof node.value === "boolean" ? Number(node.value) : node.value,
            typeOfValue(node.value),
          );
        case "cast":
          return cast(args[0]!, node.type);
        case "alias":
          return args[0]!;
        case "star":
          return misplaced(node, "It can only stand alone in select() or count().");
        case "order":
          return misplaced(node, "asc() and desc() belong in orderBy().");
        case "over":
          return extract.window?.(node) ?? misplaced(node, "Compute the window with withColumn() first.");
        case "call":
          if (RANKING_FUNCTIONS.has(node.name)) return misplaced(node, "It needs .over(window).");
          if (!AGGREGATE_FUNCTIONS.has(node.name)) return call(node, args);
          return extract.aggregate?.(node) ?? misplaced(node, "Compute the aggregate with agg() first.");
      }
    },
    (node) => (node.kind === "over" || isAggregate(node) ? [] : node.children),
  );
}

/** A whole number is an INT where it fits, and any other number a DOUBLE. A BIGINT is written as a `bigint`. */
export function typeOfValue(value: Value): DataType {
  switch (typeof value) {
    case "number":
      return Object.is(value | 0, value) ? "int" : "double";
    case "bigint":
      if (BigInt.asIntN(64, value) !== value) throw new ShufflescopeError(`${value} does not fit in BIGINT.`);
      return "bigint";
    case "boolean":
      return "boolean";
    default:
      if (typeof value === "string" || (value as unknown) === null) return "string";
      throw new ShufflescopeError(
        `A cell must be null, a boolean, a number, a bigint or a string, not ${typeof value}.`,
      );
  }
}

/** An index for each list of columns, or a select of thousands would take quadratic time. */
const indexes = new WeakMap<readonly Attribute[], Map<string, Attribute[]>>();

function indexOf(columns: readonly Attribute[]): Map<string, Attribute[]> {
  let index = indexes.get(columns);
  if (!index) {
    indexes.set(columns, (index = new Map<string, Attribute[]>()));
    for (const column of columns) {
      const folded = column.name.toLowerCase();
      index.set(folded, [...(index.get(folded) ?? []), column]);
    }
  }
  return index;
}

/** Letter case does not count, as in Spark. */
function lookUp(name: string, columns: readonly Attribute[]): Attribute {
  const [first, ...others] = indexOf(columns).get(name.toLowerCase()) ?? [];
  if (!first) {
    const advice = suggest(
      name,
      columns.map((column) => column.name),
    );
    throw new ShufflescopeError(`[UNRESOLVED_COLUMN] There is no column "${name}". ${advice}`);
  }
  if (others.some(({ id }) => id !== first.id)) {
    throw new ShufflescopeError(
      `[AMBIGUOUS_REFERENCE] Several columns are named "${name}". Rename them with toDF().`,
    );
  }
  return first;
}

function call(syntax: ColumnSyntax & { kind: "call" }, args: readonly Expression[]): Expression {
  const definition = SCALAR_FUNCTIONS.get(syntax.name)!;
  const signature = definition.signature(args);
  if (!signature) throw typeMismatch(syntax, definition.takes, args);
  const children = args.map((arg, i) => cast(arg, signature.parameters[i]!));
  const nullable =
    "lazy" in definition ? definition.nullable(children) : children.some((child) => child.nullable);
  return { kind: "call", name: syntax.name, type: signature.result, nullable, children };
}

export function typeMismatch(
  syntax: ColumnSyntax,
  takes: string,
  args: readonly Expression[],
): ShufflescopeError {
  const given = args.map(({ type }) => type.toUpperCase()).join(", ");
  return new ShufflescopeError(
    `[DATATYPE_MISMATCH] ${nameOf(syntax)} takes ${takes}, and was given (${given}).`,
  );
}

/** The name of a column that has no alias: its text, as in Spark. */
export function nameOf(syntax: ColumnSyntax): string {
  if (syntax.kind === "alias") return syntax.name;
  return fold<ColumnSyntax, string>(syntax, (node, args) => {
    switch (node.kind) {
      case "name":
        return node.name;
      case "star":
        return "*";
      case "literal":
        return node.value === null ? "NULL" : printLiteral(node.value, typeOfValue(node.value));
      case "call":
        return printCall(node.name, args);
      case "cast":
        return node.children[0]!.kind === "name"
          ? args[0]!
          : `CAST(${args[0]!} AS ${node.type.toUpperCase()})`;
      case "over":
        return `${args[0]!} OVER (…)`;
      case "order":
        return `${args[0]!} ${node.descending ? "DESC" : "ASC"}`;
      case "alias":
        return args[0]!;
    }
  });
}
