import { type DataType, isOrderable } from "../../columnar/types";
import { sqlError } from "../errors";
import {
  type Attribute,
  conjunction,
  define,
  literal,
  type NewAttribute,
  passThrough,
} from "../expressions/expression";
import { aggregateCall } from "../functions/aggregate";
import { commonType, implicitCast } from "../functions/coercion";
import { scalarCall } from "../functions/scalar";
import { filter, join, type LogicalPlan, outputOf, project } from "../logical-plan";
import type { QuerySyntax } from "../syntax";
import { distinctRows } from "./aggregation";
import { exactPlan, type Relation, relationOf } from "./relation";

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
    const union = unionOf([left, right], newAttribute);
    return relationOf(all ? union : distinctRows(union, outputOf(union)));
  }
  if (all) return withCopies(operation, [left, right], newAttribute);
  const type = operation === "intersect" ? "semi" : "anti";
  const condition = conjunction(columns.map((column, i) => scalarCall("<=>", [column, others[i]!])));
  return { plan: distinctRows(join(left, right, { type, condition }), columns), columns, tables: [] };
}

function unionOf(sides: readonly LogicalPlan[], newAttribute: NewAttribute): LogicalPlan {
  const output = outputOf(sides[0]!).map((column, i) =>
    newAttribute({ ...column, nullable: sides.some((side) => outputOf(side)[i]!.nullable) }),
  );
  const children = sides.flatMap((side) => (side.kind === "union" ? side.children : [side]));
  return { kind: "union", children, output };
}

/** As in Spark, one aggregate counts each row's copies on both sides, and the row is repeated as often as is due. */
function withCopies(operation: string, sides: readonly LogicalPlan[], newAttribute: NewAttribute): Relation {
  const subtracts = operation === "except";
  const marks = subtracts
    ? [[1], [-1]]
    : [
        [1, null],
        [null, 1],
      ];
  const union = unionOf(
    sides.map((side, i) =>
      project(side, [
        ...outputOf(side).map(passThrough),
        ...marks[i]!.map((mark) => define("vcol", literal(mark, "int"), newAttribute)),
      ]),
    ),
    newAttribute,
  );
  const keys = outputOf(union).slice(0, -marks[0]!.length);
  const calls = outputOf(union)
    .slice(keys.length)
    .map((mark) => {
      const { type, nullable, ...call } = aggregateCall(subtracts ? "sum" : "count", [mark]);
      return { ...call, output: newAttribute({ name: call.name, type, nullable }) };
    });
  const counts = calls.map(({ output }) => output);
  const copies = subtracts ? counts[0]! : scalarCall("least", counts);
  const groups = filter(distinctRows(union, keys, calls), scalarCall(">", [copies, literal(0n, "bigint")]));
  const generator = { name: "replicaterows", arguments: [copies] };
  return relationOf({
    kind: "generate",
    generator,
    outer: false,
    kept: keys,
    generated: [],
    children: [groups],
  });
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
