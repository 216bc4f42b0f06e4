import { type DataType, type Field, isFloating, isNumeric, type Schema } from "../../columnar/types";
import { ShufflescopeError } from "../../runs/problem";
import { suggest } from "../../runs/suggestion";
import { isRecord } from "../sources/value-types";
import { aliasNode, balanced, callNode, literalNode } from "../parser/nodes";
import type { ColumnSyntax, QuerySyntax } from "../syntax";
import { checkedName, operandSyntax } from "./column";
import { columnOf, fieldsNamed, type Frame, unambiguous, withSchema } from "./schema-steps";

export type Filler = number | bigint | string | boolean;

export interface DropOptions {
  /** Drop a row if any of its cells is missing, which is the default, or only if all are. */
  readonly how?: "any" | "all";
  /** Keep the rows that have at least so many cells, whatever `how` says. */
  readonly thresh?: number;
  readonly subset?: readonly string[];
}

/** `frame.na`. A cell is missing if it is null or NaN. */
export class NaFunctions<Result> {
  /** @internal */
  constructor(
    private readonly frame: Frame,
    private readonly toFrame: (query: QuerySyntax) => Result,
  ) {}

  /** Takes `how`, `thresh` or the columns to look at; either of the first two before the columns; or all as options. */
  drop(rule?: "any" | "all" | number | readonly string[] | DropOptions, columns?: readonly string[]): Result {
    const { how = "any", thresh, subset = columns, ...others } = dropOptions(rule);
    const [stray] = Object.keys(others);
    if (stray !== undefined)
      throw new ShufflescopeError(
        `na.drop() has no option "${stray}". ${suggest(stray, ["how", "thresh", "subset"])}`,
      );
    if (!["any", "all"].includes(how))
      throw new ShufflescopeError(
        `na.drop() takes "any" or "all", and not "${how}". Columns go in an array.`,
      );
    return this.derive(subset, (fields, all) => {
      const tests = unambiguous(fields, all).map(isPresent);
      const least = thresh ?? (how === "any" ? tests.length : 1);
      return { kind: "filter", condition: atLeast(least, tests), children: [this.frame.query] };
    });
  }

  /** A number fills the numeric columns, a string the strings, a boolean the booleans. An object gives a value for each column. */
  fill(value: Filler | Readonly<Record<string, Filler>>, subset?: readonly string[]): Result {
    const filled = (field: Field, filler: Filler): ColumnSyntax => {
      const column = isFloating(field.type)
        ? callNode("nanvl", [columnOf(field), literalNode(null, field.type)])
        : columnOf(field);
      return callNode("coalesce", [column, constant(filler, field.type)]);
    };
    if (!isRecord(value)) {
      const kind = kindOf(value);
      return this.rewrite(subset, (field) => (suits(kind, field) ? filled(field, value) : undefined));
    }
    const fillers = Object.values(value);
    fillers.forEach(kindOf);
    return this.rewrite(Object.keys(value), (field, i) => filled(field, fillers[i]!));
  }

  /** Replaces values in the columns of their kind: one by another, a list by a list or by one, or as a Map says. */
  replace(from: ReadonlyMap<Filler, Filler | null>, subset?: readonly string[]): Result;
  replace(
    from: Filler | readonly Filler[],
    to: Filler | null | readonly (Filler | null)[],
    subset?: readonly string[],
  ): Result;
  replace(from: unknown, to?: unknown, columns?: readonly string[]): Result {
    const isMap = from instanceof Map;
    const olds = (isMap ? [...from.keys()] : [from].flat()) as Filler[];
    const news = (
      isMap ? [...from.values()] : Array.isArray(to) ? to : olds.map(() => to)
    ) as (Filler | null)[];
    if (olds.length !== news.length)
      throw new ShufflescopeError(
        `replace() was given ${olds.length} values to replace, and ${news.length} to put in their place.`,
      );
    const kinds = new Set([...olds, ...news.filter((value) => value !== null)].map(kindOf));
    if (kinds.size > 1)
      throw new ShufflescopeError(
        "The values of replace() must be all numbers, all strings or all booleans.",
      );
    return this.rewrite(isMap ? (to as string[] | undefined) : columns, (field) => {
      if (![...kinds].some((kind) => suits(kind, field))) return undefined;
      const branches = olds.flatMap((old, i) => [
        callNode("=", [columnOf(field), operandSyntax(old)]),
        constant(news[i]!, field.type),
      ]);
      return callNode("when", [...branches, columnOf(field)]);
    });
  }

  private derive(
    subset: readonly string[] | undefined,
    build: (fields: Schema, all: Schema) => QuerySyntax,
  ): Result {
    const names = subset === undefined ? undefined : [subset].flat().map(checkedName);
    return this.toFrame(withSchema(this.frame, (schema) => build(fieldsNamed(names, schema), schema)));
  }

  private rewrite(
    subset: readonly string[] | undefined,
    change: (field: Field, i: number) => ColumnSyntax | undefined,
  ): Result {
    return this.derive(subset, (fields, all) => {
      const changes = new Map(fields.map((field, i) => [field, change(field, i)]));
      const columns = all.map((field) => {
        const changed = changes.get(field);
        return changed ? aliasNode(changed, field.name) : columnOf(field);
      });
      return { kind: "select", columns, children: [this.frame.query] };
    });
  }
}

function dropOptions(rule: Parameters<NaFunctions<unknown>["drop"]>[0]): DropOptions {
  if (typeof rule === "string") return { how: rule };
  if (typeof rule === "number") return { thresh: rule };
  return Array.isArray(rule) ? { subset: rule } : ((rule as DropOptions | undefined) ?? {});
}

function isPresent(field: Field): ColumnSyntax {
  const isNotNull = callNode("isnotnull", [columnOf(field)]);
  return isFloating(field.type)
    ? callNode("and", [isNotNull, callNode("not", [callNode("isnan", [columnOf(field)])])])
    : isNotNull;
}

function atLeast(count: number, tests: readonly ColumnSyntax[]): ColumnSyntax {
  if (count <= 0 || count > tests.length) return operandSyntax(count <= 0);
  if (count === tests.length || count === 1) return balanced(count === 1 ? "or" : "and", tests);
  const ones = tests.map((test): ColumnSyntax => ({ kind: "cast", type: "int", children: [test] }));
  return callNode(">=", [ones.reduce((sum, one) => callNode("+", [sum, one])), operandSyntax(count)]);
}

function kindOf(value: Filler): string {
  const kind = typeof value === "bigint" ? "number" : typeof value;
  if (["number", "string", "boolean"].includes(kind)) return kind;
  throw new ShufflescopeError(
    `Expected a number, a string or a boolean, and got ${(value as unknown) === null ? "null" : kind}.`,
  );
}

const suits = (kind: string, { type }: Field): boolean =>
  kind === "number" ? isNumeric(type) : kind === type;

const constant = (value: Filler | null, type: DataType): ColumnSyntax => ({
  kind: "cast",
  type,
  children: [operandSyntax(value)],
});
