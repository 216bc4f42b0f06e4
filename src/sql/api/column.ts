import type { Value } from "../../columnar/value";
import { ShufflescopeError } from "../../runs/problem";
import { aliasNode, callNode, literalNode } from "../parser/nodes";
import { parseType } from "../parser/types";
import { toCell } from "../sources/value-cells";
import { isRecord, typeOfValue } from "../sources/value-types";
import type { BoundSyntax, ColumnSyntax, QuerySyntax, WindowSyntax } from "../syntax";
import { ABSENT_FROM_COLUMNS, refuseMembers } from "./absent-members";
import { refuseSurplus } from "./surplus-arguments";

/** Where a column is expected, a string is the name of one. */
export type ColumnOrName = Column | string;

/** A value of a program that can be a constant of a query. A `Date` is a TIMESTAMP. */
type Constant = Value | Date;

/** Where an operand is expected, anything but a column is a literal, strings included. */
export type Operand = Column | Constant;

/** An expression over the columns of a DataFrame. The methods have the names of Spark's Java API. */
export class Column {
  /** @internal */
  constructor(/** @internal */ readonly syntax: ColumnSyntax) {}

  plus(other: Operand): Column {
    return call("+", this, other);
  }
  minus(other: Operand): Column {
    return call("-", this, other);
  }
  multiply(other: Operand): Column {
    return call("*", this, other);
  }
  divide(other: Operand): Column {
    return call("/", this, other);
  }
  mod(other: Operand): Column {
    return call("%", this, other);
  }
  bitwiseAND(other: Operand): Column {
    return call("&", this, other);
  }
  bitwiseOR(other: Operand): Column {
    return call("|", this, other);
  }
  bitwiseXOR(other: Operand): Column {
    return call("^", this, other);
  }

  equalTo(other: Operand): Column {
    return call("=", this, other);
  }
  /** As `equalTo`, but null equals null, and the result is never null. */
  eqNullSafe(other: Operand): Column {
    return call("<=>", this, other);
  }
  notEqual(other: Operand): Column {
    return call("not", this.equalTo(other));
  }
  lt(other: Operand): Column {
    return call("<", this, other);
  }
  leq(other: Operand): Column {
    return call("<=", this, other);
  }
  gt(other: Operand): Column {
    return call(">", this, other);
  }
  geq(other: Operand): Column {
    return call(">=", this, other);
  }
  and(other: Operand): Column {
    return call("and", this, other);
  }
  or(other: Operand): Column {
    return call("or", this, other);
  }
  isNull(): Column {
    return call("isnull", this);
  }
  isNotNull(): Column {
    return call("isnotnull", this);
  }
  isNaN(): Column {
    return call("isnan", this);
  }
  /** Both ends count. */
  between(low: Operand, high: Operand): Column {
    return this.geq(low).and(this.leq(high));
  }
  /** Takes the values one by one, or in one array or set. */
  isin(...values: Operand[] | [readonly Operand[] | ReadonlySet<Operand>]): Column {
    const [first] = values;
    const isList = values.length === 1 && (Array.isArray(first) || first instanceof Set);
    const items = Array.from((isList ? first : values) as Iterable<Operand>, operandSyntax);
    return new Column(items.length > 0 ? callNode("in", [this.syntax, ...items]) : operandSyntax(false));
  }

  like(pattern: Column | string): Column {
    return call("like", this, pattern);
  }
  ilike(pattern: Column | string): Column {
    return call("ilike", this, pattern);
  }
  rlike(pattern: Column | string): Column {
    return call("rlike", this, pattern);
  }
  contains(other: Operand): Column {
    return call("contains", this, other);
  }
  startsWith(other: Operand): Column {
    return call("startswith", this, other);
  }
  endsWith(other: Operand): Column {
    return call("endswith", this, other);
  }
  /** `start` counts from 1. */
  substr(start: Column | number, length: Column | number): Column {
    return call("substr", this, start, length);
  }

