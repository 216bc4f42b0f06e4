/** A subquery is correlated where it reads a column that nothing inside it makes. */
import {
  type Attribute,
  type Expression,
  idsOf,
  literal,
  referencesOf,
  uniqueColumns,
} from "../../expressions/expression";
import { allocate } from "../../../columnar/vector";
import { scalarCall } from "../../functions/scalar";
import { type AggregateCall, type LogicalPlan, outputOf } from "../../logical-plan";
import { expressionsOf } from "../../plan-expressions";
import { fold } from "../../tree";

export function freeColumnsOf(plan: LogicalPlan): Attribute[] {
  return fold<LogicalPlan, Attribute[]>(plan, (node, beneath) => {
    const given = idsOf(node.children.flatMap(outputOf));
    return uniqueColumns([
      ...beneath.flat(),
      ...referencesOf(expressionsOf(node)).filter(({ id }) => !given.has(id)),
    ]);
  });
}

/** The columns of `outer` that `inner` reads. */
export class Correlation {
  readonly columns: readonly Attribute[];
  private readonly ids: ReadonlySet<number>;

  constructor(outer: LogicalPlan, inner: LogicalPlan) {
    const free = idsOf(freeColumnsOf(inner));
    this.columns = uniqueColumns(outputOf(outer).filter(({ id }) => free.has(id)));
    this.ids = idsOf(this.columns);
  }

  readonly isOuter = ({ id }: Attribute): boolean => this.ids.has(id);
  readonly touches = (expression: Expression): boolean => referencesOf([expression]).some(this.isOuter);
  readonly reaches = (plan: LogicalPlan): boolean => freeColumnsOf(plan).some(this.isOuter);
}

/**
 * The result of an aggregate with no keys, after an outer join that may have found no group for it. What is never
 * null, as a count is, is zero or empty for no rows.
 */
export function orEmpty({ output }: AggregateCall): Expression {
  if (output.nullable) return output;
  return scalarCall("coalesce", [
    { ...output, nullable: true },
    literal(allocate(output.type, 1)[0]!, output.type),
  ]);
}
