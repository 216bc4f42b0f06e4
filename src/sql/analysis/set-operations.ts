import { type DataType, isOrderable } from "../../columnar/types";
import { sqlError } from "../errors";
import {
  type Attribute,
  conjunction,
  define,
  type NewAttribute,
  passThrough,
  uniqueColumns,
} from "../expressions/expression";
import { commonType, implicitCast } from "../functions/coercion";
import { scalarCall } from "../functions/scalar";
import { join, type LogicalPlan, outputOf, project } from "../logical-plan";
import type { QuerySyntax } from "../syntax";
import { distinctRows } from "./aggregation";
import { exactPlan, type Relation, relationOf } from "./relation";
import { numbered } from "./row-numbers";

export function analyzeSetOperation(
  { operation, all }: QuerySyntax & { kind: "setOperation" },
  sides: readonly [Relation, Relation],
  newAttribute: NewAttribute,
): Relation {
  const word = operation.toUpperCase();
  const types = commonTypes(word, sides[0].columns, sides[1].columns);
  if ((operation !== "union" || !all) && !types.every(isOrderable)) {
    throw sqlError("UNSUPPORTED_FEATURE", `${word} compares rows, and maps cannot be compared.`);
  }
  const [left, right] = sides.map((side) => widened(side, types, newAttribute)) as [LogicalPlan, LogicalPlan];
  const [columns, others] = [outputOf(left), outputOf(right)];
  if (operation === "union") {
    const output = columns.map((column, i) =>
      newAttribute({ ...column, nullable: column.nullable || others[i]!.nullable }),
    );
    const children = [left, right].flatMap((side) => (side.kind === "union" ? side.children : [side]));
    const union: LogicalPlan = { kind: "union", children, output };
    return relationOf(all ? union : distinctRows(union, output));
  }

  const type = operation === "intersect" ? "semi" : "anti";
  const equalities = columns.map((column, i) => scalarCall("<=>", [column, others[i]!]));
  if (!all)
    return {
      plan: distinctRows(join(left, right, { type, condition: conjunction(equalities) }), columns),
      columns,
      tables: [],
    };
  // The n-th copy of a row on the left is matched with the n-th on the right.
  const [a, b] = [left, right].map((side) => numbered(side, uniqueColumns(outputOf(side)), [], newAttribute));
  const condition = conjunction([...equalities, scalarCall("=", [a!.number, b!.number])]);
  return { plan: join(a!.plan, b!.plan, { type, condition }), columns, tables: [] };
}

function commonTypes(word: string, left: readonly Attribute[], right: readonly Attribute[]): DataType[] {
  if (left.length !== right.length) {
    throw sqlError(
      "NUM_COLUMNS_MISMATCH",
      `The sides of ${word} must have as many columns, and have ${left.length} and ${right.length}.`,
    );
  }
  return left.map(({ name, type }, i) => {
    const common = commonType([type, right[i]!.type]);
    if (common) return common;
    const cause = `Column ${i + 1} of ${word}, "${name}", is ${type.toUpperCase()} on one side and ${right[i]!.type.toUpperCase()} on the other.`;
    throw sqlError("INCOMPATIBLE_COLUMN_TYPE", cause);
  });
}

function widened(side: Relation, types: readonly DataType[], newAttribute: NewAttribute): LogicalPlan {
  if (side.columns.every(({ type }, i) => type === types[i])) return exactPlan(side);
  return project(
    side.plan,
    side.columns.map((column, i) =>
      column.type === types[i]
        ? passThrough(column)
        : define(column.name, implicitCast(column, types[i]!)!, newAttribute),
    ),
  );
}
