import type { DataType } from "../../columnar/types";
import type { Value } from "../../columnar/value";
import { ShufflescopeError } from "../../runs/problem";
import type { ColumnSyntax } from "../analysis/syntax";

/** Where a column is expected, a string is the name of one. */
export type ColumnOrName = Column | string;

/** Where an operand is expected, anything but a column is a literal, strings included. */
export type Operand = Column | Value;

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

  equalTo(other: Operand): Column {
    return call("=", this, other);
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

  /** One more branch of a `when(…)`. */
  when(condition: Column, value: Operand): Column {
    return call("when", ...this.openBranches("when"), condition, value);
  }
  /** The last branch of a `when(…)`. Without one, a row that no branch takes gets null. */
  otherwise(value: Operand): Column {
    return call("when", ...this.openBranches("otherwise"), value);
  }

  cast(type: DataType): Column {
    return new Column({ kind: "cast", type, children: [this.syntax] });
  }
  alias(name: string): Column {
    return new Column({ kind: "alias", name, children: [this.syntax] });
  }
  asc(): Column {
    return new Column({ kind: "order", descending: false, children: [this.syntax] });
  }
  desc(): Column {
    return new Column({ kind: "order", descending: true, children: [this.syntax] });
  }
  over(window: WindowSpec): Column {
    const { partitions, orders } = window;
    return new Column({ kind: "over", partitionBy: partitions, orderBy: orders, children: [this.syntax] });
  }

  private openBranches(method: string): Column[] {
    const { syntax } = this;
    if (syntax.kind !== "call" || syntax.name !== "when" || syntax.children.length % 2 === 1) {
      throw new ShufflescopeError(`${method}() must follow a when() that has no otherwise() yet.`);
    }
    return syntax.children.map((child) => new Column(child));
  }
}

/** Which rows share a window, and their order in it. Start from `Window`. */
export class WindowSpec {
  /** @internal */
  constructor(
    /** @internal */ readonly partitions: readonly ColumnSyntax[],
    /** @internal */ readonly orders: readonly ColumnSyntax[],
  ) {}

  partitionBy(...columns: ColumnOrName[]): WindowSpec {
    return new WindowSpec(columns.map(syntaxOf), this.orders);
  }

  orderBy(...columns: ColumnOrName[]): WindowSpec {
    return new WindowSpec(this.partitions, columns.map(syntaxOf));
  }
}

export const Window: WindowSpec = new WindowSpec([], []);

/** @internal */
export function syntaxOf(column: ColumnOrName): ColumnSyntax {
  if (column instanceof Column) return column.syntax;
  if (typeof column !== "string")
    throw new ShufflescopeError(`Expected a column or its name, and got ${typeof column}.`);
  return column === "*" ? { kind: "star", children: [] } : { kind: "name", name: column, children: [] };
}

/** @internal */
export function operandSyntax(operand: Operand): ColumnSyntax {
  return operand instanceof Column ? operand.syntax : { kind: "literal", value: operand, children: [] };
}

/** @internal */
export function call(name: string, ...operands: Operand[]): Column {
  return new Column({ kind: "call", name, children: operands.map(operandSyntax) });
}
