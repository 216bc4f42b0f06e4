import { getOrCreate } from "../../runs/maps";
import type { Attribute } from "../expressions/expression";
import { fingerprint, substitute } from "../expressions/fingerprint";
import type { ColumnSyntax } from "../syntax";
import type { Grouped } from "./aggregation";
import type { Clause } from "./clause";
import { atPosition, type Ordering, orderingOf, spelledOut } from "./columns";
import { columnsNamed, onlyOne } from "./names";
import { resolve } from "./resolve";
import type { SelectList } from "./select-list";

/** The ORDER BY of a SELECT, which sees the selected columns first, and then the input. */
export class OutputOrder {
  /** They stand for the selected columns until those are made. */
  private readonly standIns: Attribute[];
  private readonly orderings: Ordering[];

  constructor(
    orders: readonly ColumnSyntax[],
    private readonly list: SelectList,
    clause: Clause,
  ) {
    const alike = new Map<string, Attribute>();
    this.standIns = (orders.length === 0 ? [] : list.items).map(({ name, expression }) => {
      const key = `${fingerprint(expression)} ${name.toLowerCase()}`;
      return getOrCreate(alike, key, () => clause.analysis.newAttribute({ ...expression, name }));
    });
    const before = (name: string): Attribute | undefined => onlyOne(name, columnsNamed(name, this.standIns));
    const own: Clause = { ...clause, title: "ORDER BY", before, after: list.lookUp };
    this.orderings = spelledOut(orders, list.items.length).map((order) =>
      orderingOf(order, (key) =>
        key.kind === "ordinal"
          ? atPosition(this.standIns, key, "ORDER_BY_POS_OUT_OF_RANGE")
          : resolve(key, own),
      ),
    );
  }

  /** In terms of `columns` as far as it can be, so that nothing is computed twice. */
  over(columns: readonly Attribute[], regroup: Grouped["regroup"]): Ordering[] {
    const substitutes = new Map(
      this.standIns.flatMap((standIn, i) =>
        [standIn, regroup(this.list.items[i]!.expression)].map(
          (source) => [fingerprint(source), columns[i]!] as const,
        ),
      ),
    );
    return this.orderings.map((order) => ({
      ...order,
      expression: substitute(regroup(order.expression), substitutes),
    }));
  }
}
