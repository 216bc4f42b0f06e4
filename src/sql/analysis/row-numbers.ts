import type { Attribute, NewAttribute, SortOrder } from "../expressions/expression";
import type { LogicalPlan } from "../logical-plan";

/** Numbers the rows of each group from 1. */
export function numbered(
  input: LogicalPlan,
  partitionBy: readonly Attribute[],
  orderBy: readonly SortOrder[],
  newAttribute: NewAttribute,
): { plan: LogicalPlan; number: Attribute } {
  const number = newAttribute({ name: "_row_number", type: "int", nullable: false });
  const call = {
    name: "row_number",
    arguments: [],
    output: number,
    frame: { unit: "rows", start: -Infinity, end: 0 },
  } as const;
  return { plan: { kind: "window", calls: [call], partitionBy, orderBy, children: [input] }, number };
}