  /** An element of an array, counted from 0, or a value of a map. */
  getItem(key: Operand): Column {
    return new Column({ kind: "subscript", children: [this.syntax, operandSyntax(key)] });
  }
  getField(name: string): Column {
    return this.getItem(name);
  }

  /** One more branch of a `when(…)`. */
  when(condition: Column, value: Operand): Column {
    return call("when", ...this.openBranches("when"), condition, value);
  }
  /** The last branch of a `when(…)`. Without one, a row that no branch takes gets null. */
  otherwise(value: Operand): Column {
    return call("when", ...this.openBranches("otherwise"), value);
  }

  /** The type is written as in SQL: "int", "decimal(10,2)", "array<string>". */
  cast(type: string): Column {
    return new Column({ kind: "cast", type: parseType(checkedName(type)), children: [this.syntax] });
  }
  /** Gives null where `cast` would fail. */
  try_cast(type: string): Column {
    return new Column({
      kind: "cast",
      type: parseType(checkedName(type)),
      isTry: true,
      children: [this.syntax],
    });
  }
  /** Several names are for the columns of a generator, such as `posexplode`. */
  alias(name: string, ...more: string[]): Column {
    const names = [name, ...more].map(checkedName);
    return new Column(
      more.length > 0 ? { kind: "aliases", names, children: [this.syntax] } : aliasNode(this.syntax, name),
    );
  }
  as(name: string, ...more: string[]): Column {
    return this.alias(name, ...more);
  }

  asc(): Column {
    return this.ordered(false);
  }
  asc_nulls_first(): Column {
    return this.ordered(false, true);
  }
  asc_nulls_last(): Column {
    return this.ordered(false, false);
  }
  desc(): Column {
    return this.ordered(true);
  }
  desc_nulls_first(): Column {
    return this.ordered(true, true);
  }
  desc_nulls_last(): Column {
    return this.ordered(true, false);
  }

  /** Without a window, over all the rows. */
  over(window: WindowSpec = Window): Column {
    if (!(window instanceof WindowSpec))
      throw new ShufflescopeError("over() takes a window, such as Window.partitionBy(…).");
    return new Column({ kind: "over", ...window.syntax, children: [this.syntax] });
  }

  /** @internal JavaScript would otherwise make `false` of `col("a") > 1`, and text of `col("a") + 1`. */
  [Symbol.toPrimitive](): never {
    throw new ShufflescopeError(
      "JavaScript's operators do not work on a column. Use its methods, such as gt() and plus(), or expr().",
    );
  }

  private ordered(descending: boolean, nullsFirst?: boolean): Column {
    const children = this.syntax.kind === "order" ? this.syntax.children : [this.syntax];
    return new Column({ kind: "order", descending, nullsFirst, children });
  }

  private openBranches(method: string): Column[] {
    const { syntax } = this;
    if (syntax.kind !== "call" || syntax.name !== "when" || syntax.children.length % 2 === 1) {
      throw new ShufflescopeError(`${method}() must follow a when() that has no otherwise() yet.`);
    }
    return syntax.children.map((child) => new Column(child));
  }
}

refuseMembers(Column.prototype, "Column", ABSENT_FROM_COLUMNS);
refuseSurplus(Column.prototype, [
  ["and or plus minus multiply divide", "Call it once for each operand."],
  ["equalTo notEqual eqNullSafe", "For one of several values, use isin()."],
  [
    "like ilike rlike contains startsWith endsWith between when otherwise getItem getField cast try_cast asc desc",
  ],
]);

/** Columns one by one, or in arrays. */
export type Columns = readonly (ColumnOrName | readonly ColumnOrName[])[];

/** Which rows share a window, their order in it, and which of them a function sees. Start from `Window`. */
export class WindowSpec {
  readonly unboundedPreceding: number = -Infinity;
  readonly currentRow: number = 0;
  readonly unboundedFollowing: number = Infinity;

  /** @internal */
  constructor(/** @internal */ readonly syntax: WindowSyntax) {}

