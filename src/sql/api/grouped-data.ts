import { isNumeric } from "../../columnar/types";
import { cellAt } from "../../columnar/vector";
import { callSite } from "../../rdd/call-site";
import { type Place, ShufflescopeError } from "../../runs/problem";
import { sqlError, unsupported } from "../errors";
import { aliasNode, callNode, deferredNode, literalNode, STAR } from "../parser/nodes";
import type { BlockSyntax, ColumnSyntax, QuerySyntax } from "../syntax";
import { ABSENT_FROM_GROUPS, refuseMembers } from "./absent-members";
import {
  type ByName,
  byName,
  checkedName,
  Column,
  type ColumnOrName,
  nameSyntax,
  type Operand,
  operandSyntax,
} from "./column";
import { arraysOf } from "./frame-actions";
import { columnOf, fieldsNamed, type Frame, unambiguous, withSchema } from "./schema-steps";
import { refuseSurplus } from "./surplus-arguments";

/** Spark's `spark.sql.pivotMaxValues`. */
const MOST_PIVOT_VALUES = 10_000;

/** @internal */
export interface Grouping<Result> extends Frame, Pick<BlockSyntax, "groupingSets" | "groupPlace"> {
  readonly keys: readonly ColumnSyntax[];
  readonly pivot?: { readonly column: ColumnSyntax; readonly values?: readonly ColumnSyntax[] };
  readonly syntaxOf: (column: ColumnOrName) => ColumnSyntax;
  readonly toFrame: (query: QuerySyntax) => Result;
}

/** Columns, or an object that names an aggregate function for each column, as in `{ price: "max" }`. */
export type Aggregates = readonly (Column | readonly Column[] | ByName<string>)[];

/** What `groupBy`, `rollup` and `cube` give. */
export class Groups<Result> {
  /** @internal */
  constructor(private readonly grouping: Grouping<Result>) {}

  /** A row for each group: the keys, then the given aggregates. */
  agg(...aggregates: Aggregates): Result {
    const { syntaxOf, toFrame } = this.grouping;
    const columns = aggregates.flat().flatMap((item) => {
      if (item instanceof Column || typeof item !== "object") return [syntaxOf(item)];
      return byName("agg", item).map(([column, name]) => {
        if (typeof name !== "string")
          throw new ShufflescopeError(
            `In agg(), an object names a function for each column, as in { price: "max" }. To name a result, use alias().`,
          );
        return callNode(name === "mean" || name === "average" ? "avg" : name.toLowerCase(), [
          nameSyntax(column),
        ]);
      });
    });
    if (columns.length === 0 && (this.grouping.keys.length === 0 || this.grouping.pivot))
      throw new ShufflescopeError("agg() needs at least one aggregate.");
    return toFrame(this.aggregated(columns));
  }

  count(): Result {
    return this.grouping.toFrame(this.aggregated([aliasNode(callNode("count", [STAR]), "count")]));
  }

  /** Of these columns, or else of all the numeric ones. So are `avg`, `mean`, `min` and `max`. */
  sum(...columns: string[]): Result {
    return this.ofNumbers("sum", columns);
  }
  avg(...columns: string[]): Result {
    return this.ofNumbers("avg", columns);
  }
  mean(...columns: string[]): Result {
    return this.ofNumbers("avg", columns);
  }
  min(...columns: string[]): Result {
    return this.ofNumbers("min", columns);
  }
  max(...columns: string[]): Result {
    return this.ofNumbers("max", columns);
  }

  /** Gives each value of `column` its own columns of aggregates. Without `values`, a job finds them first. */
  pivot(column: ColumnOrName, values?: readonly Operand[]): Groups<Result> {
    const { grouping } = this;
    if (grouping.pivot || grouping.groupingSets)
      throw unsupported("pivot() after pivot(), rollup() or cube()");
    if (values !== undefined && !(values instanceof Array))
      throw new ShufflescopeError("The values of pivot() go in an array.");
    return new Groups({
      ...grouping,
      pivot: { column: grouping.syntaxOf(column), values: values?.map(operandSyntax) },
    });
  }

  private ofNumbers(name: string, given: readonly string[]): Result {
    const names = given.flat().map(checkedName);
    const place = callSite();
    const query = withSchema(this.grouping, (schema) => {
      if (names.length === 0) {
        const numeric = schema.filter(({ type }) => isNumeric(type));
        return this.aggregated(
          unambiguous(numeric, schema).map((field) => callNode(name, [columnOf(field)])),
          place,
        );
      }
      const other = fieldsNamed(
        names.filter((column) => !column.includes(".")),
        schema,
      ).find(({ type }) => !isNumeric(type));
      if (other)
        throw new ShufflescopeError(
          `${name}() on groups takes numeric columns, and "${other.name}" is ${other.type.toUpperCase()}. Use agg().`,
        );
      return this.aggregated(
        names.map((column) => callNode(name, [nameSyntax(column)])),
        place,
      );
    });
    return this.grouping.toFrame(query);
  }

  private aggregated(aggregates: readonly ColumnSyntax[], place = callSite()): QuerySyntax {
    const { keys, groupingSets, groupPlace, pivot, query } = this.grouping;
    const common = { groupBy: keys, children: [query], place } as const;
    if (!pivot)
      return { kind: "select", columns: [...keys, ...aggregates], groupingSets, groupPlace, ...common };
    const { column, values } = pivot;
    const pivoted = (values: readonly ColumnSyntax[]): QuerySyntax => ({
      kind: "pivot",
      column,
      values,
      aggregates,
      ...common,
    });
    return values
      ? pivoted(values)
      : deferredNode(async () => pivoted(await distinctValues(this.grouping, column, common.place)));
  }
}

refuseMembers(Groups.prototype, "GroupedData", ABSENT_FROM_GROUPS);
refuseSurplus(Groups.prototype, [
  ["count", "For the values of one column, use agg(count(name))."],
  ["pivot"],
]);

async function distinctValues(
  { engine, query }: Frame,
  column: ColumnSyntax,
  place: Place | undefined,
): Promise<ColumnSyntax[]> {
  const orders = [{ kind: "ordinal", position: 1, children: [] }] as const;
  const selected: QuerySyntax = { kind: "select", columns: [column], children: [query], place };
  const distinct: QuerySyntax = { kind: "distinct", children: [selected], place };
  const sorted: QuerySyntax = { kind: "sort", orders, global: true, children: [distinct], place };
  const { schema, batches } = await engine.collect(
    { kind: "limit", count: operandSyntax(MOST_PIVOT_VALUES + 1), children: [sorted] },
    place,
  );
  const { name, type } = schema[0]!;
  const values = arraysOf(batches, cellAt).map(([cell]) => literalNode(cell ?? null, type));
  if (values.length <= MOST_PIVOT_VALUES) return values;
  throw sqlError(
    "TOO_MANY_PIVOT_VALUES",
    `"${name}" has more than ${MOST_PIVOT_VALUES} values. Give pivot() those that you want.`,
    place,
  );
}
