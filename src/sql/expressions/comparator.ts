import type { Vector } from "../../columnar/vector";
import { compareCode } from "../functions/definition";
import type { Attribute, SortOrder } from "./expression";
import { generate } from "./generate";

/** Orders row `i` of one set of columns against row `j` of another with the same layout. */
export type Comparator = (left: readonly Vector[], i: number, right: readonly Vector[], j: number) => number;

/** A null is below every value and equal to another null, so zero also means "in the same group". */
export function compileComparator(orders: readonly SortOrder[], layout: readonly Attribute[]): Comparator {
  const tests = orders.map(({ attribute, descending }) => {
    const ordinal = layout.findIndex(({ id }) => id === attribute.id);
    const byValue = compareCode(attribute.type, "a.values[x]", "b.values[y]");
    const byNull = `const aNull = a.nulls === undefined ? 0 : a.nulls[x], bNull = b.nulls === undefined ? 0 : b.nulls[y];`;
    return `{
      const a = left[${ordinal}], b = right[${ordinal}], x = a.constant ? 0 : i, y = b.constant ? 0 : j;
      ${attribute.nullable ? `${byNull} const order = aNull | bNull ? bNull - aNull : ${byValue};` : `const order = ${byValue};`}
      if (order !== 0) return ${descending ? "-" : ""}order;
    }`;
  });
  return generate(`(left, i, right, j) => { ${tests.join("\n")} return 0; }`) as Comparator;
}

export function ascending(attributes: readonly Attribute[]): SortOrder[] {
  return attributes.map((attribute) => ({ attribute, descending: false, nullsFirst: true }));
}
