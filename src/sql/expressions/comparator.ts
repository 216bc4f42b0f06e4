import { orderOf } from "../../columnar/ordering";
import type { DataType } from "../../columnar/types";
import { storageOf, type Vector } from "../../columnar/vector";
import type { Attribute, Expression, SortOrder } from "./expression";
import { generate } from "./generate";

/** Orders row `i` of one set of columns against row `j` of another with the same layout. */
export type Comparator = (left: readonly Vector[], i: number, right: readonly Vector[], j: number) => number;

/** As a `SortOrder`, of any expression. */
export interface SortKey extends Omit<SortOrder, "attribute"> {
  readonly expression: Expression;
}

/** As a `SortOrder`, of the column at a place in a batch. */
export interface ColumnOrder extends Omit<SortOrder, "attribute"> {
  readonly ordinal: number;
  readonly type: DataType;
}

/** A null is equal to another null, so zero also means "in the same group". */
export function compileComparator(orders: readonly SortOrder[], layout: readonly Attribute[]): Comparator {
  return compareColumns(columnOrdersOf(orders, layout));
}

export function columnOrdersOf(orders: readonly SortOrder[], layout: readonly Attribute[]): ColumnOrder[] {
  return orders.map(({ attribute, descending, nullsFirst }) => ({
    ordinal: layout.findIndex(({ id }) => id === attribute.id),
    type: attribute.type,
    descending,
    nullsFirst,
  }));
}

export function compareColumns(orders: readonly ColumnOrder[]): Comparator {
  const tests = orders.map(({ ordinal, type, descending, nullsFirst }, key) => {
    const storage = storageOf(type);
    const isPlain = storage !== "strings" && storage !== "bytes" && storage !== "nested";
    const general = `constants[${key}](p, q)`;
    const byValue = isPlain ? `p < q ? -1 : p > q ? 1 : p === q ? 0 : ${general}` : general;
    // The storage makes the source differ where the arrays do, so that no load sees two kinds of array.
    return `{ /* ${storage} */
      const a = left[${ordinal}], b = right[${ordinal}], x = a.constant ? 0 : i, y = b.constant ? 0 : j;
      const aNull = a.nulls === undefined ? 0 : a.nulls[x], bNull = b.nulls === undefined ? 0 : b.nulls[y];
      if (aNull !== bNull) return ${nullsFirst ? "bNull - aNull" : "aNull - bNull"};
      if (aNull === 0) {
        const p = a.values[x], q = b.values[y], order = ${byValue};
        if (order !== 0) return ${descending ? "-" : ""}order;
      }
    }`;
  });
  const constants = orders.map(({ type }) => orderOf(type));
  return generate(`(left, i, right, j) => { ${tests.join("\n")} return 0; }`, constants) as Comparator;
}

export function ascending(attributes: readonly Attribute[]): SortOrder[] {
  return attributes.map((attribute) => ({ attribute, descending: false, nullsFirst: true }));
}

export function ascendingKeys(expressions: readonly Expression[]): SortKey[] {
  return expressions.map((expression) => ({ expression, descending: false, nullsFirst: true }));
}

export function sortKeysOf(orders: readonly SortOrder[]): SortKey[] {
  return orders.map(({ attribute, descending, nullsFirst }) => ({
    expression: attribute,
    descending,
    nullsFirst,
  }));
}

/** The order of batches whose columns are the values of the keys. */
export function keyOrdersOf(keys: readonly SortKey[]): ColumnOrder[] {
  return keys.map(({ expression, descending, nullsFirst }, ordinal) => ({
    ordinal,
    type: expression.type,
    descending,
    nullsFirst,
  }));
}