  partitionBy(...columns: Columns): WindowSpec {
    return new WindowSpec({ ...this.syntax, partitionBy: columns.flat().map(syntaxOf) });
  }

  orderBy(...columns: Columns): WindowSpec {
    return new WindowSpec({ ...this.syntax, orderBy: columns.flat().map(syntaxOf) });
  }

  /** In rows from the current one, negative before it. Both ends count. */
  rowsBetween(start: number, end: number): WindowSpec {
    return new WindowSpec({
      ...this.syntax,
      frame: { unit: "rows", start: boundOf(start), end: boundOf(end) },
    });
  }

  /** As `rowsBetween`, but in differences from the current row's sort key. */
  rangeBetween(start: number, end: number): WindowSpec {
    return new WindowSpec({
      ...this.syntax,
      frame: { unit: "range", start: boundOf(start), end: boundOf(end) },
    });
  }
}

export const Window: WindowSpec = new WindowSpec({ partitionBy: [], orderBy: [] });

function boundOf(offset: number): BoundSyntax {
  if (typeof offset !== "number" || Number.isNaN(offset))
    throw new ShufflescopeError(
      "The bound of a frame is a number, or one such as Window.unboundedPreceding.",
    );
  if (offset === 0) return { side: "current" };
  const isBounded = Math.abs(offset) < Number.MAX_SAFE_INTEGER;
  return {
    side: offset < 0 ? "preceding" : "following",
    offset: isBounded ? operandSyntax(Math.abs(offset)) : undefined,
  };
}

const NAME_PART = /`((?:[^`]|``)*)`(?=\.|$)|[^.`]+/g;

/** @internal `a.b` is a field or a table's column, unless a column has that very name. Backquotes keep dots in a name. */
export function nameSyntax(text: string, frame?: QuerySyntax): ColumnSyntax {
  if (text === "*") return { kind: "star", frame, children: [] };
  const matches = [...text.matchAll(NAME_PART)];
  const isWellFormed = text !== "" && matches.map(([written]) => written).join(".") === text;
  const parts = isWellFormed
    ? matches.map(([written, quoted]) => quoted?.replaceAll("``", "`") ?? written)
    : [text];
  if (isWellFormed && text.endsWith(".*"))
    return { kind: "star", qualifier: parts.slice(0, -1), children: [] };
  return { kind: "name", parts, text, frame, children: [] };
}

/** @internal */
export function syntaxOf(column: ColumnOrName): ColumnSyntax {
  if (column instanceof Column) return column.syntax;
  if (typeof column === "string") return nameSyntax(column);
  const advice = typeof column === "function" ? "A function needs udf()." : "A constant needs lit().";
  throw new ShufflescopeError(`Expected a column or its name, and got ${typeof column}. ${advice}`);
}

/** @internal */
export function checkedName(name: string): string {
  if (typeof name !== "string")
    throw new ShufflescopeError(`A name must be a string, and this is ${typeof name}.`);
  return name;
}

/** Something for each of some columns. A Map keeps the order of names such as "2025", which an object puts first. */
export type ByName<T> = Readonly<Record<string, T>> | ReadonlyMap<string, T>;

/** @internal */
export function byName<T>(method: string, given: ByName<T>): [string, T][] {
  if (given instanceof Map)
    return Array.from(given as ReadonlyMap<string, T>, ([name, value]) => [checkedName(name), value]);
  if (isRecord(given)) return Object.entries(given);
  throw new ShufflescopeError(`${method}() takes an object or a Map whose keys are the names of columns.`);
}

/** @internal */
export function operandSyntax(operand: Operand): ColumnSyntax {
  if (operand instanceof Column) return operand.syntax;
  if ((operand as unknown) === undefined)
    throw new ShufflescopeError("A constant cannot be undefined. Use null for a missing value.");
  const type = typeOfValue(operand);
  return literalNode(toCell(type, operand), type);
}

/** @internal */
export function call(name: string, ...operands: Operand[]): Column {
  return new Column(callNode(name, operands.map(operandSyntax)));
}
