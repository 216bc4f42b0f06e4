import { isOrderable } from "../../columnar/types";
import { sqlError } from "../errors";
import {
  type Attribute,
  define,
  type Expression,
  idsOf,
  type NewAttribute,
  passThrough,
  type Projection,
  type SortOrder,
} from "../expressions/expression";
import { fingerprint } from "../expressions/fingerprint";
import { columnName } from "../expressions/print";
import { type LogicalPlan, outputOf, project } from "../logical-plan";
import type { ColumnSyntax } from "../syntax";

/** Grouping, window and sort keys are always plain columns: this computes the others in a projection below. */
export class KeyColumns {
  private readonly computed = new Map<string, Projection>();
  private readonly available: ReadonlySet<number>;

  constructor(
    private readonly input: LogicalPlan,
    private readonly newAttribute: NewAttribute,
  ) {
    this.available = idsOf(outputOf(input));
  }

  columnFor(expression: Expression): Attribute {
    requireOrderable(expression);
    if (expression.kind === "attribute" && this.available.has(expression.id)) return expression;
    const key = fingerprint(expression);
    if (!this.computed.has(key))
      this.computed.set(key, define(columnName(expression), expression, this.newAttribute));
    return this.computed.get(key)!.output;
  }

  orderFor({ expression, ...direction }: Ordering): SortOrder {
    return { attribute: this.columnFor(expression), ...direction };
  }

  /** The input, with the keys asked for so far. */
  plan(): LogicalPlan {
    const { input, computed } = this;
    return computed.size === 0
      ? input
      : project(input, [...outputOf(input).map(passThrough), ...computed.values()]);
  }
}

export function requireOrderable(key: Expression, condition = "DATATYPE_MISMATCH"): void {
  if (isOrderable(key.type)) return;
  const cause = `${columnName(key)} is ${key.type.toUpperCase()}, and maps have no order: rows cannot be sorted, grouped or compared by it.`;
  throw sqlError(condition, cause);
}

/** A sort order whose key is not yet a column. */
export interface Ordering extends Omit<SortOrder, "attribute"> {
  readonly expression: Expression;
}

/** ORDER BY ALL stands for each of the columns in turn. */
export function spelledOut(orders: readonly ColumnSyntax[], columns: number): readonly ColumnSyntax[] {
  return orders.flatMap((order) =>
    order.kind === "order" && order.children[0]!.kind === "star"
      ? Array.from({ length: columns }, (_, i): ColumnSyntax => ({
          ...order,
          children: [{ kind: "ordinal", position: i + 1, children: [] }],
        }))
      : order,
  );
}

export function orderingOf(syntax: ColumnSyntax, resolveKey: (key: ColumnSyntax) => Expression): Ordering {
  if (syntax.kind !== "order") return { expression: resolveKey(syntax), descending: false, nullsFirst: true };
  const { descending, nullsFirst = !descending } = syntax;
  return { expression: resolveKey(syntax.children[0]!), descending, nullsFirst };
}

export function sorted(
  input: LogicalPlan,
  orderings: readonly Ordering[],
  global: boolean,
  newAttribute: NewAttribute,
): LogicalPlan {
  const keys = new KeyColumns(input, newAttribute);
  const orders = orderings.map((ordering) => keys.orderFor(ordering));
  return orders.length === 0 ? input : { kind: "sort", orders, global, children: [keys.plan()] };
}

/** The item at a position such as the 2 of ORDER BY 2. */
export function atPosition<T>(
  items: readonly T[],
  { position, place }: ColumnSyntax & { kind: "ordinal" },
  condition: string,
): T {
  const item = items[position - 1];
  if (item !== undefined) return item;
  throw sqlError(condition, `There is no column ${position}: the positions are 1 to ${items.length}.`, place);
}
